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

  <profiles>
    <profile>
      <id>thorough</id>
      <properties>
        <!-- The full compiler and the Vector API, since these tests fit real data many times. -->
        <test.jvm>@"${root}/conf/jvm.options" -Xmx3g --add-modules=jdk.incubator.vector</test.jvm>
      </properties>
    </profile>
  </profiles>
</project>
