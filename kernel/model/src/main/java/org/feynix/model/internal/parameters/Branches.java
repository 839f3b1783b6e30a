package org.feynix.model.internal.parameters;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Variable;

/**
 * Test points at which the switches in a formula, such as steps and conditions, are forced each
 * way. No choice of random inputs is sure to reach a branch, so none is looked for.
 */
public final class Branches {
  /** With more ways than this, whatever depends on a switch counts as not zero. */
  private static final int MOST_WAYS = 256;

  private final Map<Expr, Variable> variables;
  private final Predicate<Variable> varies;
  private final Formulas generic;
  private final Map<Expr, Set<Expr>> switches = new ConcurrentHashMap<>();
  private final Map<Expr, Boolean> varying = new ConcurrentHashMap<>();
  private final Map<Set<Expr>, List<Formulas>> points = new ConcurrentHashMap<>();

  Branches(Map<Expr, Variable> variables, Predicate<Variable> varies, Formulas generic) {
    this.variables = variables;
    this.varies = varies;
    this.generic = generic;
  }

  public List<Formulas> points(Expr formula) {
    Set<Expr> found = new HashSet<>();
    collect(formula, true, false, found);
    return found.isEmpty() ? List.of() : points.computeIfAbsent(found, this::everyWay);
  }

  /** An absolute value is a switch only where it can cancel, as in |x| + x: where it is linear. */
  private void collect(Expr formula, boolean linear, boolean inValue, Set<Expr> found) {
    if (!Formulas.isOperation(formula)) {
      found.addAll(switchesOf(formula));
      return;
    }
    boolean isSwitch =
        switch (formula.headName()) {
          case "cond", "UnitStep", "HeavisideTheta" -> varies(formula.arg(0));
          case "Min", "Max" -> varies(formula);
          case "Sign", "Abs" ->
              (linear || formula.is("Sign"))
                  && varies(formula)
                  && generic.evaluate(formula.arg(0)).im() == 0;
          default -> false;
        };
    if (isSwitch) found.add(formula);
    if (inValue && isBelowThreshold(formula)) found.add(formula);
    boolean stillLinear = linear && (isSwitch || formula.is("Plus") || formula.is("Times"));
    for (Expr part : isSwitch ? outcomes(formula) : formula.args()) {
      collect(part, stillLinear, inValue, found);
    }
  }

  /**
   * Whether this is a real or imaginary part that is zero on one side of a cut. It counts only in
   * the value of a parameter: elsewhere, Im asks whether a formula is real.
   */
  private boolean isBelowThreshold(Expr part) {
    return (part.is("Re") || part.is("Im"))
        && hasCut(part.arg(0))
        && generic.evaluate(part).abs() == 0;
  }

  private boolean hasCut(Expr formula) {
    Variable variable = variables.get(formula);
    if (variable != null) return variable.complex() && hasCut(variable.value());
    boolean cut =
        formula.is("Power", 2)
            ? formula.arg(1).intValue().isEmpty() && varies(formula.arg(0))
            : formula.headName().matches("Log|Sqrt|Arc(?!Tan$).*") && varies(formula);
    return cut || formula.args().stream().anyMatch(this::hasCut);
  }

  private Set<Expr> switchesOf(Expr symbol) {
    Variable variable = variables.get(symbol);
    if (variable == null || varies.test(variable)) return Set.of();
    Set<Expr> found = switches.get(symbol);
    if (found == null) {
      found = new HashSet<>();
      collect(variable.value(), true, true, found);
      switches.put(symbol, found);
    }
    return found;
  }

  private boolean varies(Expr formula) {
    if (Formulas.isOperation(formula)) return formula.args().stream().anyMatch(this::varies);
    Boolean known = varying.get(formula);
    if (known == null) {
      Variable variable = variables.get(formula);
      known = variable == null || varies.test(variable) || varies(variable.value());
      varying.put(formula, known);
    }
    return known;
  }

  private static List<Expr> outcomes(Expr choice) {
    return switch (choice.headName()) {
      case "cond" -> choice.args().subList(1, 3);
      case "Min", "Max" -> choice.args();
      case "Abs" -> List.of(choice.arg(0), Exprs.negate(choice.arg(0)));
      case "Re", "Im" ->
          List.of(Exprs.call("Abs", Exprs.call("Plus", choice.arg(0))), Rational.ZERO);
      case "Sign" -> List.of(Rational.ONE, Exprs.integer(-1));
      default -> List.of(Rational.ONE, Rational.ZERO);
    };
  }

  /** What decides a switch. Those that ask the same go the same way, so identities hold on. */
  private static Expr question(Expr choice) {
    return switch (choice.headName()) {
      case "cond" -> Exprs.call("Equal", choice.arg(0));
      case "Min", "Max", "Re", "Im" -> choice;
      default -> Exprs.call("Positive", choice.arg(0));
    };
  }

  private List<Formulas> everyWay(Set<Expr> found) {
    List<Map<Expr, Expr>> ways = List.of(Map.of());
    for (List<Expr> alike :
        found.stream().collect(Collectors.groupingBy(Branches::question)).values()) {
      List<Map<Expr, Expr>> longer = new ArrayList<>();
      for (int taken = 0; taken < outcomes(alike.get(0)).size(); taken++) {
        for (Map<Expr, Expr> way : ways) {
          Map<Expr, Expr> next = new HashMap<>(way);
          for (Expr choice : alike) next.put(choice, outcomes(choice).get(taken));
          longer.add(next);
        }
      }
      if (longer.size() > MOST_WAYS) {
        Map<Expr, Expr> unknown = new HashMap<>();
        found.forEach(choice -> unknown.put(choice, Exprs.symbol("Indeterminate")));
        return List.of(point(unknown, new ConcurrentHashMap<>()));
      }
      ways = longer;
    }
    return ways.stream().map(way -> point(way, new ConcurrentHashMap<>())).toList();
  }

  private Formulas point(Map<Expr, Expr> way, Map<Expr, Complex> values) {
    return new Formulas(leaf -> value(leaf, way, values), Points.CANCELLATION).replacing(way);
  }

  private Complex value(Expr leaf, Map<Expr, Expr> way, Map<Expr, Complex> values) {
    Variable variable = variables.get(leaf);
    if (variable == null || switchesOf(leaf).isEmpty()) return generic.evaluate(leaf);
    Complex value = values.get(leaf);
    if (value == null) {
      value = point(way, values).evaluate(variable.value());
      values.put(leaf, value);
    }
    return value;
  }
}
