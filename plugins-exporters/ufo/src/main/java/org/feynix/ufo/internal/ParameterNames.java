package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.Reporter;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.ufo.internal.python.Python;

/**
 * The names of the parameters. They become variables of Python, Fortran and C++, so they differ by
 * more than case, and none is a name by which a reader means something else.
 */
final class ParameterNames {
  /** MadGraph's Fortran tells the inputs apart by so many characters. */
  private static final int SIGNIFICANT = 16;

  /** MadGraph takes these for its own, in any case of letters. */
  private static final List<String> SPECIAL = List.of("aS", "G", "MU_R", "aEWM1", "ZERO");

  /** MadGraph looks for these, so they come before those that differ only by case. */
  private static final List<String> CUSTOMARY = List.of("aEW", "Gf", "MZ", "MW");

  private static final String UFO =
      "cmath complex complexconjugate re im abs cond csc sec cot acsc asec Parameter"
          + " all_parameters division";

  /** The words of C++, and those of the code that Sherpa and Herwig write. */
  private static final String CPP =
      "auto bool case catch char compl const default delete do double enum explicit export extern"
          + " false float friend goto inline int long mutable namespace new operator private"
          + " protected public register short signed sizeof static struct switch template this"
          + " throw true typedef typename union unsigned using virtual void volatile xor"
          + " sin cos tan asin acos atan exp log sqrt sqr pow conj real imag min max pi ii"
          + " norm left right Complex GeV GeV2";

  /** For these GoSam puts in its own numbers of flavours, and MadGraph the imaginary unit. */
  private static final String REPLACED = "Nf Nfgen Nfrat complexi";

  private static final Set<String> WORDS =
      Set.of(String.join(" ", UFO, CPP, REPLACED).split(" ", -1));

  /** The couplings, and GoSam's names for them and for numbers. */
  private static final Pattern NUMBERED = Pattern.compile("(?i)(GC_?|float)\\d+");

  private final Python identifiers = new Python(false, ParameterNames::isReserved);
  private final Map<Expr, String> names = new HashMap<>();

  ParameterNames(Model model, Reporter reporter) {
    keepSpecial(model);
    List<Variable> variables = new ArrayList<>(model.variables().values());
    variables.sort(
        Comparator.comparing((Variable variable) -> !CUSTOMARY.contains(variable.name()))
            .thenComparing(variable -> !variable.isInput()));
    Set<String> beginnings = new HashSet<>();
    List<String> changes = new ArrayList<>();
    for (Variable variable : variables) {
      String name = names.computeIfAbsent(variable.symbol(), key -> claim(variable.name()));
      while (variable.isInput() && !beginnings.add(beginning(name))) {
        name = claim(name.substring(0, Math.min(name.length(), SIGNIFICANT - 4)));
        names.put(variable.symbol(), name);
      }
      if (!name.equals(Python.spelt(variable.name()))) {
        changes.add(Names.ascii(variable.name()) + " is " + name);
      }
    }
    if (!changes.isEmpty()) {
      reporter.note(
          "to keep readers of the UFO from confusing names, "
              + String.join(", ", changes.subList(0, Math.min(changes.size(), 5)))
              + (changes.size() > 5 ? ", and " + (changes.size() - 5) + " more differ" : ""));
    }
  }

  String of(Variable variable) {
    return Objects.requireNonNull(names.get(variable.symbol()));
  }

  /** A new name. */
  String claim(String wanted) {
    return identifiers.identifier(wanted);
  }

  /**
   * MadGraph lets aS run and sets G from it, whatever the model means by them. Without an aS it
   * sets G to 4.16.
   */
  private void keepSpecial(Model model) {
    for (String name : List.of("MU_R", "aEWM1")) {
      called(model, name).ifPresent(variable -> names.put(variable.symbol(), name));
    }
    Optional<Variable> alpha =
        called(model, "aS")
            .filter(variable -> isStrong(model, variable))
            .or(
                () ->
                    model.variables().values().stream()
                        .filter(variable -> isAlphaS(variable) && hasStrongOrder(model, variable))
                        .findFirst());
    if (alpha.isEmpty()) return;
    names.put(alpha.get().symbol(), "aS");
    Complex coupling = Complex.of(Math.sqrt(4 * Math.PI * model.value(alpha.get().symbol()).re()));
    called(model, "G")
        .filter(variable -> model.value(variable.symbol()).minus(coupling).abs() < 1e-9)
        .ifPresent(variable -> names.put(variable.symbol(), "G"));
  }

  private static Optional<Variable> called(Model model, String name) {
    return model.variables().values().stream()
        .filter(variable -> variable.name().equals(name))
        .findFirst();
  }

  private static boolean isStrong(Model model, Variable variable) {
    return isAlphaS(variable) || hasStrongOrder(model, variable);
  }

  /** Whether it has the order QCD, or a parameter has that is computed from it. */
  private static boolean hasStrongOrder(Model model, Variable variable) {
    return model.variables().values().stream()
        .filter(other -> other.orders().containsKey("QCD"))
        .anyMatch(
            other -> other.equals(variable) || other.value().contains(variable.symbol()::equals));
  }

  /** The accord of Les Houches gives α_s its place in a card. */
  private static boolean isAlphaS(Variable variable) {
    Optional<CardEntry> entry = variable.entry();
    return entry.isPresent()
        && entry.get().block().equalsIgnoreCase("SMINPUTS")
        && entry.get().code().equals(List.of(3));
  }

  private static boolean isReserved(String name) {
    return WORDS.contains(name)
        || NUMBERED.matcher(name).matches()
        || SPECIAL.stream().anyMatch(name::equalsIgnoreCase);
  }

  private static String beginning(String name) {
    return name.substring(0, Math.min(name.length(), SIGNIFICANT)).toLowerCase(Locale.ROOT);
  }
}
