package org.feynix.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.validation.DiffService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The comparison of models by value, on a small UFO in the style of Python 2. */
class DiffTest {
  private static final Map<String, String> UFO =
      Map.of(
          "parameters",
          """
          # -*- coding: latin-1 -*-
          from object_library import all_parameters, Parameter
          print "Parameter(" , `1`
          ZERO = Parameter(name = 'ZERO', nature = 'internal', type = 'real', value = '0.0', texname = '0')
          E = Parameter(name = 'E', nature = 'external', type = 'real', value = 0.5,
                        texname = ur'\\epsilon', lhablock = 'NEW', lhacode = [ 1L ])
          off = Parameter('off', 'external', 'real', 0, 'o', 'NEW', [2])  # zero by default
          M = Parameter(name = 'M', nature = 'external', type = 'real', value = 1.e2, lhablock = 'MASS', lhacode = [32])
          """,
          "function_library",
          "twice = Function(name = 'twice', arguments = ('z',), expression = '2*z.real')\n",
          "particles",
          """
          q = Particle(pdg_code = 2, name = 'q', antiname = 'q~', spin = 2, color = 3, mass = Param.ZERO,
                       width = Param.ZERO, charge = 2/3)
          q__tilde__ = q.anti()
          X = Particle(pdg_code = 32, name = 'X', antiname = 'X', spin = 3, color = 1, mass = Param.M,
                       width = 'ZERO', charge = 0)
          """,
          "couplings",
          """
          GC_1 = Coupling(name = 'GC_1', value = 'complex(0,1)*' "E", order = {'NP':1})
          GC_2 = Coupling(name = 'GC_2', value = 'off*cmath.sqrt(2)', order = {'NP':2})
          """,
          "form_factors",
          "FF = FormFactor(name = 'FF', type = 'complex', value = '1/(M**2 +"
              + " 2*P(-1,1)*P(-1,2))')\n",
          "lorentz",
          """
          try:
              import form_factors as ForFac
          except ImportError, e:
              pass
          A = Lorentz(name = 'A', spins = [ 2, 2, 3 ], structure = 'Gamma(3,2,-1)*ProjM(-1,1)')
          B = Lorentz(name = 'B', spins = [ 2, 2, 3 ], structure = 'P(-1,3)*Sigma(-1,3,2,1)')
          """,
          "vertices",
          """
          V_1 = Vertex(name = 'V_1', particles = [ P.q__tilde__, P.q, P.X ], color = [ 'Identity(1,2)' ],
                       lorentz = [ L.A, L.B ], couplings = {(0,0):C.GC_1,(0,1):C.GC_2})
          """,
          "decays",
          "Decay_X = Decay(name = 'Decay_X', particle = P.X, partial_widths ="
              + " {(P.q,P.q__tilde__):'E**2*M/(8.*cmath.pi)'})\n");

  private static final String CURRENT = "Gamma(3,2,-1)*ProjM(-1,1)";
  private static final String DIPOLE = "P(-1,3)*Sigma(-1,3,2,1)";

  @TempDir Path directory;

  /** Writes the model with replacements, each an old text followed by a new one. */
  private Path write(String... changes) throws IOException {
    Path folder = Files.createTempDirectory(directory, "ufo");
    for (int i = 0; i < changes.length; i += 2) {
      assertTrue(String.join("", UFO.values()).contains(changes[i]), changes[i]);
    }
    for (Map.Entry<String, String> file : UFO.entrySet()) {
      String text = file.getValue();
      for (int i = 0; i < changes.length; i += 2) text = text.replace(changes[i], changes[i + 1]);
      Files.writeString(folder.resolve(file.getKey() + ".py"), text);
    }
    return folder;
  }

  private static List<String> compare(Path first, Path second, String... fixed) {
    return Product.service(DiffService.class)
        .compare(new Lab().session, first, second, Set.of(fixed))
        .differences()
        .stream()
        .map(one -> one.part() + " " + one.item() + ": " + one.detail())
        .toList();
  }

  private void assertFinds(String expected, String... changes) throws IOException {
    assertEquals(
        expected.isEmpty() ? List.of() : List.of(expected), compare(write(), write(changes)));
  }

  /** The model with a counterterm, whose coupling counts once for each of its loops. */
  private Path withCounterterm(String type, String loops, String value) throws IOException {
    Path folder = write();
    Files.writeString(
        folder.resolve("CT_parameters.py"),
        "dZ = CTParameter(name = 'dZ', type = 'real', value = {-1: '3', 0: 'cmath.log(M)'})\n");
    Files.writeString(
        folder.resolve("CT_couplings.py"),
        "UV_1 = Coupling(name = 'UV_1', value = " + value + ", order = {'NP':3})\n");
    Files.writeString(
        folder.resolve("CT_vertices.py"),
        """
        V_1 = CTVertex(name = 'V_1', type = '%s', particles = [ P.X, P.X ], color = [ '1' ],
                       lorentz = [ L.C ], loop_particles = [ %s ], couplings = {(0,0,0):C.UV_1})
        """
            .formatted(type, loops));
    Files.writeString(
        folder.resolve("lorentz.py"),
        UFO.get("lorentz")
            + "C = Lorentz(name = 'C', spins = [ 3, 3 ], structure = 'Metric(1,2)')\n");
    return folder;
  }

  @Test
  void countertermsAreComparedByPowerAndByLoop() throws IOException {
    Path first = withCounterterm("UV", "[[P.q]]", "'2*E*dZ'");
    String half = "{-1: '3*E', 0: 'E*cmath.log(M) if M else 0'}";
    assertEquals(List.of(), compare(first, withCounterterm("UVloop", "[[P.q], [P.q, P.X]]", half)));
    assertEquals(
        List.of("UV X X, finite: B/A = 0.5", "UV X X, pole: B/A = 0.5"),
        compare(first, withCounterterm("UV", "[[P.q]]", half)));
    assertEquals(
        List.of("LOOPS UV X X, finite [q]: B/A = 0.5", "LOOPS UV X X, pole [q]: B/A = 0.5"),
        compare(first, withCounterterm("UV", "[[P.q], [P.X]]", half)));
    assertEquals(
        List.of("LOOPS R2 X X, finite [X q]: only in B", "LOOPS R2 X X, finite [q]: only in A"),
        compare(
            withCounterterm("R2", "[[P.q]]", "'E'"),
            withCounterterm("R2", "[[P.q__tilde__, P.X]]", "'E'")));
    assertEquals(List.of(), compare(first, write()));
  }

  /** Python's asin(2) is π/2 + i log(2 + √3), the conjugate of the Wolfram language's. */
  @Test
  void anInverseFunctionIsReadOnPythonsSideOfItsCut() throws IOException {
    assertFinds(
        "", "'complex(0,1)*' ", "'(cmath.asin(2) - cmath.pi/2)/cmath.log(2 + cmath.sqrt(3))*' ");
  }

  @Test
  void otherWaysOfWritingAreEqual() throws IOException {
    assertFinds("", CURRENT, "(Gamma(3,2,1) + Gamma5(2,-2)*Gamma(-7,-2,1)*Metric(3,-7))/2.");
    // The flow is reversed by the charge conjugation of the chain, and the legs by renumbering.
    assertFinds("", CURRENT, "-Gamma(3,1,-1)*ProjP(-1,2)");
    assertFinds(
        "",
        "P.q__tilde__, P.q, P.X",
        "P.q, P.q__tilde__, P.X",
        CURRENT,
        "Gamma(3,1,-1)*ProjM(-1,2)",
        "3,2,1)",
        "3,1,2)");
    assertFinds(
        "",
        DIPOLE,
        "complex(0,1)*(PSlash(2,-1,3)*Gamma(3,-1,1) + (P(3,1) + P(3,2))*Identity(2,1))");
    // With ε^{0123} = −1, γ5 σᵘᵛ = −(i/2) εᵘᵛᵃᵇ σ_ab.
    assertFinds("", DIPOLE, "-0.5j*P(-1,3)*Epsilon(-1,3,-2,-3)*Sigma(-2,-3,2,-4)*Gamma5(-4,1)");
    assertFinds(
        "", CURRENT, "-Epsilon(3,-2,-3,-4)*Epsilon(-5,-2,-3,-4)*Gamma(-5,2,-1)*ProjM(-1,1)/6");
    assertFinds("", "Identity(1,2)", "0.75*T(-1,2,-2)*T(-1,-2,-3)*Identity(-3,1)");
    assertFinds(
        "", "off*cmath.sqrt(2)", "twice(off)*2**-0.5 + (cmath.sin(M)**2 + cmath.cos(M)**2 - 1)");
    assertFinds("", "name = 'X', antiname = 'X'", "name = 'Zp', antiname = 'Zp'");
    assertEquals(
        List.of(),
        compare(
            write(CURRENT, "FF*" + CURRENT),
            write(CURRENT, CURRENT + "/(M**2 + P(-2,3)**2 - P(-2,1)**2 - P(-2,2)**2)")));
  }

  /** M is 100, or near it where the inputs are changed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(2 if M > 10 else 3)",
        "(3 if abs(M)/4.<1. else 2)",
        "(3 if M <= 10 else 2 if M >= 10 else 4)",
        "(2 if 1 < 2 < M and not M == 0 else 3)",
        "(3 if 2 < M < 3 or M != M else 2)",
        "(2 if M <= M or 0 else 3)"
      })
  void conditionsAreDecided(String two) throws IOException {
    assertFinds("", "cmath.sqrt(2)", "cmath.sqrt(" + two + ")");
  }

  @Test
  void differencesAreFound() throws IOException {
    assertFinds("VERTICES X q q~: B/A = -1", "complex(0,1)", "-complex(0,1)");
    assertFinds("VERTICES X q q~: B/A = 1.00000001", "complex(0,1)", "complex(0,1.00000001)");
    assertFinds("VERTICES X q q~: only in A (with changed inputs)", ",(0,1):C.GC_2", "");
    assertFinds(
        "ORDERS X q q~: split into [NP=1, NP=2] in A and [NP=2, QED=1] in B",
        "{'NP':1}",
        "{'QED':1}");
    assertFinds(
        "ORDERS X q q~: shared differently among [NP=1, NP=2]",
        "\"E\", order = {'NP':1}",
        "\"E\", order = {'NP':2}",
        "(2)', order = {'NP':2}",
        "(2)', order = {'NP':1}");
    assertFinds("INPUTS E: the default is 0.5 in A and 0.6 in B", "value = 0.5", "value = 0.6");
    assertFinds("INPUTS M: the card entry is MASS 32 in A and MASS 33 in B", "[32]", "[33]");
    assertFinds("PARTICLES X: the charge is 0 in A and 1 in B", "charge = 0", "charge = 1");
    assertFinds("WIDTHS X > q q~: B/A = 2", "8.*", "4.*");
    assertEquals(1, compare(write(), write("ProjM", "ProjP")).size());
    assertEquals(List.of(), compare(write(), write(",(0,1):C.GC_2", ""), "off"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "off*cmath|of*cmath|couplings.py:2|of is not a parameter",
        "cmath.sqrt(2)|__import__(E)|couplings.py:2|no function __import__",
        "ProjM(-1,1)|ProjM(-2,1)|lorentz.py:5|not contracted",
        "Identity(1,2)|T(3,2,1)|vertices.py:1|does not fit",
        "C.GC_2|C.GC_9|vertices.py:1|GC_9 is not declared",
        "C.GC_2})|C.GC_2}|vertices.py:1|never closed",
        "V_1 = V|for i in (1, 2): V|vertices.py:1|without running it"
      })
  void faultsHaveAPlace(String old, String replacement, String place, String message) {
    FeynixException fault =
        assertThrows(FeynixException.class, () -> compare(write(), write(old, replacement)));
    assertTrue(
        fault.location().orElseThrow().toString().contains(place), fault.location().toString());
    assertTrue(fault.getMessage().contains(message), fault.getMessage());
  }
}
