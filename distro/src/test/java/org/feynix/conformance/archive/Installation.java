package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.conformance.commands.CommandLineTest.Result;

/**
 * The archive, unpacked under a path with spaces, for a user whose home is a directory of the test.
 *
 * @param user also the working directory
 */
record Installation(Path home, Path user) {
  /** Spares the tests the optimising compiler, and the making of a class-data archive. */
  static final String QUICK = "-XX:TieredStopAtLevel=1 -Dfeynix.archive=";

  static Installation in(Path directory) throws IOException, InterruptedException {
    Path home = Files.createDirectories(directory.resolve("program files/feynix"));
    Installation made = new Installation(home, Files.createDirectory(directory.resolve("a user")));
    made.succeed(
        "tar",
        "-xzf",
        System.getProperty("feynix.distribution"),
        "--strip-components=1",
        "-C",
        home.toString());
    return made;
  }

  static boolean isOnPath(String tool) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
  }

  String launcher() {
    return home.resolve("bin/feynix").toString();
  }

  ProcessBuilder command(String... words) {
    ProcessBuilder builder = new ProcessBuilder(words).directory(user.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("FEYNIX_") || name.startsWith("XDG_"));
    environment.put("HOME", user.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("FEYNIX_JAVA_OPTS", QUICK);
    return builder;
  }

  ProcessBuilder feynix(String... arguments) {
    return command(
        Stream.concat(Stream.of(launcher()), Stream.of(arguments)).toArray(String[]::new));
  }

  Result run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path err = Files.createTempFile(user, "err", "");
    Process process = builder.redirectError(err.toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), out, Files.readString(err));
  }

  String succeed(ProcessBuilder builder) throws IOException, InterruptedException {
    Result result = run(builder);
    assertEquals(0, result.status(), result::toString);
    return result.out();
  }

  String succeed(String... words) throws IOException, InterruptedException {
    return succeed(command(words));
  }

  /** Builds a plugin project, its tests included, with the user's own settings of Maven. */
  String maven(Path project, String... options) throws IOException, InterruptedException {
    ProcessBuilder builder = command("mvn", "-B", "-ntp", "package");
    builder.command().addAll(List.of(options));
    Optional.ofNullable(System.getProperty("maven.repo.local"))
        .ifPresent(path -> builder.command().add("-Dmaven.repo.local=" + path));
    builder.environment().put("HOME", System.getProperty("user.home"));
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    return succeed(builder.directory(project.toFile()));
  }
}
