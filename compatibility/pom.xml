<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hushwatt</groupId>
    <artifactId>hushwatt</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hushwatt-compatibility</artifactId>
  <description>Holds each build to the API, commands, keys and files of the release</description>

  <dependencies>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-console</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hushwatt</groupId>
      <artifactId>hushwatt-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Two of the tests spend their time waiting for a radio or a broker. -->
          <systemPropertyVariables>
            <junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled>
            <junit.jupiter.execution.parallel.mode.default>concurrent</junit.jupiter.execution.parallel.mode.default>
            <junit.jupiter.execution.parallel.config.dynamic.factor>2</junit.jupiter.execution.parallel.config.dynamic.factor>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
