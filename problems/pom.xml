<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.curlew</groupId><artifactId>curlew-parent</artifactId><version>2.0.0</version></parent>
  <artifactId>problems</artifactId>
  <description>From a mesh, a folder or a name to a system, and the physics of magnetic devices</description>
  <dependencies>
    <dependency><groupId>org.curlew</groupId><artifactId>amg-hcurl</artifactId></dependency>
    <dependency><groupId>org.curlew</groupId><artifactId>amg-mpi</artifactId><optional>true</optional></dependency>
    <dependency><groupId>org.tinfour</groupId><artifactId>TinfourCore</artifactId></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The tests borrow three helpers. A test-jar would break the builds that skip tests. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../amg-hcurl/src/test/java</root>
                <root>${project.basedir}/../amg-mpi/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>org/curlew/problems/**</include>
                <include>**/PeriodicMeshes.java</include><include>**/ThreadRanks.java</include><include>**/Spread.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
