<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.curlew</groupId>
  <artifactId>curlew-parent</artifactId>
  <version>2.0.0</version>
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
    <module>amg-mpi</module>
    <module>problems</module>
    <module>workbench</module>
    <module>experiments</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <excludedGroups>slow</excludedGroups>
    <!-- The usual tests are too short to repay the optimising compiler, so its core runs a second JVM. -->
    <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
    <forkCount>2</forkCount>
    <documentation.jars>${maven.multiModuleProjectDirectory}/target/api</documentation.jars>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.curlew</groupId><artifactId>mesh-core</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>fem-nedelec</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>amg-gamg</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>amg-hcurl</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>amg-mpi</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>problems</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.curlew</groupId><artifactId>workbench</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>com.carrotsearch</groupId><artifactId>hppc</artifactId><version>0.10.0</version></dependency>
      <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.18.1</version></dependency>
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
      <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version></dependency>
      <dependency><groupId>commons-io</groupId><artifactId>commons-io</artifactId><version>2.20.0</version></dependency>
      <dependency><groupId>ch.randelshofer</groupId><artifactId>fastdoubleparser</artifactId><version>2.0.1</version></dependency>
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
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource>
        <directory>${maven.multiModuleProjectDirectory}</directory>
        <includes><include>LICENSE</include><include>NOTICE</include></includes>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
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
              <includes>
                <include>src/**/*.java</include><include>examples/*/src/**/*.java</include><include>.ci/**/*.java</include>
              </includes>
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
        <argLine>-XX:+UseParallelGC -XX:LoopUnrollLimit=0</argLine>
        <forkCount>1</forkCount>
      </properties>
    </profile>
    <!-- Whoever runs chosen tests with -Dtest does not want to wait for Javadoc and the archive. -->
    <profile>
      <id>chosen-tests</id>
      <activation><property><name>test</name></property></activation>
      <properties>
        <maven.javadoc.skip>true</maven.javadoc.skip>
        <assembly.skipAssembly>true</assembly.skipAssembly>
      </properties>
    </profile>
    <!-- ./curlew builds apart, so that a checked build never takes its unchecked classes for up to date. -->
    <profile>
      <id>launcher</id>
      <activation><property><name>launcher</name></property></activation>
      <build><directory>${project.basedir}/target/launcher</directory></build>
    </profile>
    <profile>
      <id>jmh</id>
      <activation><property><name>jmh</name></property></activation>
      <modules><module>benchmarks</module></modules>
    </profile>
    <!-- Source and Javadoc jars. -Dquick leaves them out. -->
    <profile>
      <id>documentation</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <configuration>
              <outputDirectory>${documentation.jars}</outputDirectory>
              <finalName>${project.artifactId}-${project.version}</finalName>
            </configuration>
            <executions><execution><phase>prepare-package</phase><goals><goal>jar-no-fork</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <configuration>
              <jarOutputDirectory>${documentation.jars}</jarOutputDirectory>
              <finalName>${project.artifactId}-${project.version}</finalName>
              <!-- Packages that are not for users. -->
              <excludePackageNames>*.internal:*.internal.*:*.files:*.geometry:*.algebra:*.indices:*.sharing:*.arithmetic:*.composite:*.eigen:*.kernels:*.pipeline:*.projection:*.gamg.ranks:*.checks:*.nodal:*.nullspace:*.symptoms:*.steps:*.messages:*.problems:*.problems.*</excludePackageNames>
              <doclint>all,-missing</doclint>
              <failOnWarnings>true</failOnWarnings>
              <detectOfflineLinks>false</detectOfflineLinks>
              <notimestamp>true</notimestamp>
              <quiet>true</quiet>
              <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
            </configuration>
            <executions><execution><phase>prepare-package</phase><goals><goal>jar</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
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
              <sourceDirectories><directory>${project.build.sourceDirectory}</directory></sourceDirectories>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <executions>
              <execution><goals><goal>check</goal></goals></execution>
              <!-- The examples and the programs of .ci are no modules. -->
              <execution>
                <id>examples</id>
                <inherited>false</inherited>
                <goals><goal>check</goal></goals>
                <configuration>
                  <sourceDirectories>
                    <sourceDirectory>${project.basedir}/examples</sourceDirectory>
                    <sourceDirectory>${project.basedir}/.ci</sourceDirectory>
                  </sourceDirectories>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
