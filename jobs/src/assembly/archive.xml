<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>murre</include>
        <include>README.md</include>
        <include>conf/**</include>
        <include>deploy/**</include>
        <include>docs/**</include>
        <include>notebooks-data/**</include>
      </includes>
      <excludes><exclude>**/runs/**</exclude></excludes>
    </fileSet>
    <fileSet>
      <directory>target</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>murre.jar</include>
        <include>spark/jars/*</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
