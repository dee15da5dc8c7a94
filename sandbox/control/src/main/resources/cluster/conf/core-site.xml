<?xml version="1.0" encoding="UTF-8"?>
<!-- Written anew by each `sandbox up`. -->
<configuration>
  <property><name>fs.defaultFS</name><value>hdfs://127.0.0.1:@{port.namenode}</value></property>
  <property><name>hadoop.tmp.dir</name><value>@{state}/tmp</value></property>

  <!-- Give up on a stopped daemon in seconds. -->
  <property><name>ipc.client.connect.max.retries</name><value>3</value></property>
</configuration>
