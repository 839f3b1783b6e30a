package org.feynix.expression.internal.symja.solving;

import static org.feynix.api.expr.Exprs.call;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.symja.bridge.Bridge;
import org.feynix.expression.internal.symja.bridge.Decimals;
import org.feynix.expression.internal.symja.bridge.Shield;
import org.feynix.expression.internal.symja.polynomials.Univariate;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Sums;
import org.jspecify.annotations.Nullable;

/** Reduce, for rational equations and inequalities in one variable, and Resolve. */
public final class Reduction implements Family {
  private static final int DIGITS = 60;

  @Override
  public String table() {
    return """
    Reduce: 1-3
    Resolve: 1-2
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    if (call.is("Resolve")) return new Quantifiers(call, evaluator).resolve();
    Decimals floats = new Decimals();
    Expr system = evaluator.evaluate(call("And", floats.exact(call.arg(0)).items()));
    if (system.equals(Exprs.TRUE) || system.equals(Exprs.FALSE)) return system;
    boolean real = call.arg(call.size() - 1).isSymbol("Reals");
    int count = call.size() - (real || call.arg(call.size() - 1).isSymbol("Complexes") ? 1 : 0);
    List<Expr> variables = count == 2 ? call.arg(1).items() : Solving.variables(system, evaluator);
    if (count > 2 || variables.size() != 1) throw Bridge.unanswered(call);
    Expr x = variables.get(0);
    real |= isOrdered(system);
    Expr value = real ? onLine(system, x, evaluator) : inPlane(system, x, evaluator);
    if (value == null) throw Bridge.unanswered(call);
    return floats.restore(evaluator.evaluate(value), evaluator);
  }

  /** Whether the system holds only where an inequality does, which makes its variable real. */
  static boolean isOrdered(Expr system) {
    if (system.is("And")) return system.args().stream().anyMatch(Reduction::isOrdered);
    if (system.is("Or")) return system.args().stream().allMatch(Reduction::isOrdered);
    String name = system.headName();
    return name.startsWith("Less") || name.startsWith("Greater") || system.is("Inequality");
  }

  /** A leading coefficient that may vanish makes a case of its own. */
  private static @Nullable Expr inPlane(Expr equation, Expr x, Evaluator evaluator) {
    if (!equation.is("Equal", 2)) return null;
    Univariate in = new Univariate(x, evaluator);
    List<Expr> coefficients =
        in.coefficients(evaluator.apply("Subtract", equation.arg(0), equation.arg(1)));
    if (coefficients == null) return null;
    List<Expr> cases = new ArrayList<>();
    List<Expr> vanishing = new ArrayList<>();
    for (int size = coefficients.size(); size > 1; size--) {
      Expr leading = coefficients.get(size - 1);
      if (Numbers.isZero(leading)) continue;
      Expr rest = call("Equal", in.polynomial(coefficients.subList(0, size)), Rational.ZERO);
      Expr present = call("Unequal", leading, Rational.ZERO);
      cases.add(call("And", call("And", vanishing), present, call("Roots", rest, x)));
      vanishing.add(call("Equal", leading, Rational.ZERO));
    }
    if (!coefficients.isEmpty()) vanishing.add(call("Equal", coefficients.get(0), Rational.ZERO));
    cases.add(call("And", vanishing));
    return call("Or", cases);
  }

  /** The truth of the system changes only at the zeros and poles of its comparisons. */
  static @Nullable Expr onLine(Expr system, Expr x, Evaluator evaluator) {
    TreeMap<Double, Expr> zeros = new TreeMap<>();
    Set<Expr> poles = new HashSet<>();
    Map<Expr, Set<Expr>> roots = new HashMap<>();
    Expr plain = signs(system, roots);
    if (plain == null) return null;
    Univariate in = new Univariate(x, evaluator);
    for (Map.Entry<Expr, Set<Expr>> entry : roots.entrySet()) {
      Expr fraction = evaluator.apply("Together", entry.getKey());
      for (String part : List.of("Numerator", "Denominator")) {
        Expr polynomial = evaluator.apply(part, fraction);
        List<Expr> coefficients = in.coefficients(polynomial);
        if (coefficients == null || coefficients.isEmpty()) return null;
        if (!coefficients.stream().allMatch(c -> Numbers.isReal(evaluator.apply("N", c)))) {
          return null;
        }
        if (coefficients.size() == 1) continue;
        List<Expr> own = addZeros(polynomial, x, zeros, evaluator);
        if (own == null) return null;
        (part.equals("Numerator") ? entry.getValue() : poles).addAll(own);
      }
    }
    List<Expr> points = new ArrayList<>(zeros.values());
    List<Double> places = new ArrayList<>(zeros.keySet());
    List<Expr> ranges = new ArrayList<>();
    int from = -1;
    // The even cells are the open intervals, and the odd ones the points between them.
    for (int cell = 0; cell <= 2 * points.size() + 1; cell++) {
      boolean holds = false;
      if (cell <= 2 * points.size()) {
        Expr sample = cell % 2 == 1 ? points.get(cell / 2) : between(places, cell / 2);
        if (poles.contains(sample)) sample = null;
        Expr truth = sample == null ? Exprs.FALSE : truth(plain, roots, in, sample, evaluator);
        holds = truth.equals(Exprs.TRUE);
        if (!holds && !truth.equals(Exprs.FALSE)) return null;
      }
      if (holds && from < 0) from = cell;
      if (!holds && from >= 0) {
        ranges.add(range(x, points, from, cell - 1));
        from = -1;
      }
    }
    return call("Or", ranges);
  }

  /** Adds the real zeros by their places and returns them, or null if two cannot be told apart. */
  static @Nullable List<Expr> addZeros(
      Expr polynomial, Expr x, Map<Double, Expr> zeros, Evaluator evaluator) {
    List<Expr> own = new ArrayList<>();
    Expr equation = call("Equal", polynomial, Rational.ZERO);
    for (Expr solution : evaluator.apply("Solve", equation, x, new Symbol("Reals")).args()) {
      Expr root = solution.arg(0).arg(1);
      Expr place = evaluator.apply("N", root, Rational.of(DIGITS));
      if (!Numbers.isReal(place)) return null;
      if (!zeros.computeIfAbsent(Numbers.toDouble(place), unused -> root).equals(root)) return null;
      own.add(root);
    }
    return own;
  }

  private static Expr truth(
      Expr plain, Map<Expr, Set<Expr>> roots, Univariate in, Expr point, Evaluator evaluator) {
    return evaluator.evaluate(
        plain.replace(
            part ->
                Optional.ofNullable(part.is("Sign", 1) ? roots.get(part.arg(0)) : null)
                    .map(
                        own ->
                            own.contains(point)
                                ? Rational.ZERO
                                : call(
                                    "Sign",
                                    call("N", in.at(part.arg(0), point), Rational.of(DIGITS))))));
  }

  static Expr between(List<Double> places, int next) {
    if (places.isEmpty()) return Rational.ZERO;
    double far = 1 + 2 * (Math.abs(places.get(0)) + Math.abs(places.get(places.size() - 1)));
    double low = next == 0 ? -far : places.get(next - 1);
    double high = next == places.size() ? far : places.get(next);
    return Rational.of(BigDecimal.valueOf((low + high) / 2));
  }

  private static Expr range(Expr x, List<Expr> points, int from, int to) {
    if (from == to && from % 2 == 1) return call("Equal", x, points.get(from / 2));
    boolean unbounded = to == 2 * points.size();
    String upper = to % 2 == 1 ? "LessEqual" : "Less";
    if (from == 0) return unbounded ? Exprs.TRUE : call(upper, x, points.get(to / 2));
    Expr low = points.get((from - 1) / 2);
    if (unbounded) return call(from % 2 == 1 ? "GreaterEqual" : "Greater", x, low);
    String lower = from % 2 == 1 ? "LessEqual" : "Less";
    return lower.equals(upper)
        ? call(lower, low, x, points.get(to / 2))
        : call("Inequality", low, new Symbol(lower), x, new Symbol(upper), points.get(to / 2));
  }

  /** The system as comparisons of signs with zero, whose arguments become keys of the map. */
  static @Nullable Expr signs(Expr system, Map<Expr, Set<Expr>> differences) {
    List<Expr> parts = new ArrayList<>();
    if (system.is("And") || system.is("Or") || system.is("Not")) {
      for (Expr part : system.args()) {
        Expr plain = signs(part, differences);
        if (plain == null) return null;
        parts.add(plain);
      }
      return call(system.headName(), parts);
    }
    int stride = system.is("Inequality") ? 2 : 1;
    if (stride == 1 && !Shield.isComparison(system)) return null;
    if (system.is("Unequal") && system.args().size() > 2) return null;
    for (int i = stride; i < system.args().size(); i += stride) {
      Expr difference = Sums.minus(system.arg(i - stride), system.arg(i));
      differences.putIfAbsent(difference, new HashSet<>());
      Expr relation = stride == 1 ? new Symbol(system.headName()) : system.arg(i - 1);
      parts.add(Call.of(relation, call("Sign", difference), Rational.ZERO));
    }
    return call("And", parts);
  }
}
