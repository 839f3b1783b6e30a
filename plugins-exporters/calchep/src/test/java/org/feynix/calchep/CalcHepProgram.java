package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;

/** A working directory of the real CalcHEP, with one model. */
record CalcHepProgram(Path directory) {
  /** The variable that names a compiled CalcHEP 3.8. */
  static final String HOME = "FEYNIX_CALCHEP";

  /** The first model, "Edit model", "CHECK MODEL", back, and quit. */
  private static final String CHECK_KEYS = "{[[{[[[[[[{}0";

  private static Path probe;

  record Run(int status, String output) {}

  /** The installation. Without one, the test is skipped. */
  static Path home() {
    String home = System.getenv(HOME);
    assumeTrue(home != null, HOME + " is not set");
    return Path.of(home).toAbsolutePath();
  }

  static CalcHepProgram in(Path parent) throws IOException {
    CalcHepProgram program = new CalcHepProgram(Files.createTempDirectory(parent, "work"));
    for (String name : List.of("models", "results", "tmp")) {
      Files.createDirectory(program.directory.resolve(name));
    }
    return program;
  }

  /** A working directory with an export that has passed CalcHEP's check. */
  static CalcHepProgram checked(Path parent, Specimen specimen, String... settings)
      throws IOException, InterruptedException {
    CalcHepProgram program = in(parent);
    specimen.export("calchep", program.models(), settings);
    Run check = program.check();
    assertEquals(0, check.status, check.output);
    return program;
  }

  /** A working directory with the Standard Model that comes with CalcHEP. */
  static CalcHepProgram builtIn(Path parent) throws IOException {
    CalcHepProgram program = in(parent);
    for (String table : List.of("vars1.mdl", "func1.mdl", "prtcls1.mdl", "lgrng1.mdl")) {
      Files.copy(home().resolve("models").resolve(table), program.models().resolve(table));
    }
    return program;
  }

  Path models() {
    return directory.resolve("models");
  }

  /**
   * Blind mode loads a model without checking it, unless it is led through the menu that does. A
   * second session in a directory would start in another menu.
   */
  Run check() throws IOException, InterruptedException {
    return run(
        directory, List.of(home().resolve("bin/s_calchep").toString(), "-blind", CHECK_KEYS));
  }

  /** The answers to the requests that calchep-probe.c describes. */
  double[] ask(String... requests) throws IOException, InterruptedException {
    Run run =
        run(directory, Stream.concat(Stream.of(probe().toString()), Stream.of(requests)).toList());
    assertEquals(0, run.status, run.output);
    return run.output
        .lines()
        .filter(line -> line.startsWith("= "))
        .mapToDouble(line -> Double.parseDouble(line.substring(2)))
        .toArray();
  }

  private static synchronized Path probe() throws IOException, InterruptedException {
    if (probe == null) {
      Path folder = Files.createTempDirectory(Product.SCRATCH, "probe");
      try (InputStream source = CalcHepProgram.class.getResourceAsStream("/calchep-probe.c")) {
        Files.copy(source, folder.resolve("probe.c"));
      }
      Run run = run(folder, List.of("sh", home().resolve("bin/make_main").toString(), "probe.c"));
      assertEquals(0, run.status, run.output);
      probe = folder.resolve("probe").toAbsolutePath();
    }
    return probe;
  }

  private static Run run(Path folder, List<String> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("nParProc", "1");
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), output);
  }
}
