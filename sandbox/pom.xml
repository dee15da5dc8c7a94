<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reelhouse</groupId>
    <artifactId>reelhouse</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>reelhouse-sandbox</artifactId>
  <packaging>pom</packaging>
  <description>Real servers on one machine. Each module gathers its servers' jars in target/lib.</description>

  <modules>
    <module>hadoop</module>
    <module>hive</module>
    <module>kerberos</module>
    <module>mysql</module>
    <module>mongo</module>
    <module>redis</module>
    <module>search</module>
    <module>kafka</module>
    <module>flume</module>
    <module>control</module>
  </modules>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <!-- So that a new version replaces the old one. -->
              <stripVersion>true</stripVersion>
              <prependGroupId>true</prependGroupId>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
