package org.feynix.whizard;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The real O'Mega, compiled with an exported model. */
final class OmegaProgram {
  /**
   * The variable that names a directory with O'Mega 2 or 3: omega_core.cma, omega_targets.cma and
   * their interfaces, and libomega_core.a with its Fortran modules, kinds among them.
   */
  static final String LIBRARY = "FEYNIX_OMEGA";

  private final WhizardFiles files;
  private final String library = library();
  private final boolean third = Files.exists(Path.of(library, "fusion_vintage.cmi"));
  private final StringBuilder generated = new StringBuilder();

  OmegaProgram(WhizardFiles files) throws IOException, InterruptedException {
    this.files = files;
    files.run(
        List.of(
            "ocamlc",
            "-I",
            library,
            "-I",
            "omega",
            "-o",
            "omega.bin",
            "unix.cma",
            "str.cma",
            "omega_core.cma",
            "omega_targets.cma",
            "omega/feynix_model.ml",
            third ? "omega/main3.ml" : "omega/main2.ml"));
  }

  static String library() {
    String library = System.getenv(LIBRARY);
    assumeTrue(library != null, LIBRARY + " is not set");
    return library;
  }

  /** The Fortran code of all amplitudes so far. */
  String generated() {
    return generated.toString();
  }

  /**
   * The squared amplitudes, summed over spins and colours.
   *
   * @param widths the option that says how widths enter
   * @param changed inputs that differ from those in the model file
   */
  List<Double> squared(List<Collision> collisions, String widths, Map<String, Double> changed)
      throws IOException, InterruptedException {
    StringBuilder program = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int n = 0; n < collisions.size(); n++) {
      String amplitude =
          files.run(
              List.of(
                  "./omega.bin",
                  "-scatter",
                  collisions.get(n).process(),
                  third ? "-quiet" : "-fusion:ignore-cache",
                  "-model:" + widths,
                  "-target:whizard",
                  "-target:parameter_module",
                  "parameters_trial",
                  "-target:module",
                  "process" + n));
      generated.append(amplitude);
      program.append(amplitude).append('\n');
      calls.append(
          """
          block
          use process%d
          call init (par, 0)
          call new_event (reshape (%s, [4, %d]))
          print *, sum ([(color_sum (1, h), h = 1, number_spin_states ())])
          end block
          """
              .formatted(
                  n,
                  WhizardFiles.array(
                      collisions.get(n).momenta().stream().flatMapToDouble(Arrays::stream).boxed()),
                  collisions.get(n).momenta().size()));
    }
    program.append(
        "program trial\nuse kinds\ninteger :: h\nreal(default), allocatable :: par(:)\npar = "
            + files.inputArray(changed)
            + "\n"
            + calls
            + "end program\n");
    List<String> before = new ArrayList<>(List.of("-I", library));
    before.addAll(files.sources());
    return files.fortran(program.toString(), before, List.of(library + "/libomega_core.a"));
  }
}
