<?xml version="1.0" encoding="UTF-8"?>
<!-- Written anew by each `sandbox up`. -->
<configuration>
  <property><name>dfs.replication</name><value>1</value></property>
  <property><name>dfs.namenode.name.dir</name><value>file://@{state}/namenode</value></property>
  <property><name>dfs.datanode.data.dir</name><value>file://@{state}/datanode</value></property>
  <property><name>dfs.namenode.http-address</name><value>127.0.0.1:@{port.namenode-http}</value></property>
  <property><name>dfs.datanode.hostname</name><value>localhost</value></property>
  <property><name>dfs.datanode.address</name><value>127.0.0.1:@{port.datanode}</value></property>
  <property><name>dfs.datanode.ipc.address</name><value>127.0.0.1:@{port.datanode-ipc}</value></property>
  <property><name>dfs.datanode.http.address</name><value>127.0.0.1:@{port.datanode-http}</value></property>
  <property><name>dfs.datanode.http.internal-proxy.port</name><value>@{port.datanode-proxy}</value></property>

  <!-- Leave safe mode as soon as the one DataNode has reported. -->
  <property><name>dfs.namenode.safemode.extension</name><value>0</value></property>
  <property><name>dfs.namenode.safemode.min.datanodes</name><value>1</value></property>

  <!-- Closing a file waits for the DataNode's report. Ask again after 20 ms, not 400. -->
  <property><name>dfs.client.block.write.locateFollowingBlock.initial.delay.ms</name><value>20</value></property>
  <property><name>dfs.client.block.write.locateFollowingBlock.retries</name><value>10</value></property>
</configuration>
