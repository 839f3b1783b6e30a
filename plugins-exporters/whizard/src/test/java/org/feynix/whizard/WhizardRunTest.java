package org.feynix.whizard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs exported models for the real WHIZARD, and runs it. */
class WhizardRunTest {
  /** The variable that names the writable directory of whizard, whizard-config and omega-config. */
  private static final String PROGRAMS = "FEYNIX_WHIZARD";

  private static final double FEMTOBARN = 0.38937966e12;

  @TempDir Path directory;

  @BeforeEach
  void needsWhizard() {
    assumeTrue(System.getenv(PROGRAMS) != null, PROGRAMS + " is not set");
  }

  /** WHIZARD runs O'Mega only from its own directory, so that is where it was installed. */
  @AfterEach
  void uninstall() throws IOException {
    String programs = System.getenv(PROGRAMS);
    if (programs != null) Files.deleteIfExists(Path.of(programs, "omega_trial.opt"));
  }

  /** Installs into a home directory of its own, and returns the numbers that the script prints. */
  private List<Double> run(WhizardFiles files, String script)
      throws IOException, InterruptedException {
    String programs = System.getenv(PROGRAMS);
    Map<String, String> home = Map.of("HOME", directory.toString());
    files.run(List.of("./configure", "WO_CONFIG=" + programs, "FCFLAGS=-O0"), home);
    files.run(List.of("make", "install"), home);
    Files.writeString(directory.resolve("trial.sin"), script);
    return Pattern.compile("(?m)^result +(\\S+)")
        .matcher(
            files.run(
                List.of(programs + "/whizard", "--no-banner", "--model", "trial", "trial.sin"),
                home))
        .results()
        .map(line -> Double.valueOf(line.group(1)))
        .toList();
  }

  private static String print(String formula) {
    return "printf \"result %.15e\" (" + formula + ")\n";
  }

  @Test
  void theCrossSectionOfWPairsIsTheTextbookOne() throws IOException, InterruptedException {
    Specimen sm = Specimen.bundled("sm");
    List<Double> results =
        run(
            WhizardFiles.of(sm, directory, "WOGauge -> WORxi"),
            """
            process ww = "e-", "e+" => "W-", "W+"
            WZ = 0  Rxi = 2.5  sqrts = 200 GeV  seed = 1
            integrate (ww) { iterations = 3:4000:"gw", 2:10000 }
            """
                + print("integral(ww)")
                + print("error(ww)"));
    double s = 200 * 200;
    double m2 = sm.lab().number("MW^2");
    double range = s * Math.sqrt(1 - 4 * m2 / s);
    int steps = 400;
    double mean =
        IntStream.range(0, steps)
            .mapToDouble(n -> m2 - s / 2 + range * ((n + 0.5) / steps - 0.5))
            .map(t -> OmegaTest.pairOfWs(sm.lab(), s, t) / 4)
            .average()
            .orElseThrow();
    double expected = FEMTOBARN * mean * range / (16 * Math.PI * s * s);
    assertTrue(results.get(1) < 2e-3 * expected, results.toString());
    assertEquals(expected, results.get(0), 4 * results.get(1));
  }

  @Test
  void theModelFileHasEveryFunctionOnOurBranch() throws IOException, InterruptedException {
    Specimen toy = WhizardFiles.specimen(WhizardToys.formulas(), "x s1^3");
    List<String> masses =
        IntStream.rangeClosed(1, 2 * WhizardToys.FORMULAS.size()).mapToObj(n -> "m" + n).toList();
    List<Double> results =
        run(
            WhizardFiles.of(toy, directory),
            masses.stream().map(WhizardRunTest::print).collect(Collectors.joining()));
    for (int n = 0; n < masses.size(); n++) {
      assertEquals(
          toy.lab().number(masses.get(n)), results.get(n), 1e-10, WhizardToys.FORMULAS.get(n / 2));
    }
  }

  @Test
  void awkwardNamesAndNewInputsReachTheAmplitude() throws IOException, InterruptedException {
    Specimen toy = WhizardFiles.specimen(WhizardTest.AWKWARD, "L");
    toy.lab().session.allow(directory);
    WhizardFiles files = WhizardFiles.of(toy, directory);
    toy.lab()
        .run(
            "UpdateParameters[mass -> -6, M2 -> 10]; WriteWOExtParams[\"%s\"]"
                .formatted(directory.resolve("inputs.sin")));
    List<Double> results =
        run(
            files,
            """
            process decay = p => s1, s1bar
            include ("inputs.sin")
            integrate (decay) { iterations = 1:1000 }
            """
                + print("integral(decay)"));
    // The coupling is 20, and the velocity 3/5.
    assertEquals(1, results.get(0) / (20 * 20 * 0.6 / (16 * Math.PI * 10)), 1e-6);
  }
}
