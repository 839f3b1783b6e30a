package org.feynix.conformance.formats;

import static java.util.stream.Collectors.joining;
import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.calchep.CalcHepFormula;
import org.feynix.calchep.CalcHepTables;
import org.feynix.json.JsonDocument;
import org.feynix.lab.Lab;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.feynix.sherpa.SherpaFolder;
import org.feynix.whizard.WhizardFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * One model has one value everywhere: each export of the {@link FunctionGallery} is evaluated, by
 * Python, gfortran, gcc or g++ where its reader uses them. FEYNIX_PYTHON2 names a Python 2.7.
 */
class FunctionContractTest {
  /** The model as it is exported. It is always evaluated at the gallery's inputs. */
  enum Export {
    COMPLEX,
    REAL_WHERE_POSSIBLE,
    /** At inputs that are all small and positive, as when the user changes the card later. */
    ELSEWHERE
  }

  private static final double TOLERANCE = 1e-9;

  private static final String PYTHON =
      """
      import cmath, sys
      import parameters, function_library
      scope = dict((f.name, f) for f in function_library.all_functions)
      scope['cmath'] = cmath
      card = dict(word.split('=') for word in sys.argv[1:])
      for p in parameters.all_parameters:
          try:
              x = eval(p.value, scope) if p.nature == 'internal' else float(card.get(p.name, p.value))
          except (ArithmeticError, ValueError):
              x = float('nan')
          scope[p.name] = x
          print('%s %r %r' % (p.name, x.real, x.imag))
      """;

  /** The calls for which MadGraph's Fortran converts the argument. */
  private static final Map<String, String> CONVERTED =
      Map.of(
          "cmath.sqrt(", "sqrt(dcmplx(",
          "complexconjugate(", "conjg(dcmplx(",
          "cmath.tan(", "tan(dble(",
          "cmath.atan(", "atan(dble(");

  private static final Map<String, String> RENAMED =
      Map.of("re(", "dble(", "im(", "dimag(", "complex(", "dcmplx(");

  private static final Map<Export, Specimen> SPECIMENS = new EnumMap<>(Export.class);
  private static FunctionGallery gallery;

  @TempDir Path directory;

  @BeforeAll
  static void load() throws IOException {
    gallery = new FunctionGallery();
    Map<String, Double> elsewhere = new LinkedHashMap<>();
    gallery.inputs.keySet().forEach(name -> elsewhere.put(name, 0.3 + elsewhere.size() / 20.0));
    SPECIMENS.put(Export.COMPLEX, gallery.specimen(gallery.inputs, false));
    SPECIMENS.put(Export.REAL_WHERE_POSSIBLE, gallery.specimen(gallery.inputs, true));
    SPECIMENS.put(Export.ELSEWHERE, gallery.specimen(elsewhere, false));
  }

  private WhizardFiles export(Export export, String format, String... settings) {
    return new WhizardFiles(directory, SPECIMENS.get(export).export(format, directory, settings));
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }

  /** Reads lines of a name, a real and an imaginary part. */
  private static Map<String, Complex> values(String printed) {
    Map<String, Complex> values = new HashMap<>();
    for (String line : printed.strip().split("\\R")) {
      String[] words = line.strip().split(" +");
      values.put(words[0], new Complex(number(words[1]), number(words[2])));
    }
    return values;
  }

  private static double number(String word) {
    return word.matches("-?\\d.*") ? Double.parseDouble(word) : Double.NaN;
  }

  private Map<String, Complex> compiled(WhizardFiles files, String source, String... command)
      throws IOException, InterruptedException {
    Files.writeString(directory.resolve(command[1]), source);
    files.run(Stream.concat(Stream.of(command), Stream.of("-o", "trial")).toList());
    return values(files.run(List.of("./trial")));
  }

  /** Runs statements that may use all variables of the declarations, and prints some of them. */
  private Map<String, Complex> fortran(WhizardFiles files, String code, List<String> names)
      throws IOException, InterruptedException {
    String source =
        code
            + names.stream()
                .map(name -> "call show ('" + name + "', dcmplx(" + name + "))\n")
                .collect(joining())
            + """
            end
            subroutine show (name, z)
            character(*) name
            double complex z
            print '(a, 2es28.17e3)', name, z
            end
            """;
    return compiled(
        files,
        source,
        "gfortran",
        "trial.f90",
        "-O0",
        "-fdefault-real-8",
        "-fdefault-double-8",
        "-ffree-line-length-none");
  }

  @Test
  void feynixItself() {
    Specimen specimen = SPECIMENS.get(Export.COMPLEX);
    gallery.assertValues(name -> specimen.model().value(symbol(name)), 1e-10);
  }

  private void assertUfoIn(String python, Export export) throws Exception {
    List<String> command = new ArrayList<>(List.of(python, "-B", "-c", PYTHON));
    gallery.inputs.forEach((name, value) -> command.add(name + "=" + value));
    gallery.assertValues(values(export(export, "ufo").run(command))::get, TOLERANCE);
  }

  @ParameterizedTest
  @EnumSource
  void ufoInPython3(Export export) throws Exception {
    assertUfoIn("python3", export);
  }

  @ParameterizedTest
  @EnumSource
  void ufoInPython2(Export export) throws Exception {
    assumeTrue(System.getenv("FEYNIX_PYTHON2") != null, "FEYNIX_PYTHON2 is not set");
    assertUfoIn(System.getenv("FEYNIX_PYTHON2"), export);
  }

  /** Couplings have fewer functions than parameters. A vertex that is identically 0 is absent. */
  @Test
  void ufoCouplings() throws Exception {
    int stride = 7;
    gallery.inVertices(stride).export("ufo", directory, "AddDecays -> False");
    String program =
        PYTHON
            + """
            import vertices
            for v in vertices.all_vertices:
                x = sum(eval(c.value, scope) for c in v.couplings.values()) / 1j
                print('%s %r %r' % (min(p.name for p in v.particles), x.real, x.imag))
            """;
    Map<String, Complex> values =
        values(new WhizardFiles(directory, List.of()).run(List.of("python3", "-B", "-c", program)));
    gallery.assertValues(name -> values.getOrDefault(name, Complex.ZERO), TOLERANCE, stride);
  }

  @Test
  void aCouplingThatASwitchTurnsOnAtOneValueIsKept() {
    Lab lab =
        Lab.of(
            Toy.MODEL.replace(
                "M$Parameters = {",
                "M$Parameters = {off == {Value -> 0},"
                    + " on == {ParameterType -> Internal, Value -> cond[off, g, 0]},"));
    for (String coupling : List.of("on", "UnitStep[-off]", "(1 - cond[ee - 0.3, 0, 1])")) {
      assertEquals(1, lab.vertices(coupling + " h^3").size(), coupling);
    }
    assertEquals(List.of(), lab.vertices("(on - cond[off, g, 0]) h^3"));
  }

  @Test
  void aCouplingInABranchThatIsOffIsKept() {
    String inputs = "xa == {Value -> 2}, xb == {Value -> 3},";
    List<String> off =
        List.of(
            "UnitStep[xa - 50 xb]",
            "(1 - UnitStep[xa])",
            "Max[0, xa - 50]",
            "(Min[xa, 50] - xa)",
            "(1 - Sign[xa])",
            "(Abs[xa] - xa)",
            "UnitStep[xa - 50] (1 - UnitStep[xb]) UnitStep[xb + 7]",
            "Product[UnitStep[xa - n], {n, 12}]");
    List<String> conditions =
        List.of(
            "If[xa > 50 && xb < 0, g, 0]",
            "Which[xa < 9, 0, xa == 17, g, True, 0]",
            "Re[Sqrt[xa - 20]]",
            "Im[Log[xa]]");
    StringBuilder internal = new StringBuilder();
    List<String> couplings = new ArrayList<>(off);
    List<String> values = new ArrayList<>(off);
    values.addAll(conditions);
    values.addAll(List.of("If[xa > 50, Sin[xa], Sin[xb]]", "If[xa > 50, Cos[xa], Cos[xb]]", "-1"));
    for (int i = 0; i < values.size(); i++) {
      internal.append(
          "k%d == {ParameterType -> Internal, Value -> %s},".formatted(i, values.get(i)));
      if (i < off.size() + conditions.size()) couplings.add("k" + i);
    }
    Lab lab = Lab.of(Toy.MODEL.replace("M$Parameters = {", "M$Parameters = {" + inputs + internal));
    for (String coupling : couplings) {
      assertEquals(0, lab.number(coupling), 0, coupling);
      assertEquals(1, lab.vertices(coupling + " h^3").size(), coupling);
      assertFalse(lab.model().vanishes(lab.run(coupling)), coupling);
    }
    for (String zero :
        List.of("(k12^2 + k13^2 - 1)", "(k0^2 - k0)", "UnitStep[k14]", "(Sign[xa] Abs[xa] - xa)")) {
      assertEquals(List.of(), lab.vertices(zero + " h^3"), zero);
    }
  }

  /** A real parameter is a real variable there, and a function of it is Fortran's real one. */
  @ParameterizedTest
  @EnumSource
  void ufoInMadGraphsFortran(Export export) throws Exception {
    WhizardFiles files = export(export, "ufo");
    StringBuilder declarations = new StringBuilder("real, parameter :: pi = 4*atan(1.)\n");
    StringBuilder statements = new StringBuilder();
    for (MatchResult parameter :
        matches(
            "(?s)\n(\\w+) = Parameter\\(.*?type = '(\\w+)',\\s+value = '?([^',\n]*[^'\n]*?)'?,\n",
            files.read("parameters.py"))) {
      String name = parameter.group(1);
      Double input = gallery.inputs.get(name);
      declarations.append(parameter.group(2) + " :: " + name + "\n");
      statements.append(name + " = " + (input == null ? asMadGraph(parameter.group(3)) : input));
      statements.append('\n');
    }
    gallery.assertValues(
        fortran(files, declarations.toString() + statements, gallery.names())::get, TOLERANCE);
  }

  private static String asMadGraph(String python) {
    StringBuilder text = new StringBuilder();
    Deque<String> closing = new ArrayDeque<>();
    for (MatchResult match :
        matches("\\*\\*\\d+(?![\\d.])|[\\d.]+e-?\\d+|[\\w.]*\\(|[\\w.]+|.", python)) {
      String token = match.group();
      if (token.endsWith("(")) closing.push(CONVERTED.containsKey(token) ? "))" : ")");
      text.append(
          token.equals(")")
              ? closing.pop()
              : token.matches("\\d+")
                  ? token + "."
                  : CONVERTED
                      .getOrDefault(token, RENAMED.getOrDefault(token, token))
                      .replace("cmath.", ""));
    }
    return text.toString();
  }

  @ParameterizedTest
  @EnumSource(names = {"REAL_WHERE_POSSIBLE", "ELSEWHERE"})
  void whizardsFortran(Export export) throws Exception {
    WhizardFiles files = export(export, "whizard", "WOModelName -> \"trial\"");
    List<String> names = gallery.names().stream().map(name -> "v_" + name).toList();
    Map<String, Complex> values =
        fortran(
            files,
            "module kinds\ninteger, parameter :: default = kind(1d0)\nend module\n"
                + files.read("whizard/parameters.trial.values.f90")
                + "use trial_values\ncall set_inputs (%s)\ncall compute ()\n"
                    .formatted(files.inputArray(gallery.inputs)),
            names);
    gallery.assertValues(name -> values.get("v_" + name), TOLERANCE);
  }

  /** WHIZARD evaluates Sindarin with Fortran's functions, and by its rules for the types. */
  @Test
  void whizardsModelFile() throws Exception {
    WhizardFiles files = export(Export.COMPLEX, "whizard", "WOModelName -> \"trial\"");
    StringBuilder statements = new StringBuilder();
    List<String> names = new ArrayList<>();
    for (MatchResult line :
        matches("(?m)^(?:parameter|derived) (\\w+)( = [^#\n]*)", files.modelFile())) {
      names.add(line.group(1));
      statements.append(line.group(1) + line.group(2) + "\n");
    }
    String choices =
        statements
            .toString()
            .replace("(if ", "merge(mask = ")
            .replace(" then ", ", tsource = ")
            .replace(" else ", ", fsource = ")
            .replace(" endif)", ")");
    Map<String, Complex> parts =
        fortran(
            files,
            "implicit real (a-z)\ncomplex, parameter :: i = (0, 1)\npi = 4*atan(1.)\n" + choices,
            names);
    gallery.assertValues(name -> joined(parts, name, name + "_im"), TOLERANCE);
  }

  /** A part that is zero for all inputs may have no variable. */
  private static Complex joined(Map<String, Complex> parts, String re, String im) {
    return new Complex(
        parts.getOrDefault(re, Complex.ZERO).re(), parts.getOrDefault(im, Complex.ZERO).re());
  }

  /** CalcHEP turns its constraints into C. */
  @ParameterizedTest
  @EnumSource(names = {"COMPLEX", "REAL_WHERE_POSSIBLE"})
  void calcHepInC(Export export) throws Exception {
    WhizardFiles files = export(export, "calchep");
    CalcHepTables tables = new CalcHepTables(directory, Map.of());
    StringBuilder source =
        new StringBuilder("#include <math.h>\n#include <stdio.h>\nint main() {\n");
    for (String table : List.of("vars", "func")) {
      for (List<String> row : tables.table(table)) {
        source.append(
            "double v_%1$s = %2$s; printf(\"%1$s %%.17g 0\\n\", v_%1$s);\n"
                .formatted(row.get(0).replace("*", ""), inC(CalcHepFormula.parse(row.get(1)))));
      }
    }
    Map<String, Complex> parts = compiled(files, source + "}\n", "gcc", "trial.c", "-O0", "-lm");
    gallery.assertValues(
        name -> joined(parts, parts.containsKey(name) ? name : "Re" + name, "Im" + name),
        TOLERANCE);
  }

  private static String inC(CalcHepFormula formula) {
    String name = formula.name();
    if (formula.args() == null) {
      return Character.isDigit(name.charAt(0)) ? Double.valueOf(name).toString() : "v_" + name;
    }
    List<String> x = formula.args().stream().map(FunctionContractTest::inC).toList();
    return switch (name) {
      case "+", "*", "/" -> "(" + String.join(name, x) + ")";
      case "if" -> "(%s > 0 ? %s : %s)".formatted(x.toArray());
      case "-" -> "(-" + x.get(0) + ")";
      default -> name.replace("^", "pow") + "(" + String.join(", ", x) + ")";
    };
  }

  @Test
  void aSperGeInCpp() throws Exception {
    WhizardFiles files = export(Export.ELSEWHERE, "asperge");
    String model = files.read("src/model.cpp");
    StringBuilder source =
        new StringBuilder(
            """
            #include <cstdio>
            #include "src/functions.hpp"
            Complex v[5000];
            void show(const char* name, int n) {
              std::printf("%s %.17g %.17g\\n", name, v[n].real(), v[n].imag());
            }
            int main() {
            """);
    for (MatchResult input : matches("(v\\[\\d+]) \\*/ \\{\"(\\w+)\"", model)) {
      source.append(input.group(1) + " = " + gallery.inputs.getOrDefault(input.group(2), 0.0));
      source.append(";\n");
    }
    for (MatchResult line : matches("(v\\[(\\d+)] = .*;)  // (\\w+)", model)) {
      source.append(
          "%s show(\"%s\", %s);\n".formatted(line.group(1), line.group(3), line.group(2)));
    }
    gallery.assertValues(
        compiled(files, source + "}\n", "g++", "trial.cpp", "-std=c++17", "-O0")::get, TOLERANCE);
  }

  @ParameterizedTest
  @EnumSource(names = {"COMPLEX", "REAL_WHERE_POSSIBLE"})
  void sherpasInterpreter(Export export) {
    export(export, "sherpa");
    SherpaFolder folder = new SherpaFolder(directory);
    gallery.assertValues(name -> folder.constants.get(name).value(), TOLERANCE);
  }

  @Test
  void jsonAsItIsDocumented() throws IOException {
    export(Export.COMPLEX, "json");
    JsonDocument document = new JsonDocument(directory.resolve("model.json"));
    gallery.assertValues(document.variables::get, TOLERANCE);
  }

  @Test
  void anOrdinaryUfoKeepsTheCustomaryFormulas() throws IOException {
    Specimen.bundled("sm").export("ufo", directory);
    String parameters = Files.readString(directory.resolve("parameters.py"));
    for (String formula : List.of("'cmath.sqrt(sw2)'", "'MH**2/(2.*vev**2)'", "'1/aEWM1'")) {
      assertTrue(parameters.contains(formula), formula);
    }
    for (String file : List.of("parameters.py", "couplings.py", "decays.py")) {
      String text = Files.readString(directory.resolve(file));
      assertTrue(matches("\\b0\\*complex|e-150", text).isEmpty(), file);
    }
  }

  /** The size of |x| − x is zero on a whole side, so nothing may be divided by it. */
  @Test
  void anInequalityDividesOnlyByTheDistanceFromItsBoundary() throws IOException {
    Files.writeString(
        directory.resolve("m.fr"),
        """
        M$ClassesDescription = {S[1] == {ClassName -> s, SelfConjugate -> True, Mass -> {Ms, 9}}};
        M$Parameters = {x == {Value -> 3},
          k == {ParameterType -> Internal, Value -> If[x > 2, 5, 7] If[x < 1, 2, 3]}};
        """);
    new Lab(directory).run("LoadModel[\"m.fr\"]; WriteUFO[k s^4, Output -> \"out\"]");
    String text = Files.readString(directory.resolve("out/parameters.py"));
    assertTrue(text.contains("e-150") && !text.contains("cmath.sqrt((cmath.sqrt("), text);
  }
}
