<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reelhouse</groupId>
    <artifactId>reelhouse</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>reelhouse-cli</artifactId>
  <description>The commands, the job jar and the distribution archive.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reelhouse</groupId>
      <artifactId>reelhouse-etl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.reelhouse</groupId>
      <artifactId>reelhouse-modeling</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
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
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-yarn_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reelhouse</groupId>
      <artifactId>reelhouse-test-support</artifactId>
    </dependency>
  </dependencies>
</project>
