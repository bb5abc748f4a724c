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

  <artifactId>hushwatt-fleet</artifactId>
  <description>Roll-outs, and the operator's view of a fleet</description>

  <dependencies>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-node</artifactId>
    </dependency>
    <dependency>
      <!-- For link keys alone. -->
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-modem</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-exposition-textformats</artifactId>
      <version>1.10.0</version>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
