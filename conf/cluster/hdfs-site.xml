<?xml version="1.0" encoding="UTF-8"?>
<!-- For every machine. -->
<configuration>
  <!-- At most the number of workers. Make it 3 once there are three. -->
  <property>
    <name>dfs.replication</name>
    <value>2</value>
  </property>

  <!-- On the master. A second folder on another disk, after a comma, guards against its loss. -->
  <property>
    <name>dfs.namenode.name.dir</name>
    <value>file:///var/lib/hadoop/namenode</value>
  </property>

  <!-- On each worker: one folder for each disk, joined by commas. -->
  <property>
    <name>dfs.datanode.data.dir</name>
    <value>file:///var/lib/hadoop/datanode</value>
  </property>

  <!-- With two workers, there is no third to take over when one fails during a write. -->
  <property>
    <name>dfs.client.block.write.replace-datanode-on-failure.best-effort</name>
    <value>true</value>
  </property>
</configuration>
