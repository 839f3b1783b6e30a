package org.feynix.rules.internal.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.sample.Sampler;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Finds what vanishes identically, also where that takes the definitions of internal parameters,
 * momentum conservation, or an identity of the Dirac or colour algebra. The tensors are contracted
 * exactly with fixed random integers; the couplings are taken at the model's test points.
 */
final class ZeroTest {
  private static final double CANCELLATION = 1e-11;

  private final Model model;
  private final Map<Expr, Boolean> symbols;
  private final List<Formulas> points;

  /** The factors seen so far that depend on a step or a condition. */
  private final Set<Expr> switched = ConcurrentHashMap.newKeySet();

  private final Map<List<Formulas>, ZeroTest> inBranches = new ConcurrentHashMap<>();
  private final Map<Expr, List<Complex>> factors = new ConcurrentHashMap<>();
  private final Sampler sampler = new Sampler();

  /** The {@code symbols}, which are real or not, get random values. */
  ZeroTest(Model model, Map<Expr, Boolean> symbols) {
    this(model, symbols, List.of());
  }

  private ZeroTest(Model model, Map<Expr, Boolean> symbols, List<Formulas> branches) {
    this.model = model;
    this.symbols = symbols;
    SplittableRandom random = new SplittableRandom(symbols.size());
    this.points =
        Stream.concat(model.testPoints().stream(), branches.stream())
            .map(point -> extended(point, symbols, random))
            .toList();
  }

  private static Formulas extended(
      Formulas point, Map<Expr, Boolean> symbols, SplittableRandom random) {
    Map<Expr, Expr> values = new HashMap<>();
    symbols.forEach(
        (symbol, real) ->
            values.put(
                symbol,
                Exprs.call(
                    "Complex",
                    new Real(random.nextDouble(0.3, 0.95)),
                    new Real(real ? 0 : random.nextDouble(0.3, 0.95)))));
    return point.replacing(values);
  }

  /** The vertex without the terms whose couplings vanish; empty if the whole does. */
  Optional<Vertex> prune(Vertex vertex) {
    Optional<Vertex> pruned = pruneAtPoints(vertex);
    if (switched.isEmpty()
        || pruned.filter(rest -> rest.terms().size() == vertex.terms().size()).isPresent()) {
      return pruned;
    }
    List<Formulas> branches =
        model.branchPoints(
            Exprs.call(
                "Plus", vertex.terms().stream().map(term -> term.coupling().toExpr()).toList()));
    return branches.isEmpty()
        ? pruned
        : inBranches
            .computeIfAbsent(branches, key -> new ZeroTest(model, symbols, key))
            .pruneAtPoints(vertex);
  }

  private Optional<Vertex> pruneAtPoints(Vertex vertex) {
    List<Vertex.Term> kept = new ArrayList<>();
    Total total = new Total(points.size());
    Map<Scalar, List<Complex>> couplings = new HashMap<>();
    List<Integer> places = Sampler.inOrder(vertex.legs().size());
    List<Integer> dimensions = vertex.legs().stream().map(leg -> leg.field().colour()).toList();
    for (Vertex.Term term : vertex.terms()) {
      List<Complex> coupling = couplings.computeIfAbsent(term.coupling(), this::values);
      if (isZero(coupling)) continue;
      Complex tensors =
          sampler
              .colour(term.colour(), dimensions, places)
              .times(sampler.lorentz(term.lorentz(), places));
      if (tensors.abs() == 0) continue;
      total.add(coupling.stream().map(tensors::times).toList());
      kept.add(term);
    }
    return isZero(total.value())
        ? Optional.empty()
        : Optional.of(new Vertex(vertex.legs(), List.copyOf(kept)));
  }

  private static boolean isZero(List<Complex> values) {
    return values.stream().allMatch(value -> value.abs() == 0);
  }

  private List<Complex> values(Scalar coupling) {
    Total total = new Total(points.size());
    for (Scalar monomial : coupling.terms()) {
      Expr product = monomial.toExpr();
      Complex[] value = new Complex[points.size()];
      Arrays.fill(value, Complex.ONE);
      for (Expr factor : product.is("Times") ? product.args() : List.of(product)) {
        List<Complex> known = factors.get(factor);
        if (known == null) {
          known = points.stream().map(point -> point.evaluate(factor)).toList();
          if (!model.branchPoints(factor).isEmpty()) switched.add(factor);
          factors.put(factor, known);
        }
        for (int at = 0; at < value.length; at++) value[at] = value[at].times(known.get(at));
      }
      total.add(List.of(value));
    }
    return total.value();
  }

  /** A sum at each point, which knows the size of its terms. */
  private static final class Total {
    private final Complex[] sums;
    private final double[] sizes;

    Total(int points) {
      sums = new Complex[points];
      Arrays.fill(sums, Complex.ZERO);
      sizes = new double[points];
    }

    void add(List<Complex> values) {
      for (int point = 0; point < sums.length; point++) {
        sums[point] = sums[point].plus(values.get(point));
        sizes[point] += values.get(point).abs();
      }
    }

    List<Complex> value() {
      return IntStream.range(0, sums.length)
          .mapToObj(
              point -> sums[point].abs() < CANCELLATION * sizes[point] ? Complex.ZERO : sums[point])
          .toList();
    }
  }
}
