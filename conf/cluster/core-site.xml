<?xml version="1.0" encoding="UTF-8"?>
<!-- For every machine. The hosts are master, worker1 and worker2: put in your own names. -->
<configuration>
  <!-- The NameNode. Table locations name it, so choose a host name that will last. -->
  <property>
    <name>fs.defaultFS</name>
    <value>hdfs://master:8020</value>
  </property>

  <!-- The default is under /tmp, which a reboot clears. -->
  <property>
    <name>hadoop.tmp.dir</name>
    <value>/var/lib/hadoop/tmp</value>
  </property>
</configuration>
