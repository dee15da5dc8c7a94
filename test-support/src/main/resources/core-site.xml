<?xml version="1.0" encoding="UTF-8"?>
<!-- Hadoop caches the first local file system that a test opens, so every Configuration names this
     one. Hadoop's own starts a process for each file that it writes. -->
<configuration>
  <property>
    <name>fs.file.impl</name>
    <value>dev.reelhouse.warehouse.NioFileSystem</value>
  </property>
</configuration>
