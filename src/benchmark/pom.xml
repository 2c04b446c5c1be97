<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>neo4jinfluence</groupId>
    <artifactId>neo4j-influence</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>influence-benchmark</artifactId>
  <description>The measurements of the manual, and the paper's example.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>neo4jinfluence</groupId>
      <artifactId>influence-demo</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>neo4jinfluence</groupId>
      <artifactId>influence-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The benchmarks use the fixtures of the core's tests, and are skipped with them. -->
          <skipMain>${maven.test.skip}</skipMain>
          <proc>full</proc>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>benchmark</id>
      <properties>
        <exec.skip>false</exec.skip>
        <main.class>influence.benchmark.Benchmarks</main.class>
        <heap>12g</heap>
      </properties>
    </profile>
    <profile>
      <id>paper</id>
      <properties>
        <exec.skip>false</exec.skip>
        <main.class>influence.benchmark.PaperExample</main.class>
      </properties>
    </profile>
  </profiles>
</project>
