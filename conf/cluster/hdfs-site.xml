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

  <!-- Avoid a worker after 30 seconds with no heartbeat. It is dead only after ten minutes. -->
  <property>
    <name>dfs.namenode.avoid.read.stale.datanode</name>
    <value>true</value>
  </property>
  <property>
    <name>dfs.namenode.avoid.write.stale.datanode</name>
    <value>true</value>
  </property>

  <!-- The SecondaryNameNode merges the NameNode's edit log into its image. It is not a standby. -->
  <property>
    <name>dfs.namenode.secondary.http-address</name>
    <value>master:9868</value>
  </property>
  <property>
    <name>dfs.namenode.checkpoint.dir</name>
    <value>file:///var/lib/hadoop/secondary</value>
  </property>
  <property>
    <name>dfs.namenode.http-address</name>
    <value>master:9870</value>
  </property>

  <!-- The file that lists workers to decommission. Their blocks are copied to the others. -->
  <property>
    <name>dfs.hosts.exclude</name>
    <value>${env.HADOOP_CONF_DIR}/retired</value>
  </property>
</configuration>
