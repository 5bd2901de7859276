<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.curlew</groupId><artifactId>curlew-parent</artifactId><version>2.0.0</version></parent>

  <artifactId>fem-nedelec</artifactId>
  <description>Lowest-order Nedelec elements</description>

  <dependencies>
    <dependency><groupId>org.curlew</groupId><artifactId>mesh-core</artifactId></dependency>
  </dependencies>
</project>
