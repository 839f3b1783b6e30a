package org.feynix.whizard;

import static org.feynix.lab.Waves.dot;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles the Fortran code for WHIZARD with gfortran, and compares its numbers with ours. */
class WhizardCouplingsTest {
  private static final Pattern TERM =
      Pattern.compile(
          "(FBF \\(1, Psibar, \\w+|Vector4 \\[[^\\]]*|[A-Z]\\w+ 1)[^\"]*\"(\\w+)\\((\\d+)\\)\"");

  @TempDir Path directory;

  /** What the amplitudes see, by the elements of the arrays, after some further Fortran. */
  private static Map<String, Complex> numbers(
      WhizardFiles files, Map<String, Double> changed, String statement)
      throws IOException, InterruptedException {
    Files.writeString(
        files.directory().resolve("kinds.f90"),
        "module kinds\ninteger, parameter :: default = kind(1d0)\nend module\n");
    List<String> sources = new ArrayList<>(List.of("-std=f2008", "kinds.f90"));
    sources.addAll(files.sources());
    List<Double> printed =
        files.fortran(
            """
            program trial
            use kinds
            use parameters_trial
            call import_from_whizard (%s, 0)
            %s
            call show (cmplx(mass, kind=default))
            call show (cmplx(width, kind=default))
            call show (coupling)
            call show (chiral(1,:))
            call show (chiral(2,:))
            contains
            subroutine show (x)
            complex(default), intent(in) :: x(:)
            integer :: i
            print *, size(x), (real(x(i)), aimag(x(i)), i = 1, size(x))
            end subroutine
            end program
            """
                .formatted(files.inputArray(changed), statement),
            sources,
            List.of());
    Map<String, Complex> numbers = new HashMap<>();
    int next = 0;
    for (String array : List.of("mass", "width", "coupling", "left", "right")) {
      int size = printed.get(next++).intValue();
      for (int n = 1; n <= size; n++, next += 2) {
        numbers.put(array + n, new Complex(printed.get(next), printed.get(next + 1)));
      }
    }
    return numbers;
  }

  private static Map<String, Complex> numbers(WhizardFiles files)
      throws IOException, InterruptedException {
    return numbers(files, Map.of(), "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sm", "sm heavy-neutrino", "two-scalars", "wess-zumino", "mssm"})
  void theCouplingsAreThoseOfOurVertices(String name) throws IOException, InterruptedException {
    Specimen specimen = Specimen.bundled(name);
    Model model = specimen.model();
    WhizardFiles files = WhizardFiles.of(specimen, directory, "WOGauge -> WOFeynman");
    Map<String, Complex> numbers = numbers(files);
    Map<List<Leg>, Complex> written = new HashMap<>();
    for (String line : files.omega().lines().filter(l -> l.matches("[ \\[]*\\(\".*")).toList()) {
      List<Leg> legs =
          Stream.of(line.substring(line.indexOf('"') + 1, line.indexOf("\")")).split("\", \""))
              .map(particle -> Collision.leg(model, particle))
              .toList();
      TERM.matcher(line)
          .results()
          .forEach(term -> written.merge(legs, value(model, legs, term, numbers), Complex::plus));
    }
    Map<List<String>, Vertex> ours = new HashMap<>();
    for (Vertex vertex : specimen.vertices()) {
      boolean ghosts = vertex.legs().stream().anyMatch(l -> l.field().kind() == FieldKind.GHOST);
      boolean fourSquarks =
          vertex.legs().stream().filter(l -> l.field().colour() == 3).count() == 4;
      if (!ghosts && !fourSquarks) ours.put(Rules.names(vertex).stream().sorted().toList(), vertex);
    }
    assertEquals(ours.size(), written.size(), files.warnings().toString());
    written.forEach(
        (legs, value) -> {
          List<String> symbols = legs.stream().map(Leg::symbol).toList();
          Vertex vertex = ours.get(symbols.stream().sorted().toList());
          Complex expected = new Rules(model, List.of(vertex)).amplitude(String.join(" ", symbols));
          assertTrue(
              expected.minus(value).abs() <= 1e-9 * expected.abs() + 1e-9,
              legs + ": " + value + " against " + expected);
        });
  }

  /** The Feynman rule of one term, as O'Mega's library computes it with its outgoing momenta. */
  private static Complex value(
      Model model, List<Leg> legs, MatchResult term, Map<String, Complex> numbers) {
    String type = term.group(1);
    Complex factor = Complex.I.times(colour(model, legs));
    if (type.startsWith("FBF")) {
      double[][] slashed = type.endsWith("VLR") ? new double[][] {eps(2)} : new double[0][];
      return Waves.bilinear(1, 3, 2, 0, slashed)
          .times(numbers.get("left" + term.group(3)))
          .plus(Waves.bilinear(1, 3, 0, 2, slashed).times(numbers.get("right" + term.group(3))))
          .times(factor);
    }
    Waves waves = new Waves(legs.size());
    Complex structure =
        switch (type) {
          case "Scalar_Scalar_Scalar 1", "Scalar4 1" -> Complex.ONE;
          case "Scalar_Vector_Vector 1" -> Complex.of(dot(eps(2), eps(3)));
          case "Scalar2_Vector2 1" -> Complex.of(dot(eps(3), eps(4)));
          case "Vector_Scalar_Scalar 1" ->
              Complex.of(-dot(eps(1), Waves.minus(waves.p(2), waves.p(3))));
          case "Gauge_Gauge_Gauge 1" ->
              Complex.I.times(
                  cyclic(waves, 1, 2, 3) + cyclic(waves, 2, 3, 1) + cyclic(waves, 3, 1, 2));
          case "Vector4 [(1, C_12_34)" -> Complex.of(pairs(1, 2, 3, 4));
          case "Vector4 [(1, C_13_42)" -> Complex.of(pairs(1, 3, 4, 2));
          case "Vector4 [(1, C_14_23)" -> Complex.of(pairs(1, 4, 2, 3));
          case "Vector4 [(2, C_13_42); (-1, C_12_34); (-1, C_14_23)" ->
              Stream.of("123", "132", "213", "231", "312", "321")
                  .map(order -> ordered(model, order.chars().map(c -> c - '0').toArray()))
                  .reduce(Complex.ZERO, Complex::plus);
          default -> throw new AssertionError(type);
        };
    return structure.times(factor).times(numbers.get("coupling" + term.group(3)));
  }

  private static double cyclic(Waves waves, int a, int b, int c) {
    return dot(eps(a), eps(b)) * dot(Waves.minus(waves.p(a), waves.p(b)), eps(c));
  }

  private static double pairs(int a, int b, int c, int d) {
    return dot(eps(a), eps(b)) * dot(eps(c), eps(d));
  }

  private static Complex ordered(Model model, int[] o) {
    return flow(model, List.of(8, 8, 8, 8), -9, List.of(o[0], o[1], o[2], 4), -9)
        .times(
            2 * pairs(o[0], o[2], 4, o[1])
                - pairs(o[0], o[1], o[2], 4)
                - pairs(o[0], 4, o[1], o[2]));
  }

  /** O'Mega's colour flows. Those of four octets belong to the Lorentz part. */
  private static Complex colour(Model model, List<Leg> legs) {
    List<Integer> sizes = legs.stream().map(leg -> leg.field().colour()).toList();
    List<Integer> octets = new ArrayList<>();
    int row = 0;
    int column = 0;
    for (int n = 1; n <= legs.size(); n++) {
      if (sizes.get(n - 1) == 8) octets.add(n);
      if (sizes.get(n - 1) == 3 && legs.get(n - 1).anti()) row = n;
      if (sizes.get(n - 1) == 3 && !legs.get(n - 1).anti()) column = n;
    }
    if (octets.isEmpty()) return Complex.of(row == 0 ? 1 : Waves.delta(row, column, 3));
    if (octets.size() == 4) return Complex.ONE;
    if (octets.size() == 3) {
      return flow(model, sizes, -9, List.of(2, 1, 3), -9).minus(flow(model, sizes, -9, octets, -9));
    }
    Complex first = flow(model, sizes, row, octets, column);
    return octets.size() == 1
        ? first
        : first.plus(flow(model, sizes, row, List.of(octets.get(1), octets.get(0)), column));
  }

  /** An element of a product of generators √2 T, or its trace if both ends are one summed index. */
  private static Complex flow(
      Model model, List<Integer> sizes, int row, List<Integer> octets, int column) {
    int last = octets.size() - 1;
    ColourStructure structure =
        new ColourStructure(
            IntStream.rangeClosed(0, last)
                .mapToObj(
                    n ->
                        new ColourStructure.Tensor(
                            ColourStructure.Kind.T,
                            List.of(octets.get(n), n == 0 ? row : -n, n == last ? column : -n - 1)))
                .toList());
    return model
        .value(
            structure
                .contract(
                    IntStream.range(0, sizes.size())
                        .mapToObj(n -> Waves.exact(Waves.colour(n + 1, sizes.get(n))))
                        .toList())
                .toExpr())
        .times(Math.pow(2, octets.size() / 2.0));
  }

  @Test
  void everyFunctionIsOnOurBranch() throws IOException, InterruptedException {
    Specimen toy = WhizardFiles.specimen(WhizardToys.formulas(), "x s1^3");
    Map<String, Complex> numbers = numbers(WhizardFiles.of(toy, directory));
    for (int n = 1; n <= 2 * WhizardToys.FORMULAS.size(); n++) {
      assertEquals(
          toy.lab().number("m" + n),
          numbers.get("mass" + n).re(),
          1e-10,
          WhizardToys.FORMULAS.get((n - 1) / 2));
    }
  }

  @Test
  void aNewScaleIsLikeANewStrongCoupling() throws IOException, InterruptedException {
    WhizardFiles files =
        WhizardFiles.of(
            Specimen.bundled("sm higgs-gluon"), directory, "WOMaxCouplingsPerFile -> 40");
    assertTrue(files.sources().size() > 3);
    assertEquals(
        40,
        files
                .read("whizard/parameters.trial.cpl1.f90")
                .split("update \\(\\)")[0]
                .split(" = ")
                .length
            - 1);
    Map<String, Complex> run = numbers(files, Map.of(), "call model_update_alpha_s (0.09_default)");
    assertEquals(new TreeMap<>(numbers(files, Map.of("aS", 0.09), "")), new TreeMap<>(run));
    assertNotEquals(numbers(files), run);
  }

  @Test
  void aWidthRunsOnlyOnRequest() throws IOException, InterruptedException {
    Specimen toy =
        WhizardFiles.specimen(
            """
            M$Parameters = {aS == {Value -> 0.125}, Wh == {ParameterType -> Internal, Value -> 8 aS}};
            M$ClassesDescription = {
              S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 5}, Width -> {Wh, Internal}},
              F[1] == {ClassName -> chi, SelfConjugate -> True, Mass -> {Mx, -3}, Width -> {Wx, 2}}};
            """,
            "aS h^3");
    String update = "call model_update_alpha_s (0.25_default)";
    Map<String, Complex> usual = numbers(WhizardFiles.of(toy, directory), Map.of(), update);
    assertEquals(Complex.of(1.5), usual.get("coupling1"));
    assertEquals(Complex.ONE, usual.get("width1"));
    // The propagator has their product.
    assertEquals(Complex.of(6), usual.get("mass2").times(usual.get("width2")));
    WhizardFiles asked = WhizardFiles.of(toy, directory, "WORunParameters -> {Wh}");
    assertEquals(Complex.of(2), numbers(asked, Map.of(), update).get("width1"));
  }
}
