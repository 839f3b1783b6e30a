<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>qgraf</artifactId>
  <version>1.0.0</version>
  <description>The format qgraf for Feynix</description>

  <properties>
    <!-- Where Feynix is installed; -Dfeynix.home=DIR overrides it. -->
    <feynix.home>${env.FEYNIX_HOME}</feynix.home>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <!-- These two are in no repository: they come with Feynix. -->
    <dependency>
      <groupId>org.feynix</groupId>
      <artifactId>feynix-api</artifactId>
      <version>1.0.0</version>
      <scope>system</scope>
      <systemPath>${feynix.home}/sdk/feynix-api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.feynix</groupId>
      <artifactId>feynix-testkit</artifactId>
      <version>1.0.0</version>
      <scope>system</scope>
      <systemPath>${feynix.home}/sdk/feynix-testkit.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <!-- Expressions nest deeply. -->
          <argLine>-Xss64m</argLine>
        </configuration>
      </plugin>
      <!-- bnd makes the jar a bundle: it writes the imports and describes each @Component. -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.1.0</version>
        <extensions>true</extensions>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <bnd>Bundle-SymbolicName: ${project.groupId}.${project.artifactId}</bnd>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
