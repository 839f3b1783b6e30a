package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.vertex.Scalar;

/**
 * Multiplies out the formulas of a list. Parameters stay as they are written, so that a mass
 * cancels before a restriction makes it zero. Labels, {@code FR$Eps} and the two answers to a
 * condition are atoms.
 */
final class Expansion {
  static final Symbol EPSILON = symbol("FR$Eps");
  static final String LABEL = "IPL";

  /** The heads of atoms that are 1 if their argument is zero, or is not, and otherwise 0. */
  static final String ZERO = "Feynix$Zero";

  static final String NOT_ZERO = "Feynix$NotZero";

  private final Restriction restriction;
  private final Map<Expr, Expr> abbreviations;
  private final Set<Expr> open = new HashSet<>();
  private final Map<Expr, Scalar> known = new HashMap<>();

  /** The {@code abbreviations} are replaced by their formulas. */
  Expansion(Restriction restriction, Map<Expr, Expr> abbreviations) {
    this.restriction = restriction;
    this.abbreviations = abbreviations;
  }

  /** The factor of each product of tensors. */
  Map<List<Expr>, Scalar> of(Expr formula) {
    if (Structures.isTensor(formula)) return Map.of(List.of(formula), Scalar.ONE);
    if (known.containsKey(formula) || !formula.contains(Structures::isTensor)) {
      return Map.of(List.of(), scalar(formula));
    }
    if (formula.is("Power", 2) && formula.arg(1).intValue().orElse(0) == 2) {
      return of(call("Times", formula.arg(0), formula.arg(0)));
    }
    if (formula.is("Plus")) {
      Map<List<Expr>, List<Scalar>> parts = new LinkedHashMap<>();
      for (Expr term : formula.args()) {
        of(term).forEach((tensors, factor) -> add(parts, tensors, factor));
      }
      return summed(parts);
    }
    if (!formula.is("Times")) {
      throw new FeynixException("a tensor stands inside " + formula.name() + "[...]");
    }
    Map<List<Expr>, Scalar> product = Map.of(List.of(), Scalar.ONE);
    for (Expr factor : formula.args()) product = product(product, of(factor));
    return product;
  }

  private static Map<List<Expr>, Scalar> product(
      Map<List<Expr>, Scalar> left, Map<List<Expr>, Scalar> right) {
    Map<List<Expr>, List<Scalar>> parts = new LinkedHashMap<>();
    left.forEach(
        (first, a) ->
            right.forEach(
                (second, b) -> {
                  List<Expr> both = new ArrayList<>(first);
                  both.addAll(second);
                  add(parts, both, a.times(b));
                }));
    return summed(parts);
  }

  private static void add(Map<List<Expr>, List<Scalar>> parts, List<Expr> tensors, Scalar factor) {
    parts.computeIfAbsent(tensors, key -> new ArrayList<>()).add(factor);
  }

  private static Map<List<Expr>, Scalar> summed(Map<List<Expr>, List<Scalar>> parts) {
    Map<List<Expr>, Scalar> sums = new LinkedHashMap<>();
    parts.forEach((tensors, factors) -> sums.put(tensors, Scalar.sum(factors)));
    return sums;
  }

  private Scalar scalar(Expr formula) {
    Scalar value = known.get(formula);
    if (value == null) {
      if (formula.is("Plus")) {
        value = Scalar.sum(formula.args().stream().map(this::scalar).toList());
      } else if (formula.is("Times")) {
        value = Scalar.ONE;
        for (Expr factor : formula.args()) value = value.times(scalar(factor));
      } else {
        value = Formulas.isOperation(formula) ? Scalar.of(formula, this::scalar) : leaf(formula);
      }
      known.put(formula, value);
    }
    return value;
  }

  private Scalar leaf(Expr leaf) {
    if (leaf.isSymbol("I")) return Scalar.I;
    if (leaf.is("If", 3)) {
      return answer(leaf.arg(0), true)
          .times(scalar(leaf.arg(1)))
          .plus(answer(leaf.arg(0), false).times(scalar(leaf.arg(2))));
    }
    Expr meaning = abbreviations.get(leaf);
    if (meaning == null) {
      return Scalar.atom(leaf, leaf.equals(EPSILON) || leaf.is(LABEL) || restriction.isReal(leaf));
    }
    if (!open.add(leaf)) throw new FeynixException(leaf + " is defined in terms of itself");
    return scalar(meaning);
  }

  /** 1 if the condition has this value, else 0. */
  private static Scalar answer(Expr condition, boolean value) {
    Expr choice = Conditions.choice(condition, integer(value ? 1 : 0), integer(value ? 0 : 1));
    return guarded(choice);
  }

  private static Scalar guarded(Expr choice) {
    if (choice instanceof Rational number) return Scalar.of(number);
    return Scalar.atom(call(ZERO, choice.arg(0)), true)
        .times(guarded(choice.arg(1)))
        .plus(Scalar.atom(call(NOT_ZERO, choice.arg(0)), true).times(guarded(choice.arg(2))));
  }
}
