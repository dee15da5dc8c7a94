<?xml version="1.0" encoding="UTF-8"?>
<!-- Written anew by each `sandbox up`. -->
<configuration>
  <property><name>yarn.resourcemanager.hostname</name><value>127.0.0.1</value></property>
  <property><name>yarn.resourcemanager.address</name><value>127.0.0.1:@{port.resourcemanager}</value></property>
  <property><name>yarn.resourcemanager.scheduler.address</name><value>127.0.0.1:@{port.scheduler}</value></property>
  <property><name>yarn.resourcemanager.resource-tracker.address</name><value>127.0.0.1:@{port.tracker}</value></property>
  <property><name>yarn.resourcemanager.admin.address</name><value>127.0.0.1:@{port.resourcemanager-admin}</value></property>
  <property><name>yarn.resourcemanager.webapp.address</name><value>127.0.0.1:@{port.resourcemanager-http}</value></property>
  <property><name>yarn.resourcemanager.connect.max-wait.ms</name><value>20000</value></property>
  <property><name>yarn.resourcemanager.connect.retry-interval.ms</name><value>1000</value></property>
  <property><name>yarn.nodemanager.hostname</name><value>127.0.0.1</value></property>
  <property><name>yarn.nodemanager.bind-host</name><value>127.0.0.1</value></property>
  <property><name>yarn.nodemanager.address</name><value>127.0.0.1:@{port.nodemanager}</value></property>
  <property><name>yarn.nodemanager.localizer.address</name><value>127.0.0.1:@{port.localizer}</value></property>
  <property><name>yarn.nodemanager.webapp.address</name><value>127.0.0.1:@{port.nodemanager-http}</value></property>
  <property><name>yarn.nodemanager.local-dirs</name><value>@{state}/yarn/local</value></property>
  <property><name>yarn.nodemanager.log-dirs</name><value>@{state}/yarn/logs</value></property>
  <property><name>yarn.nodemanager.env-whitelist</name><value>REELHOUSE_SANDBOX_DAEMON,JAVA_HOME,PATH,LANG,LC_ALL,SPARK_LOCAL_IP,SPARK_LOCAL_HOSTNAME</value></property>

  <!-- What containers may ask for in all: the machine's memory, though they seldom use it. -->
  <property><name>yarn.nodemanager.resource.memory-mb</name><value>@{memoryMb}</value></property>
  <property><name>yarn.scheduler.maximum-allocation-mb</name><value>@{memoryMb}</value></property>
  <property><name>yarn.scheduler.minimum-allocation-mb</name><value>256</value></property>
  <property><name>yarn.scheduler.maximum-allocation-vcores</name><value>8</value></property>

  <!-- These checks suit dedicated workers, and stop containers on a laptop. -->
  <property><name>yarn.nodemanager.vmem-check-enabled</name><value>false</value></property>
  <property><name>yarn.nodemanager.disk-health-checker.enable</name><value>false</value></property>
  <property><name>yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage</name><value>100</value></property>

  <!-- For `yarn logs`. -->
  <property><name>yarn.log-aggregation-enable</name><value>true</value></property>
</configuration>
