<?xml version="1.0" encoding="UTF-8"?>
<!-- For HADOOP_CONF_DIR on machines that submit jobs. The metastore service needs its own
     database settings (javax.jdo.option.*) besides; keep that password out of this file. -->
<configuration>
  <!-- The metastore service. Reelhouse refuses to run on a cluster without one. -->
  <property>
    <name>hive.metastore.uris</name>
    <value>thrift://master:9083</value>
  </property>

  <!-- A new database is the folder NAME.db in here. The user who runs Reelhouse must be able to write it. -->
  <property>
    <name>hive.metastore.warehouse.dir</name>
    <value>/user/hive/warehouse</value>
  </property>

  <!-- For beeline and JDBC: jdbc:hive2://master:10000/ -->
  <property>
    <name>hive.server2.thrift.port</name>
    <value>10000</value>
  </property>
</configuration>
