<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.persontime</groupId>
    <artifactId>persontime-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>persontime-tools</artifactId>
  <name>persontime tools</name>
  <description>The benchmarks, and the check of the manual. They are no part of a release.</description>

  <properties>
    <module.name>org.persontime.tools</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
