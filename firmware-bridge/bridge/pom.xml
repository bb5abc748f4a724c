<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hushwatt</groupId>
    <artifactId>hushwatt</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>hushwatt-bridge</artifactId>
  <description>The radio port, its wire protocol and links</description>

  <dependencies>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-files</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-captures</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
