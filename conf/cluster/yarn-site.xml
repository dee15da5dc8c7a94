<?xml version="1.0" encoding="UTF-8"?>
<!-- For every machine. The sizes suit workers with 16 GB and 8 cores. -->
<configuration>
  <!-- The ResourceManager. Its web page is on port 8088. -->
  <property>
    <name>yarn.resourcemanager.hostname</name>
    <value>master</value>
  </property>

  <!-- What containers may use on each worker. The rest is for the daemons and the system. -->
  <property>
    <name>yarn.nodemanager.resource.memory-mb</name>
    <value>13312</value>
  </property>
  <property>
    <name>yarn.nodemanager.resource.cpu-vcores</name>
    <value>7</value>
  </property>

  <!-- The largest container. It must hold an executor and its overhead. -->
  <property>
    <name>yarn.scheduler.maximum-allocation-mb</name>
    <value>13312</value>
  </property>
  <property>
    <name>yarn.scheduler.maximum-allocation-vcores</name>
    <value>7</value>
  </property>

  <!-- A JVM reserves far more virtual memory than it uses. -->
  <property>
    <name>yarn.nodemanager.vmem-check-enabled</name>
    <value>false</value>
  </property>

  <!-- Collects the logs of finished applications on HDFS for `yarn logs`, and keeps them 14 days. -->
  <property>
    <name>yarn.log-aggregation-enable</name>
    <value>true</value>
  </property>
  <property>
    <name>yarn.log-aggregation.retain-seconds</name>
    <value>1209600</value>
  </property>

  <!-- The file that lists workers to decommission. They get no more containers. -->
  <property>
    <name>yarn.resourcemanager.nodes.exclude-path</name>
    <value>${env.HADOOP_CONF_DIR}/retired</value>
  </property>

  <!-- For MapReduce, on which Hive may run its queries. Spark needs neither of these. -->
  <property>
    <name>yarn.nodemanager.aux-services</name>
    <value>mapreduce_shuffle</value>
  </property>
  <property>
    <name>yarn.nodemanager.env-whitelist</name>
    <value>JAVA_HOME,HADOOP_CONF_DIR,HADOOP_HOME,HADOOP_COMMON_HOME,HADOOP_HDFS_HOME,HADOOP_YARN_HOME,HADOOP_MAPRED_HOME,PATH,LANG,TZ</value>
  </property>
</configuration>
