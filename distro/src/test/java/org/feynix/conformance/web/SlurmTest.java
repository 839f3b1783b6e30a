package org.feynix.conformance.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.feynix.conformance.commands.CommandLineTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --executor slurm}: with a mock, and with the real cluster if FEYNIX_SLURM is set. */
class SlurmTest {
  @TempDir Path directory;

  private static void needCluster() {
    assumeTrue(System.getenv("FEYNIX_SLURM") != null);
  }

  private static String output(ProcessBuilder builder) throws Exception {
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), text);
    return text;
  }

  /** The tasks of this test that are in some states. */
  private List<String> queue(String states) throws Exception {
    return output(new ProcessBuilder("squeue", "-h", "-r", "-t", states, "-o", "%i %Z"))
        .lines()
        .filter(line -> line.contains(directory.toString()))
        .map(line -> line.split(" ")[0])
        .toList();
  }

  private ProcessBuilder scalars(String... options) {
    ProcessBuilder builder =
        CommandLineTest.start(
            directory, "validate", Served.SCALARS.toString(), "--json", "--energy=500");
    builder.command().addAll(List.of(options));
    return builder;
  }

  @Test
  void aLostTaskIsSubmittedAgainAndAnOddFolderNameStaysText() throws Exception {
    assumeTrue(File.separatorChar == '/');
    Path bin = Files.createDirectory(directory.resolve("bin"));
    // It runs the tasks at once, and loses the last of the first array.
    Map.of(
            "sbatch",
            """
            for word; do case $word in --array=*) last=${word#*-*-*-} ;; esac; done
            echo "$last" >>"${0%/*}/arrays"
            [ "$last" = 0 ] || last=$((last - 1))
            for id in $(seq 0 "$last"); do SLURM_ARRAY_TASK_ID=$id sh "$word"; done
            """,
            "squeue",
            "",
            "scancel",
            "")
        .forEach((name, code) -> script(bin.resolve(name), code));
    ProcessBuilder builder =
        scalars("--executor=slurm", "--batch=2", "--journal=it's $HOME `x`.jsonl");
    builder.environment().merge("PATH", bin.toString(), (old, mock) -> mock + ":" + old);
    Served.assertScalars(JsonParser.parseString(output(builder)).getAsJsonObject());
    assertEquals(List.of("1", "0"), Files.readAllLines(bin.resolve("arrays")));
    assertEquals(4, Files.readAllLines(directory.resolve("it's $HOME `x`.jsonl")).size());
  }

  private static void script(Path file, String code) {
    try {
      assertTrue(Files.writeString(file, "#!/bin/sh\n" + code).toFile().setExecutable(true));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void theClusterGivesTheLocalResultsAlthoughATaskIsKilled() throws Exception {
    needCluster();
    ProcessBuilder command =
        CommandLineTest.start(
            directory,
            "validate",
            "sm",
            "--json",
            "-r",
            "diagonal-ckm",
            "--set",
            "aS=0.12",
            "--skip=ward,growth");
    String local = output(command);
    command.command().addAll(List.of("--executor=slurm", "--batch=150"));
    Path printed = directory.resolve("printed.json");
    Process process = command.redirectOutput(printed.toFile()).start();
    try {
      Served.await("a task", () -> !queue("running").isEmpty());
      output(new ProcessBuilder("scancel", queue("running").get(0)));
      assertTrue(process.waitFor(3, TimeUnit.MINUTES));
    } finally {
      process.destroy();
    }
    assertEquals(local, Files.readString(printed));
    try (Stream<Path> left = Files.list(directory)) {
      assertEquals(List.of(printed), left.toList());
    }
  }

  @Test
  void endingTheCommandCancelsItsJobs() throws Exception {
    needCluster();
    Process process = scalars("--executor=slurm", "--batch=1", "--sbatch=--hold").start();
    try {
      Served.await("the array", () -> queue("pending").size() == 3);
    } finally {
      process.destroy();
    }
    process.waitFor();
    assertEquals(List.of(), queue("pending,running"));
  }

  @Test
  void theServerCancelsItsJobsAndThoseOfAKilledServer() throws Exception {
    needCluster();
    String validation;
    try (Served server =
        new Served(directory, "--executor=slurm", "--sbatch=--hold", "--workers=1")) {
      String combination =
          server.plain(
              server.create(
                  "", "models", Served.upload("scalars.fr", Files.readString(Served.SCALARS))));
      Served.await("the check", () -> queue("pending").size() == 1);
      server.post(combination + "/cancel", Map.of());
      assertEquals(List.of(), queue("pending,running"));
      validation = server.create(combination, "validations", Map.of("name", "V", "energy", 500));
      Served.await("the list", () -> queue("pending").size() == 1);
      server.process.destroyForcibly().waitFor();
    }
    try (Served server = new Served(directory, "--executor=slurm", "--batch=2")) {
      server.finish(validation, "list", "done");
      server.post(validation + "/run", Map.of());
      server.finish(validation, "run", "done");
      Served.assertScalars(server.get(validation + "/results"));
      assertEquals(List.of(), queue("pending,running"));
    }
  }
}
