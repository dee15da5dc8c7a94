<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reelhouse</groupId>
    <artifactId>reelhouse</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>reelhouse-modeling</artifactId>
  <description>Fits, evaluates and publishes recommenders.</description>

  <properties>
    <!-- The options that bin/reelhouse trains with, since these tests fit real data. -->
    <test.jvm>@"${root}/conf/jvm.options" @"${root}/conf/jvm-batch.options" -Xmx3g "-XX:CompilerDirectivesFile=${root}/conf/compiler-directives.json"</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.reelhouse</groupId>
      <artifactId>reelhouse-scoring</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-hive_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reelhouse</groupId>
      <artifactId>reelhouse-test-support</artifactId>
    </dependency>
  </dependencies>
</project>
