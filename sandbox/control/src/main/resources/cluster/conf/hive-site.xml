<?xml version="1.0" encoding="UTF-8"?>
<!-- Written anew by each `sandbox up`. -->
<configuration>
  <property><name>hive.metastore.uris</name><value>thrift://127.0.0.1:@{port.metastore}</value></property>
  <property><name>hive.metastore.warehouse.dir</name><value>/user/hive/warehouse</value></property>
  <property><name>hive.server2.thrift.port</name><value>@{port.hiveserver2}</value></property>
  <property><name>hive.server2.thrift.bind.host</name><value>127.0.0.1</value></property>
  <property><name>hive.server2.webui.port</name><value>0</value></property>
  <property><name>hive.server2.enable.doAs</name><value>false</value></property>

  <!-- Hive runs its queries inside HiveServer2, with no MapReduce cluster and no child process. -->
  <property><name>mapreduce.framework.name</name><value>local</value></property>
  <property><name>hive.exec.submit.local.task.via.child</name><value>false</value></property>
</configuration>
