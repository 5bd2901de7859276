<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.curlew</groupId><artifactId>curlew-parent</artifactId><version>2.0.0</version></parent>

  <artifactId>amg-hcurl</artifactId>
  <description>Multigrid for edge elements: all that knows about the gradient</description>

  <dependencies>
    <dependency><groupId>org.curlew</groupId><artifactId>fem-nedelec</artifactId></dependency>
    <dependency><groupId>org.curlew</groupId><artifactId>amg-gamg</artifactId></dependency>
    <dependency><groupId>org.jgrapht</groupId><artifactId>jgrapht-core</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The test-jar publishes the contract test for coarsenings, and none of our own tests. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>contract-test</id>
            <goals><goal>test-jar</goal></goals>
            <configuration>
              <includes><include>org/curlew/hcurl/testing/**</include></includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
