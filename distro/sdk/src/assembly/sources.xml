<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>sources</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../../kernel/api/src/main/java</directory>
      <outputDirectory></outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../../bundles/contracts/src/main/java</directory>
      <outputDirectory></outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
