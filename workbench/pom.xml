<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.curlew</groupId><artifactId>curlew-parent</artifactId><version>2.0.0</version></parent>
  <artifactId>workbench</artifactId>
  <description>The analysis of a method, and its pages, for the command line and for Python</description>
  <dependencies>
    <dependency><groupId>org.curlew</groupId><artifactId>problems</artifactId></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId></dependency>
  </dependencies>
  <properties>
    <!-- Its interfaces are the command line and the Python package, not its classes. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>
</project>
