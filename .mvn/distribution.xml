<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that needs only a Java runtime: the launcher, the jars and what a user reads. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>daeti</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/daeti-spark.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>pipelines/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>lib/spark</outputDirectory>
    </dependencySet>
  </dependencySets>
</assembly>
