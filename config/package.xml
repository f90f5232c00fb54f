<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that runs with only a JRE. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>package</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>roscut</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>README.md</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>target/quarkus-app</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>docs</directory>
    </fileSet>
    <fileSet>
      <directory>examples</directory>
      <excludes>
        <exclude>library/target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
