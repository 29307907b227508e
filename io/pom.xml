<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.persontime</groupId>
    <artifactId>persontime-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>persontime-io</artifactId>
  <description>Tables in and out, and rows into people.</description>

  <properties>
    <module.name>org.persontime.io</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.persontime</groupId>
      <artifactId>persontime-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.3.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
    </dependency>
  </dependencies>
</project>
