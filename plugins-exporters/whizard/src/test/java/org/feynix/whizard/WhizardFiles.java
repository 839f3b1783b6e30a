package org.feynix.whizard;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.lab.Lab;
import org.feynix.lab.Specimen;

/** A model exported for WHIZARD under the name {@code trial}, and the tools to compile it. */
public record WhizardFiles(Path directory, List<String> warnings) {
  public static WhizardFiles of(Specimen specimen, Path directory, String... settings) {
    String[] all =
        Stream.concat(Stream.of("WOModelName -> \"trial\""), Stream.of(settings))
            .toArray(String[]::new);
    return new WhizardFiles(directory, specimen.export("whizard", directory, all));
  }

  public static Specimen specimen(String model, String lagrangian) {
    Lab lab = Lab.of(model);
    return new Specimen("toy", lab, lab.run(lagrangian), Map.of());
  }

  public String read(String file) throws IOException {
    return Files.readString(directory.resolve(file));
  }

  String omega() throws IOException {
    return read("omega/feynix_model.ml");
  }

  public String modelFile() throws IOException {
    return read("whizard/trial.mdl");
  }

  /** The inputs, in the order in which WHIZARD hands them over. */
  public Map<String, Double> inputs() throws IOException {
    Map<String, Double> inputs = new LinkedHashMap<>();
    Pattern.compile("(?m)^parameter (\\w+) = (\\S+)")
        .matcher(modelFile())
        .results()
        .forEach(line -> inputs.put(line.group(1), Double.valueOf(line.group(2))));
    return inputs;
  }

  /** A Fortran array of the inputs, some of which may be changed. */
  public String inputArray(Map<String, Double> changed) throws IOException {
    Map<String, Double> inputs = inputs();
    changed.forEach(inputs::replace);
    return array(inputs.values().stream());
  }

  static String array(Stream<Double> numbers) {
    return numbers.map(x -> x + "_default").collect(joining(", &\n", "[real(default) :: &\n", "]"));
  }

  /** The Fortran sources, in the order of the Makefile. */
  List<String> sources() throws IOException {
    return Pattern.compile("whizard/parameters\\S+\\.f90")
        .matcher(read("Makefile"))
        .results()
        .map(match -> match.group())
        .toList();
  }

  /** Runs a tool in the directory, and returns what it prints. Without it, the test is skipped. */
  public String run(List<String> command) throws IOException, InterruptedException {
    return run(command, Map.of());
  }

  public String run(List<String> command, Map<String, String> environment)
      throws IOException, InterruptedException {
    String tool = command.get(0);
    assumeTrue(
        tool.contains("/")
            || Stream.of(System.getenv("PATH").split(":"))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))),
        tool + " is not installed");
    Path errors = directory.resolve("errors.log");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(directory.toFile()).redirectError(errors.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.waitFor();
    assertEquals(0, status, command + "\n" + Files.readString(errors) + output);
    return output;
  }

  /** Compiles and runs a program that prints numbers. */
  public List<Double> fortran(String program, List<String> before, List<String> after)
      throws IOException, InterruptedException {
    Files.writeString(directory.resolve("trial.f90"), program);
    List<String> command = new ArrayList<>(List.of("gfortran", "-O0", "-o", "trial"));
    Stream.of(before, List.of("trial.f90"), after).forEach(command::addAll);
    run(command);
    return Stream.of(run(List.of("./trial")).strip().split("\\s+")).map(Double::valueOf).toList();
  }
}
