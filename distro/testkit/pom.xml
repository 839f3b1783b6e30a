<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.feynix</groupId>
    <artifactId>feynix-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>feynix-testkit</artifactId>
  <description>Runs a plugin's classes against real models in its unit tests</description>

  <dependencies>
    <dependency>
      <groupId>org.feynix</groupId>
      <artifactId>feynix-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.feynix</groupId>
      <artifactId>feynix-contracts</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <version>8.0.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- As seen from sdk/ in the distribution. -->
              <Class-Path>feynix-api.jar ../lib/org.apache.felix.framework.jar</Class-Path>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
