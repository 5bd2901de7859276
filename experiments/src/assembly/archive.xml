<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats><format>tar.gz</format><format>zip</format></formats>

  <files>
    <file><source>src/dist/bin/curlew</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode><lineEnding>unix</lineEnding></file>
    <file><source>target/curlew.jar</source><outputDirectory>lib</outputDirectory></file>
  </files>
  <dependencySets>
    <dependencySet><outputDirectory>lib</outputDirectory><useProjectArtifact>false</useProjectArtifact></dependencySet>
  </dependencySets>
  <fileSets>
    <fileSet><directory>src/dist/licenses</directory><outputDirectory>licenses</outputDirectory></fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include><include>CHANGELOG.md</include><include>LICENSE</include><include>NOTICE</include><include>CITATION.cff</include>
        <include>docs/**</include><include>examples/**</include>
      </includes>
      <excludes><exclude>**/target/**</exclude></excludes>
    </fileSet>
    <fileSet>
      <directory>${documentation.jars}</directory>
      <outputDirectory>api</outputDirectory>
      <includes><include>*-${project.version}-*.jar</include></includes>
    </fileSet>
  </fileSets>
</assembly>
