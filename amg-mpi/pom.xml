<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.curlew</groupId><artifactId>curlew-parent</artifactId><version>2.0.0</version></parent>

  <artifactId>amg-mpi</artifactId>
  <description>The default solver over MPI ranks</description>

  <dependencies>
    <dependency><groupId>org.curlew</groupId><artifactId>amg-hcurl</artifactId></dependency>
    <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId></dependency>
  </dependencies>
</project>
