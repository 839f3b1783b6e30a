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
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Finds what vanishes identically, also where that takes the definitions of internal parameters,
 * momentum conservation, or an identity of the Dirac or colour algebra. The tensors are contracted
 * exactly with fixed random integers; the couplings are taken at the model's test points.
 */
final class ZeroTest {
  private static final double CANCELLATION = 1e-11;
  private static final int LARGEST_COMPONENT = 999;
  private static final Formulas NUMBERS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  private final Model model;
  private final Map<Expr, Boolean> symbols;
  private final List<Formulas> points;

  /** The factors seen so far that depend on a step or a condition. */
  private final Set<Expr> switched = ConcurrentHashMap.newKeySet();

  private final Map<List<Formulas>, ZeroTest> inBranches = new ConcurrentHashMap<>();
  private final Map<Expr, List<Complex>> factors = new ConcurrentHashMap<>();
  private final Map<List<Object>, Complex> colours = new ConcurrentHashMap<>();
  private final Map<List<Integer>, List<Scalar>> vectors = new ConcurrentHashMap<>();

  private final Map<Integer, LorentzStructure.Wavefunctions> wavefunctions =
      new ConcurrentHashMap<>();
  private final Map<List<Object>, Complex> contractions = new ConcurrentHashMap<>();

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
    LorentzStructure.Wavefunctions waves =
        wavefunctions.computeIfAbsent(vertex.legs().size(), this::wavefunctions);
    List<Integer> dimensions = vertex.legs().stream().map(leg -> leg.field().colour()).toList();
    for (Vertex.Term term : vertex.terms()) {
      List<Complex> coupling = couplings.computeIfAbsent(term.coupling(), this::values);
      if (isZero(coupling)) continue;
      Complex colour =
          colours.computeIfAbsent(
              List.of(term.colour(), dimensions),
              key ->
                  number(
                      term.colour()
                          .contract(
                              IntStream.range(0, dimensions.size())
                                  .mapToObj(leg -> random(-1, leg, dimensions.get(leg)))
                                  .toList())));
      Complex lorentz =
          contractions.computeIfAbsent(
              List.of(term.lorentz(), dimensions.size()),
              key -> number(term.lorentz().contract(waves)));
      Complex tensors = colour.times(lorentz).times(term.lorentz().fermionSign());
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

  private static Complex number(Scalar exact) {
    return NUMBERS.evaluate(exact.toExpr());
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

  private List<Scalar> random(int kind, int leg, int size) {
    return vectors.computeIfAbsent(
        List.of(kind, leg, size),
        key ->
            new SplittableRandom(1_000_003L * kind + leg)
                .ints(size, 1, LARGEST_COMPONENT)
                .mapToObj(Scalar::of)
                .toList());
  }

  private LorentzStructure.Wavefunctions wavefunctions(int legs) {
    int momentum = 1;
    List<Scalar> lastMomentum =
        IntStream.range(0, 4)
            .mapToObj(
                mu ->
                    Scalar.sum(
                            IntStream.range(1, legs)
                                .mapToObj(leg -> random(momentum, leg, 4).get(mu))
                                .toList())
                        .negate())
            .toList();
    return new LorentzStructure.Wavefunctions() {
      @Override
      public List<Scalar> vector(LorentzIndex index) {
        // A spin-2 field is symmetric, so both of its indices get the same vector.
        if (index.kind() != LorentzIndex.Kind.MOMENTUM) return random(0, index.number(), 4);
        return index.number() == legs ? lastMomentum : random(momentum, index.number(), 4);
      }

      @Override
      public List<Scalar> column(int leg) {
        return random(-2, leg, 4);
      }

      @Override
      public List<Scalar> row(int leg) {
        List<Scalar> spinor = column(leg);
        return List.of(
            spinor.get(1), spinor.get(0).negate(), spinor.get(3).negate(), spinor.get(2));
      }
    };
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
