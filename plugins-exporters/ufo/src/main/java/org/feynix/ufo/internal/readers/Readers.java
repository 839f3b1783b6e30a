package org.feynix.ufo.internal.readers;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;

/** Says what each reader cannot take of a UFO: in notes, since the user may want another reader. */
public final class Readers {
  /** Of the functions that formulas have, Sherpa's class for a model's numbers lacks these. */
  private static final Set<String> NOT_IN_SHERPA = Set.of("re", "im", "log");

  private static final Pattern VARIABLE_EXPONENT =
      Pattern.compile("\\*\\*(\\([^)A-Za-z]*)?(?<![\\d.])[A-Za-z]");

  private static final int LONGEST_UNKNOWN = 3;

  /** The length of the list into which MadGraph's Fortran reads a card. */
  private static final int MOST_INPUTS = 1000;

  /** GoSam needs two legs at a generator to tell its triplet from its antitriplet. */
  private static final Pattern INNER_GENERATOR = Pattern.compile("T\\([^)]*-[^)]*-");

  private static final Pattern FIFTH_GAMMA = Pattern.compile("Gamma\\(5,");

  private final Map<String, String> couplings = new LinkedHashMap<>();
  private final Map<Limit, Set<List<Leg>>> found = new EnumMap<>(Limit.class);

  public void inspect(WrittenVertex vertex) {
    int legs = vertex.legs().size();
    boolean exotic = vertex.hasColour("d(", "Epsilon", "K6", "T6");
    if (vertex.isUnitary()) {
      Herwig.limit(vertex).ifPresent(limit -> add(limit, vertex));
      if (legs > 4) add(Limit.SHERPA_LEGS, vertex);
      if (vertex.legs().stream().anyMatch(leg -> leg.field().kind().twiceSpin() > 2)) {
        add(Limit.SHERPA_SPINS, vertex);
      }
      if (exotic || !vertex.places(6).isEmpty()) add(Limit.SHERPA_COLOUR, vertex);
      if (vertex.hasFormFactor()) add(Limit.SHERPA_FORM_FACTOR, vertex);
    }
    if (legs > 6) {
      add(Limit.GOSAM_LEGS, vertex);
    } else {
      if (exotic || vertex.colours().stream().anyMatch(INNER_GENERATOR.asPredicate())) {
        add(Limit.GOSAM_COLOUR, vertex);
      }
      if (vertex.hasFormFactor()) add(Limit.GOSAM_FORM_FACTOR, vertex);
      if (legs > 4 && vertex.hasFactor(FIFTH_GAMMA)) add(Limit.GOSAM_GAMMA, vertex);
    }
  }

  public void inspectCoupling(String name, String formula) {
    couplings.put(name, formula);
  }

  private void add(Limit limit, WrittenVertex vertex) {
    found.computeIfAbsent(limit, key -> new LinkedHashSet<>()).add(vertex.legs());
  }

  /**
   * Reports on the vertices inspected and on the parameters.
   *
   * @param formulas the texts of the internal parameters, by name
   */
  public void report(
      Model model,
      Map<String, String> formulas,
      Function<Variable, String> names,
      Reporter reporter) {
    Map<String, List<String>> byReader = new LinkedHashMap<>();
    found.forEach(
        (limit, vertices) ->
            byReader
                .computeIfAbsent(limit.reader, key -> new ArrayList<>())
                .add(
                    limit.text
                        + " "
                        + vertices.iterator().next().stream().map(Leg::symbol).toList()
                        + more(vertices.size())));
    byReader.forEach((reader, limits) -> reporter.note(reader + " " + String.join("; ", limits)));
    functions(formulas, reporter);
    formulas.entrySet().stream()
        .flatMap(
            formula ->
                Herwig.endOfFunction(formula.getValue()).stream()
                    .map(name -> formula.getKey() + " compiles only if " + name))
        .findFirst()
        .ifPresent(text -> reporter.note("Herwig's code for " + text + " has another name"));
    model.variables().values().stream()
        .filter(input -> input.entry().filter(entry -> entry.code().size() > 2).isPresent())
        .findFirst()
        .ifPresent(
            input ->
                reporter.note(
                    "Sherpa refuses inputs with more than two counters, such as " + input.name()));
    madGraph(model, names, reporter);
  }

  private void functions(Map<String, String> formulas, Reporter reporter) {
    Map<String, String> firstUsers = new LinkedHashMap<>();
    formulas.forEach((name, formula) -> noteCalls(name, formula, firstUsers));
    couplings.forEach((name, formula) -> noteCalls(name, formula, firstUsers));
    firstUsers.keySet().stream()
        .filter(NOT_IN_SHERPA::contains)
        .findFirst()
        .map(function -> function + ", which " + firstUsers.get(function) + " needs")
        .ifPresent(text -> reporter.note("Sherpa has no function " + text));
    formulas.entrySet().stream()
        .filter(formula -> VARIABLE_EXPONENT.matcher(formula.getValue()).find())
        .findFirst()
        .ifPresent(
            formula ->
                reporter.note(
                    "Sherpa takes only numbers as exponents, unlike " + formula.getKey()));
  }

  /** Couplings can have megabytes, in which a regular expression would search for a second. */
  private static void noteCalls(String user, String formula, Map<String, String> firstUsers) {
    for (int end = formula.indexOf('('); end >= 0; end = formula.indexOf('(', end + 1)) {
      int start = end;
      while (start > 0
          && end - start <= LONGEST_UNKNOWN
          && Character.isJavaIdentifierPart(formula.charAt(start - 1))) {
        start--;
      }
      if (start < end && end - start <= LONGEST_UNKNOWN) {
        firstUsers.putIfAbsent(formula.substring(start, end), user);
      }
    }
  }

  private static String more(int count) {
    return count > 1 ? " and " + (count - 1) + " more" : "";
  }

  private static void madGraph(Model model, Function<Variable, String> names, Reporter reporter) {
    List<Particle> particles =
        model.classes().values().stream()
            .filter(field -> field.physical() && !field.isGoldstone())
            .filter(field -> field.kind() != FieldKind.GHOST)
            .flatMap(field -> field.members().stream())
            .toList();
    Expr massOfW = MassOfW.customary(model).orElse(Rational.ZERO);
    List<String> derived = new ArrayList<>();
    for (Particle particle : particles) {
      Variable mass = model.variables().get(particle.mass());
      if (mass != null
          && !mass.isInput()
          && !mass.symbol().equals(massOfW)
          && !particle.width().equals(Rational.ZERO)) {
        derived.add(particle.name());
      }
    }
    if (!derived.isEmpty()) {
      reporter.note(
          "MadGraph's complex-mass scheme ignores the width of a particle whose mass is no input: "
              + derived.get(0)
              + more(derived.size()));
    }
    long inputs = model.variables().values().stream().filter(Variable::isInput).count();
    if (inputs >= MOST_INPUTS) {
      reporter.note(
          "MadGraph's Fortran has room for fewer than "
              + MOST_INPUTS
              + " inputs, and the model has "
              + inputs
              + "; restrict it");
    }
    if (particles.stream().anyMatch(particle -> particle.pdg() == 21)
        && model.variables().values().stream().map(names).noneMatch("aS"::equals)) {
      reporter.note("MadGraph lets the strong coupling run only if it comes from an input aS");
    }
  }
}
