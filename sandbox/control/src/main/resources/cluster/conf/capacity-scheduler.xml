<?xml version="1.0" encoding="UTF-8"?>
<!-- Written anew by each `sandbox up`. -->
<configuration>
  <property><name>yarn.scheduler.capacity.root.queues</name><value>default</value></property>
  <property><name>yarn.scheduler.capacity.root.default.capacity</name><value>100</value></property>

  <!-- In cluster mode the driver is the application master, and needs more than the usual tenth. -->
  <property><name>yarn.scheduler.capacity.maximum-am-resource-percent</name><value>0.8</value></property>
</configuration>
