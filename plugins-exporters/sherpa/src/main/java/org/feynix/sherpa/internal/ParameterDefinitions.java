package org.feynix.sherpa.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * The names that formulas can use, and {@code param_definition.dat}.
 *
 * <p>Sherpa gives each name the type R or C. It stops with "Invalid syntax" at arithmetic on an R
 * that is negative, so such a value is given the type C here.
 */
final class ParameterDefinitions {
  /** Adding it makes a value complex, and puts a negative one on the upper side of the cut. */
  static final Expr COMPLEX_ZERO = symbol("(0,0)");

  /**
   * Names are replaced as text, also in the exponent of a number; "2e-1" is read as a number even
   * at the end of a name; GF is Sherpa's; and three words end a block of the card even in a
   * comment.
   */
  private static final Pattern RESERVED = Pattern.compile("e|.*\\d[eE]|GF|(?i:block|decay|dummy)");

  private final Model model;
  private final Names names = new Names(Integer.MAX_VALUE, true, RESERVED.asMatchPredicate());
  private final Map<Expr, String> inputNames = new HashMap<>();
  private final Map<Expr, Expr> references = new HashMap<>();
  private final Map<Expr, Expr> parts = new HashMap<>();
  private final Set<Expr> complexNames = new HashSet<>(Set.of(COMPLEX_ZERO));
  private final StringBuilder text = new StringBuilder(SherpaFormulas.HEADER);

  ParameterDefinitions(Model model) {
    this.model = model;
    for (Variable variable : model.variables().values()) {
      if (variable.isInput()) inputNames.put(variable.symbol(), names.identifier(variable.name()));
    }
    // Sherpa sets aS itself, and would not let a definition change it.
    names.claim("aS");
  }

  String inputName(Variable input) {
    return Objects.requireNonNull(inputNames.get(input.symbol()));
  }

  /** Whether a formula has referred to the input so far. */
  boolean uses(Variable input) {
    return references.containsKey(input.symbol());
  }

  /** What stands in a formula for an input, or for an internal parameter that is defined. */
  Expr reference(Expr variable) {
    return references.computeIfAbsent(
        variable,
        input -> {
          String name = Objects.requireNonNull(inputNames.get(input), input::toString);
          return model.value(input).re() < 0
              ? line(
                  name + "C", symbol(name), true, "Sherpa takes a negative input only as complex")
              : symbol(name);
        });
  }

  void define(Variable variable, Expr translated, boolean positive) {
    references.put(
        variable.symbol(),
        line(
            variable.name(),
            translated,
            !positive || isComplex(translated),
            variable.description()));
  }

  /** A name for a piece of a long formula. */
  Expr part(Expr translated) {
    return parts.computeIfAbsent(
        translated, key -> line("part" + (parts.size() + 1), key, true, ""));
  }

  /** Whether Sherpa's result for the formula has the type C, whatever its value. */
  boolean isComplex(Expr translated) {
    return translated.is("Complex")
        || complexNames.contains(translated)
        || (!translated.is("Real")
            && !translated.is("Imag")
            && translated.args().stream().anyMatch(this::isComplex));
  }

  private Expr line(String wanted, Expr translated, boolean complex, String description) {
    Expr name = symbol(names.identifier(wanted));
    if (complex) complexNames.add(name);
    String comment = SherpaFormulas.comment(description);
    text.append(name)
        .append(" = ")
        .append(SherpaFormulas.word(translated))
        .append(complex ? " C" : " R")
        .append(comment.isEmpty() ? "" : " ! " + comment)
        .append('\n');
    return name;
  }

  String text() {
    return text.toString();
  }
}
