package org.feynix.rge.internal.formula;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;

/** The beta functions at the inputs, of the couplings and of the parameters in them. */
public final class Slopes {
  private static final double ROUNDING = 1e-10;
  private static final double STEP = 1e-30;

  private final Map<String, List<Complex>> slopes = new LinkedHashMap<>();
  private final Set<String> split = new LinkedHashSet<>();
  private final Map<Expr, List<Complex>> parts = new LinkedHashMap<>();
  private final Map<Expr, List<Complex>> products = new LinkedHashMap<>();
  private final Map<Expr, Complex> constants;

  public Slopes(Equations equations) {
    constants = equations.constants();
    Flow flow = new Flow(equations);
    List<double[]> orders = new ArrayList<>();
    for (int loop = 1; loop <= equations.loops(); loop++) {
      orders.add(flow.order(loop, flow.initial()));
    }
    for (int i = 0; i < equations.functions().size(); i++) {
      Coupling coupling = equations.functions().get(i).coupling();
      for (int entry = 0; entry < coupling.entries().size(); entry++) {
        int at = flow.offset(i) + 2 * entry;
        List<Complex> slope =
            orders.stream().map(order -> new Complex(order[at], order[at + 1])).toList();
        record(coupling.entryName(entry), slope);
        solve(coupling.entries().get(entry), coupling.values().get(entry), slope);
      }
    }
    parts.forEach(
        (part, slope) -> {
          Complex value = constants.getOrDefault(part.arg(0), Complex.I);
          if (part.is("Re") && value.im() == 0) slopes.putIfAbsent(name(part.arg(0)), slope);
        });
    slopes.keySet().removeAll(split);
    new LinkedHashMap<>(products).forEach(this::solveProduct);
    slopes.keySet().removeAll(split);
  }

  /** The orders of each beta function, by names such as {@code yu[1,2]}. */
  public Map<String, List<Complex>> byName() {
    return slopes;
  }

  /** The parameters that stand in several couplings which do not run alike. */
  public Set<String> split() {
    return split;
  }

  private void record(String name, List<Complex> slope) {
    List<Complex> earlier = slopes.putIfAbsent(name, slope);
    for (int i = 0; earlier != null && i < slope.size(); i++) {
      if (earlier.get(i).minus(slope.get(i)).abs() > ROUNDING * slope.get(i).abs()) split.add(name);
    }
  }

  /** The one factor of a product whose running is not known otherwise, as A is in A y. */
  private void solveProduct(Expr product, List<Complex> slope) {
    Formulas values = new Formulas(leaf -> constants.getOrDefault(leaf, Complex.ZERO), 0);
    List<Expr> known = new ArrayList<>();
    List<Expr> unknown = new ArrayList<>();
    for (Expr factor : product.args()) {
      (isNumber(factor) || slopes.containsKey(name(factor)) ? known : unknown).add(factor);
    }
    Complex others = values.evaluate(times(known));
    if (unknown.size() != 1 || others.abs() == 0) return;
    Complex value = values.evaluate(unknown.get(0));
    List<Complex> own = new ArrayList<>(map(slope, others.inverse()::times));
    for (Expr factor : known) {
      List<Complex> orders = slopes.getOrDefault(name(factor), List.of());
      Complex weight = value.times(values.evaluate(factor).inverse());
      for (int i = 0; i < orders.size(); i++) {
        own.set(i, own.get(i).minus(weight.times(orders.get(i))));
      }
    }
    solve(unknown.get(0), value, own);
  }

  /** Undoes the operations around a parameter, given the value and the slope of the formula. */
  private void solve(Expr formula, Complex value, List<Complex> slope) {
    if (formula.is("Times")) {
      List<Expr> rest = formula.args().stream().filter(factor -> !isNumber(factor)).toList();
      if (rest.size() != 1) {
        products.put(formula, slope);
        return;
      }
      Complex inverse = numberIn(formula).inverse();
      solve(rest.get(0), value.times(inverse), map(slope, inverse::times));
    } else if (formula.is("Conjugate", 1)) {
      solve(formula.arg(0), value.conjugate(), map(slope, Complex::conjugate));
    } else if (formula.is("Power", 2) && formula.arg(1) instanceof Rational exponent) {
      Complex base = constants.get(formula.arg(0));
      if (base == null || value.abs() == 0) return;
      Complex factor = base.times(value.times(exponent.doubleValue()).inverse());
      solve(formula.arg(0), base, map(slope, factor::times));
    } else if (formula.is("Re", 1) || formula.is("Im", 1)) {
      parts.put(formula, slope);
      List<Complex> re = parts.get(call("Re", formula.arg(0)));
      List<Complex> im = parts.get(call("Im", formula.arg(0)));
      if (re == null || im == null) return;
      record(
          name(formula.arg(0)),
          IntStream.range(0, re.size())
              .mapToObj(i -> new Complex(re.get(i).re(), im.get(i).re()))
              .toList());
    } else if (!Formulas.isOperation(formula)) {
      record(name(formula), slope);
    } else if (formula.is("Plus") && isSymmetrised(formula)) {
      double share = 1.0 / formula.args().size();
      for (Expr term : formula.args()) {
        solve(term, value.times(share), map(slope, order -> order.times(share)));
      }
    } else if (Formulas.leaves(formula).size() == 1) {
      solveFunction(formula, slope);
    } else if (formula.is("Plus", 2)) {
      solveParts(formula.arg(0), formula.arg(1), value, slope);
    }
  }

  /** Whether the terms are equal components of a tensor, whose indices differ by their order. */
  private boolean isSymmetrised(Expr sum) {
    if (!constants.keySet().containsAll(Formulas.leaves(sum))) return false;
    Formulas values = new Formulas(leaf -> Objects.requireNonNull(constants.get(leaf)), 0);
    Complex first = values.evaluate(sum.arg(0));
    return Formulas.leaves(sum).stream()
                .map(
                    leaf ->
                        leaf.name() + leaf.args().stream().map(Expr::toString).sorted().toList())
                .distinct()
                .count()
            == 1
        && Formulas.leaves(sum).size() == sum.args().size()
        && sum.args().stream()
            .allMatch(term -> values.evaluate(term).minus(first).abs() <= ROUNDING * first.abs());
  }

  /** A real function of a real parameter, whose derivative a small imaginary step gives exactly. */
  private void solveFunction(Expr formula, List<Complex> slope) {
    Expr parameter = Formulas.leaves(formula).iterator().next();
    Complex at = constants.getOrDefault(parameter, Complex.I);
    if (at.im() != 0 || new Formulas(leaf -> at, 0).evaluate(formula).im() != 0) return;
    double derivative =
        new Formulas(leaf -> new Complex(at.re(), STEP), 0).evaluate(formula).im() / STEP;
    if (Math.abs(derivative) < ROUNDING || slope.stream().anyMatch(order -> order.im() != 0)) {
      return;
    }
    record(name(parameter), map(slope, order -> order.times(1 / derivative)));
  }

  /** A real and an imaginary part, as in yS + I yP. */
  private void solveParts(Expr a, Expr b, Complex value, List<Complex> slope) {
    Complex ratio = numberIn(a).times(numberIn(b).inverse());
    if (Math.abs(ratio.re()) > ROUNDING * ratio.abs()) return;
    for (Expr leaf : Formulas.leaves(plus(a, b))) {
      if (constants.getOrDefault(leaf, Complex.I).im() != 0) return;
    }
    for (Expr part : List.of(a, b)) {
      Complex phase = numberIn(part);
      UnaryOperator<Complex> along = z -> phase.times(z.times(phase.inverse()).re());
      solve(part, along.apply(value), map(slope, along));
    }
  }

  private static boolean isNumber(Expr formula) {
    return Formulas.leaves(formula).isEmpty();
  }

  private static Complex numberIn(Expr term) {
    List<Expr> factors = term.is("Times") ? term.args() : List.of(term);
    return new Formulas(leaf -> Complex.ONE, 0)
        .evaluate(times(factors.stream().filter(Slopes::isNumber).toList()));
  }

  private static List<Complex> map(List<Complex> slope, UnaryOperator<Complex> change) {
    return slope.stream().map(change).toList();
  }

  private static String name(Expr parameter) {
    return parameter.toString().replace(" ", "");
  }
}
