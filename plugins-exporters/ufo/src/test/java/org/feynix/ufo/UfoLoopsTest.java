package org.feynix.ufo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option AddLoops, with the Standard Model's Higgs boson. */
class UfoLoopsTest {
  /** Evaluates the model as a reader does, with some inputs changed. */
  private static final String READER =
      """
      import cmath, sys
      sys.path.insert(0, 'loops')
      import parameters, decays, function_library, particles as P
      def point(**inputs):
          scope = dict(vars(function_library), cmath=cmath)
          for p in parameters.all_parameters:
              given = inputs.get(p.name, p.value)
              scope[p.name] = given if p.nature == 'external' else eval(given, scope)
          return scope
      def width(scope, *products):
          return abs(eval(decays.Decay_H.partial_widths[products], scope))
      """;

  @TempDir static Path directory;
  private static UfoFolder ufo;

  @BeforeAll
  static void export() {
    ufo = new UfoFolder(directory.resolve("loops"));
    assertEquals(
        List.of(),
        Specimen.bundled("sm")
            .export("ufo", ufo.path(), "AddLoops -> True", "Restrictions -> {\"massless\"}"));
  }

  private static double number(String formula) throws IOException, InterruptedException {
    return Double.parseDouble(ufo.python("python3", READER + "print(" + formula + ")"));
  }

  @Test
  void theVerticesHaveOrdersOfTheirOwn() {
    String couplings = ufo.text("couplings.py");
    for (String orders :
        List.of("A':1,'QED':2", "Z':1,'QED':2", "G':1,'QCD':2", "G':1,'QCD':3", "G':1,'QCD':4")) {
      assertTrue(couplings.contains("{'LOOP" + orders + "}"), orders);
    }
    assertEquals("2", ufo.attribute("coupling_orders.py", "'LOOPG'", "hierarchy"));
    assertEquals(3, ufo.structures("P.g, P.g, P.g, P.g, P.H").size());
    assertFalse(ufo.text("restrict_massless.dat").contains("loop"));
  }

  @Test
  void theFormulasFollowTheCard() throws IOException, InterruptedException {
    assertEquals(6.560504e-6, number("width(point(), P.a, P.Z)"), 1e-12);
    // Only the top quark, on its threshold, where (3/4) A = 3/2; the others have no mass either.
    String top =
        "point(MH=300., MT=150., ymt=150., aS=0.1, ymb=0., ymc=0., yms=0., ymup=0., ymdo=0.,"
            + " MU=0.)";
    double expected = 1.16637e-5 * 0.01 * Math.pow(300 / Math.PI, 3) / (36 * Math.sqrt(2)) * 2.25;
    assertEquals(expected, number("width(" + top + ", P.g, P.g)"), 1e-9 * expected);
  }

  /** With a restriction card, MadGraph replaces every parameter that is 0 or 1 by that number. */
  @Test
  void noLoopFunctionIsZeroOrOne() throws IOException, InterruptedException {
    assertEquals(
        0,
        number(
            "sum(v in (0, 1) for mass in (1e-3, 125., 1e3) for k, v in point(MH=mass).items()"
                + " if k.startswith('lp'))"));
  }
}
