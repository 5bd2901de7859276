<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.curlew</groupId>
  <artifactId>curlew-parent</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>Curlew</name>
  <description>Algebraic multigrid for edge-element Maxwell systems</description>
  <licenses>
    <license><name>Apache-2.0</name><url>https://www.apache.org/licenses/LICENSE-2.0</url></license>
  </licenses>

  <modules>
    <module>mesh-core</module>
    <module>fem-nedelec</module>
    <module>amg-gamg</module>
    <module>amg-hcurl</module>
    <module>experiments</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <excludedGroups>slow</excludedGroups>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.curlew</groupId><artifactId>mesh-core</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>fem-nedelec</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>amg-gamg</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>amg-hcurl</artifactId><version>${project.version}</version></dependency>
      <dependency>
        <groupId>com.googlecode.matrix-toolkits-java</groupId><artifactId>mtj</artifactId><version>1.0.4</version>
        <!-- netlib's native back ends need libgfortran 3, which current systems lack. -->
        <exclusions>
          <exclusion><groupId>com.github.fommil.netlib</groupId><artifactId>all</artifactId></exclusion>
        </exclusions>
      </dependency>
      <dependency><groupId>com.github.fommil.netlib</groupId><artifactId>core</artifactId><version>1.1.2</version></dependency>
      <dependency><groupId>net.sourceforge.csparsej</groupId><artifactId>csparsej</artifactId><version>1.1.1</version></dependency>
      <dependency><groupId>org.jgrapht</groupId><artifactId>jgrapht-core</artifactId><version>1.5.3</version></dependency>
      <dependency><groupId>org.tinfour</groupId><artifactId>TinfourCore</artifactId><version>2.1.8</version></dependency>
      <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
      <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.13.2</version></dependency>
      <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version></dependency>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.5</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.4</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <systemPropertyVariables>
              <!-- Third-party data beside the checkout; tests that use it skip where it is absent. -->
              <curlew.shared>${maven.multiModuleProjectDirectory}/../shared</curlew.shared>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
          <configuration>
            <java>
              <includes><include>src/**/*.java</include><include>examples/*/src/**/*.java</include></includes>
              <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- -Dslow runs the tests tagged "slow", and only those. -->
    <profile>
      <id>slow</id>
      <activation><property><name>slow</name></property></activation>
      <properties>
        <groups>slow</groups>
        <excludedGroups/>
      </properties>
    </profile>
    <!-- ./curlew builds apart, so that a checked build never takes its unchecked classes for up to date. -->
    <profile>
      <id>launcher</id>
      <activation><property><name>launcher</name></property></activation>
      <build><directory>${project.basedir}/target/launcher</directory></build>
    </profile>
    <!-- Formatter, linter and type checks. -Dquick leaves them out. -->
    <profile>
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs>
                    <arg>-Xlint:all,-processing,-serial</arg>
                    <arg>-Xdoclint:all,-missing</arg>
                    <arg>-Werror</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <!-- Records carry primitive arrays on purpose: they are the data of the hot paths. -->
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.curlew -Xep:ArrayRecordComponent:OFF -XepExcludedPaths:.*/generated-sources/.*</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions><execution><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/config/checkstyle.xml</configLocation>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <executions>
              <execution><goals><goal>check</goal></goals></execution>
              <!-- The examples are projects of their own, and no modules. -->
              <execution>
                <id>examples</id>
                <inherited>false</inherited>
                <goals><goal>check</goal></goals>
                <configuration>
                  <sourceDirectories><sourceDirectory>${project.basedir}/examples</sourceDirectory></sourceDirectories>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
