<?xml version="1.0" encoding="UTF-8"?>
<!-- For every machine. Reelhouse runs no MapReduce job, but Hive and distcp do. -->
<configuration>
  <!-- The default is to run a job inside the program that submits it. -->
  <property>
    <name>mapreduce.framework.name</name>
    <value>yarn</value>
  </property>

  <!-- Where a container finds MapReduce itself. -->
  <property>
    <name>mapreduce.application.classpath</name>
    <value>$HADOOP_MAPRED_HOME/share/hadoop/mapreduce/*,$HADOOP_MAPRED_HOME/share/hadoop/mapreduce/lib/*</value>
  </property>
</configuration>
