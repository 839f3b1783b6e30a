package org.feynix.ufo.internal.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What {@code ufo2herwig} of Herwig 7.3 takes. It has a list of vertices, known by their texts. */
final class Herwig {
  private static final Set<String> BUILT_IN =
      Set.of("FFV FFS VVV VVS VSS SSS VVVV VVVS VVSS SSSS FFT VVT SST FFVT VVVT".split(" ", -1));
  private static final Set<String> GENERIC =
      Set.of("RFS RFV FFFF FFVV FFSS FFVS RFVV RFVS RFSS SSST VVST FFST".split(" ", -1));
  private static final Pattern DERIVATIVE = Pattern.compile("\\b(P|Epsilon)\\(");
  private static final Pattern TWO_MOMENTA = Pattern.compile("Epsilon|\\bP\\(\\S*(\\*P\\(|\\*\\*)");

  /** What takes a vertex of these spins out of the built-in form. */
  private static final Map<String, Pattern> UNUSUAL =
      Map.of(
          "FFV", DERIVATIVE,
          "FFS", DERIVATIVE,
          "VVVV", DERIVATIVE,
          "VVSS", DERIVATIVE,
          "VVV", TWO_MOMENTA,
          "VSS", TWO_MOMENTA,
          "FFT", Pattern.compile("Gamma\\([12]003,2,-"));

  private static final List<String> FOUR_QUARKS =
      List.of(
          "Identity(1,2)*Identity(3,4)",
          "Identity(1,4)*Identity(2,3)",
          "T(-1,2,1)*T(-1,4,3)",
          "T(-1,2,3)*T(-1,4,1)");
  private static final List<String> FOUR_OCTETS =
      List.of("f(-1,1,2)*f(3,4,-1)", "f(-1,1,3)*f(2,4,-1)", "f(-1,1,4)*f(2,3,-1)");
  private static final Pattern THIRD_MOMENTUM = Pattern.compile("P\\(-?\\d+,3\\)");
  private static final Pattern TERM_OF_VVVS =
      Pattern.compile(
          "(\\d+\\*)?(P\\((\\d),(?!\\3)[123]\\)\\*Metric\\(\\d,\\d\\)"
              + "|Epsilon\\(1,2,3,-1\\)\\*P\\(-1,[123]\\))");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*|\\*\\*");

  /** The C++ for the words of a formula, where it is not the word itself. */
  private static final Map<String, List<String>> FUNCTIONS =
      Map.of(
          "**", List.of("sqr", "pow"),
          "complex", List.of("ii"),
          "complexconjugate", List.of("conj"),
          "re", List.of("real"),
          "im", List.of("imag"));

  private Herwig() {}

  static Optional<Limit> limit(WrittenVertex vertex) {
    String spins = vertex.spins();
    if (spins.length() > 4) return Optional.of(Limit.HERWIG_LEGS);
    if (!BUILT_IN.contains(spins) && !GENERIC.contains(spins)) {
      return Optional.of(Limit.HERWIG_SPINS);
    }
    if (vertex.hasFormFactor()) return Optional.of(Limit.HERWIG_FORM_FACTOR);
    return colour(vertex).or(() -> lorentz(vertex));
  }

  private static Optional<Limit> lorentz(WrittenVertex vertex) {
    String spins = vertex.spins();
    if (spins.equals("VVVS")) return threeVectorsAndScalar(vertex);
    if (spins.equals("VVS")) {
      List<String> terms = terms(vertex).stream().filter(THIRD_MOMENTUM.asPredicate()).toList();
      if (terms.isEmpty()) return Optional.empty();
      return Optional.of(
          terms.stream().anyMatch(term -> term.contains("Metric(1,2)"))
              ? Limit.HERWIG_GENERIC
              : Limit.HERWIG_LOST_TERMS);
    }
    boolean generic =
        GENERIC.contains(spins)
            || (UNUSUAL.containsKey(spins) && vertex.hasFactor(UNUSUAL.get(spins)));
    return generic ? Optional.of(Limit.HERWIG_GENERIC) : Optional.empty();
  }

  /** Herwig takes the weight of one term for all of the scalar or the pseudoscalar form. */
  private static Optional<Limit> threeVectorsAndScalar(WrittenVertex vertex) {
    List<String> terms = terms(vertex);
    if (!terms.stream().allMatch(TERM_OF_VVVS.asMatchPredicate())) {
      return Optional.of(Limit.HERWIG_GENERIC);
    }
    String start = terms.size() == 6 ? "P(" : "Epsilon(";
    boolean whole =
        vertex.structures().size() == 1
            && terms.size() % 3 == 0
            && terms.stream().allMatch(term -> term.startsWith(start));
    return whole ? Optional.empty() : Optional.of(Limit.HERWIG_LOST_TERMS);
  }

  /** The products in the Lorentz structures, without their signs. */
  private static List<String> terms(WrittenVertex vertex) {
    return vertex.structures().stream()
        .flatMap(text -> Arrays.stream(text.split(" [+-] ", -1)))
        .toList();
  }

  /**
   * Herwig compares only as many structures as both it and the vertex have, and takes any unknown
   * one of four quarks for its last.
   */
  private static Optional<Limit> colour(WrittenVertex vertex) {
    List<String> given = vertex.colours();
    if (vertex.spins().equals("FFFF")
        && vertex.places(3).size() == 2
        && vertex.places(-3).size() == 2) {
      return FOUR_QUARKS.containsAll(given)
          ? Optional.empty()
          : Optional.of(Limit.HERWIG_OTHER_COLOUR);
    }
    List<String> known = known(vertex);
    if (known.equals(given)) return Optional.empty();
    int shared = Math.min(known.size(), given.size());
    boolean mistaken =
        vertex.places(8).size() == 4
            ? vertex.spins().equals("VVSS") && given.size() == 2 && FOUR_OCTETS.containsAll(given)
            : shared > 0 && known.subList(0, shared).equals(given.subList(0, shared));
    return Optional.of(mistaken ? Limit.HERWIG_OTHER_COLOUR : Limit.HERWIG_COLOUR);
  }

  /** The structures that Herwig has for the representations of the legs; none if it has none. */
  private static List<String> known(WrittenVertex vertex) {
    StringBuilder key = new StringBuilder();
    List<Integer> places = new ArrayList<>();
    for (int representation : List.of(8, 6, -6, 3, -3)) {
      for (int place : vertex.places(representation)) {
        key.append(' ').append(representation);
        places.add(place);
      }
    }
    String spins = vertex.spins();
    boolean three = spins.length() == 3;
    List<String> chains = List.of("T(A,-1,D)*T(B,C,-1)", "T(A,C,-1)*T(B,-1,D)");
    String commutator = "f(-1,A,B)*T(-1,C,D)";
    List<String> forms =
        switch (key.toString().strip()) {
          case "" -> List.of("1");
          case "3 -3", "6 -6", "8 8" -> {
            Collections.sort(places);
            yield List.of("Identity(A,B)");
          }
          case "8 3 -3" -> List.of("T(A,B,C)");
          case "8 6 -6" -> List.of("T6(A,B,C)");
          case "8 8 8" -> List.of("f(A,B,C)");
          case "6 -3 -3" -> three ? List.of("K6(A,B,C)") : List.of();
          case "-6 3 3" -> three ? List.of("K6Bar(A,B,C)") : List.of();
          case "3 3 3" -> three ? List.of("Epsilon(A,B,C)") : List.of();
          case "-3 -3 -3" -> three ? List.of("EpsilonBar(A,B,C)") : List.of();
          case "8 8 6 -6" -> chains.stream().map(form -> form.replace("T(", "T6(")).toList();
          case "8 8 3 -3" ->
              spins.equals("VVVV")
                  ? List.of(commutator, chains.get(0), chains.get(1))
                  : spins.endsWith("SS") ? chains : List.of(commutator);
          case "8 8 8 8" ->
              spins.equals("VVVV")
                  ? FOUR_OCTETS
                  : spins.equals("VVSS") ? FOUR_OCTETS.subList(1, 3) : List.of();
          default -> List.of();
        };
    List<String> texts = new ArrayList<>(forms);
    for (int i = 0; i < places.size(); i++) {
      char slot = (char) ('A' + i);
      int place = places.get(i);
      texts.replaceAll(
          text -> text.replace("(" + slot, "(" + place).replace("," + slot, "," + place));
    }
    return texts;
  }

  /**
   * A name in a formula that is the end of a function's name there. Herwig puts brackets after
   * both, so that {@code sqrt(t)} becomes {@code sqrt()(t())}.
   */
  static Optional<String> endOfFunction(String formula) {
    Set<String> functions = new HashSet<>();
    Set<String> names = new TreeSet<>();
    WORD.matcher(formula)
        .results()
        .forEach(
            word -> {
              if (FUNCTIONS.containsKey(word.group())) {
                functions.addAll(FUNCTIONS.get(word.group()));
              } else if (formula.startsWith("cmath.", word.start() - 6)) {
                functions.add(word.group());
              } else if (word.start() == 0
                  || !Character.isDigit(formula.charAt(word.start() - 1))) {
                names.add(word.group());
              }
            });
    return names.stream()
        .filter(name -> functions.stream().anyMatch(function -> function.endsWith(name)))
        .findFirst();
  }
}
