package org.feynix.model.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * Turns the rules of {@code UpdateParameters} into inputs. An internal parameter that follows from
 * a single input, as gs does from aS, is set through that input.
 */
final class Updates {
  private static final int STEPS_PER_DECADE = 40;
  private static final int DECADES = 30;

  private Updates() {}

  static Map<Expr, Double> inputs(Model model, Map<Expr, Double> rules, Reporter reporter) {
    Map<Expr, Double> inputs = new LinkedHashMap<>();
    Map<Expr, Expr> causes = new HashMap<>();
    rules.forEach(
        (key, value) -> {
          Optional<Variable> named = Models.variable(model, key);
          // A mass that is declared as zero is no input, and may still be told to be zero.
          if (named.isEmpty() && value == 0 && isZero(model, key)) return;
          Optional<Map.Entry<Expr, Double>> setting =
              named.isEmpty() || named.get().isInput()
                  ? Optional.of(Map.entry(named.map(Variable::symbol).orElse(key), value))
                  : through(model, named.get(), value, reporter);
          if (setting.isEmpty()) return;
          Expr input = setting.get().getKey();
          Double earlier = inputs.put(input, setting.get().getValue());
          Expr other = causes.put(input, key);
          if (earlier != null && !close(earlier, setting.get().getValue())) {
            throw new FeynixException(
                "the rules for " + other + " and " + key + " give " + input + " different values");
          }
        });
    return inputs;
  }

  private static boolean isZero(Model model, Expr key) {
    return model.resolve(key).filter(Rational.ZERO::equals).isPresent();
  }

  private static Optional<Map.Entry<Expr, Double>> through(
      Model model, Variable internal, double target, Reporter reporter) {
    Set<Variable> chain = new LinkedHashSet<>();
    collect(model, internal, chain);
    List<Expr> sources = chain.stream().filter(Variable::isInput).map(Variable::symbol).toList();
    Expr name = internal.symbol();
    if (sources.size() != 1) {
      reporter.departure(
          null,
          name
              + " keeps its value: it is an internal parameter, and follows from "
              + (sources.isEmpty() ? "no input" : "the inputs " + sources));
      return Optional.empty();
    }
    Expr input = sources.get(0);
    double solution =
        solve(x -> value(chain, name, x), target, model.value(input).re())
            .orElseThrow(
                () ->
                    new FeynixException(
                        name
                            + " is an internal parameter, and no value of its input "
                            + input
                            + " was found that makes it "
                            + target));
    reporter.warn(
        null,
        name
            + " is an internal parameter, so its input "
            + input
            + " is set to "
            + solution
            + "; FeynRules would ignore this rule");
    return Optional.of(Map.entry(input, solution));
  }

  /** A variable and all that it depends on, each after those that it needs. */
  private static void collect(Model model, Variable variable, Set<Variable> chain) {
    for (Expr leaf : variable.isInput() ? Set.<Expr>of() : Formulas.leaves(variable.value())) {
      Variable needed = model.variables().get(leaf);
      if (needed != null && !chain.contains(needed)) collect(model, needed, chain);
    }
    chain.add(variable);
  }

  /** The value of a variable at a value of the only input, or NaN where it is not real. */
  private static double value(Set<Variable> chain, Expr name, double input) {
    Complex none = Complex.of(Double.NaN);
    Map<Expr, Complex> values = new HashMap<>();
    Formulas formulas = new Formulas(leaf -> values.getOrDefault(leaf, none), 0);
    for (Variable variable : chain) {
      values.put(
          variable.symbol(),
          variable.isInput() ? Complex.of(input) : formulas.evaluate(variable.value()));
    }
    Complex value = values.getOrDefault(name, none);
    return Math.abs(value.im()) <= 1e-12 * value.abs() ? value.re() : Double.NaN;
  }

  /** Searches the cells of a logarithmic grid, beginning with those nearest to a start. */
  private static Optional<Double> solve(DoubleUnaryOperator function, double target, double start) {
    Set<Double> points = new TreeSet<>(List.of(0.0, start));
    for (int step = -DECADES * STEPS_PER_DECADE; step <= DECADES * STEPS_PER_DECADE; step++) {
      double size = Math.pow(10, (double) step / STEPS_PER_DECADE);
      points.addAll(List.of(size, -size));
    }
    List<Double> grid = new ArrayList<>(points);
    return IntStream.range(1, grid.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(i -> Math.abs((grid.get(i - 1) + grid.get(i)) / 2 - start)))
        .map(i -> bisect(x -> function.applyAsDouble(x) - target, grid.get(i - 1), grid.get(i)))
        .filter(x -> Double.isFinite(x) && close(target, function.applyAsDouble(x)))
        .findFirst();
  }

  /** The place of a change of sign, or NaN. */
  private static double bisect(DoubleUnaryOperator function, double from, double to) {
    double atFrom = function.applyAsDouble(from);
    double atTo = function.applyAsDouble(to);
    if (atFrom == 0 || atTo == 0) return atFrom == 0 ? from : to;
    if (!(Math.signum(atFrom) * Math.signum(atTo) < 0)) return Double.NaN;
    double low = from;
    double high = to;
    for (int round = 0; round < 60; round++) {
      double middle = (low + high) / 2;
      if (Math.signum(function.applyAsDouble(middle)) == Math.signum(atFrom)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static boolean close(double wanted, double found) {
    return Math.abs(wanted - found) <= 1e-9 * (wanted == 0 ? 1e-3 : Math.abs(wanted));
  }
}
