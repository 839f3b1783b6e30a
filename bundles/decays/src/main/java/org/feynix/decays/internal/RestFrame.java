package org.feynix.decays.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;

/**
 * Squares the Lorentz structures of a three-point vertex, in components. That needs no trace
 * algebra, and treats γ5, ε and all spins alike. Results are polynomials in {@link #MASSES}.
 */
final class RestFrame {
  static final List<Symbol> MASSES = List.of(symbol("m1"), symbol("m2"), symbol("m3"));

  /** The size of the parent's mass, which is negative for some Majorana fermions. */
  private static final Symbol ENERGY = symbol("E0");

  private static final Symbol MOMENTUM = symbol("p");

  private final List<FieldKind> kinds;
  private final int parent;
  private final List<List<Scalar>> incoming = new ArrayList<>();
  private final List<Scalar[][]> spinSums = new ArrayList<>();
  private final Scalar momentumSquared;
  private final Map<Map<LorentzStructure, Rational>, Map<List<Integer>, Scalar>> amplitudes =
      new HashMap<>();
  private final Map<List<Object>, Scalar> products = new HashMap<>();

  /** {@code parent} counts from 0. The first leg starts the fermion chain, if there is one. */
  RestFrame(List<FieldKind> kinds, List<Boolean> massless, int parent) {
    this.kinds = kinds;
    this.parent = parent;
    List<Scalar> masses =
        IntStream.range(0, 3)
            .mapToObj(leg -> massless.get(leg) ? Scalar.ZERO : Scalar.atom(MASSES.get(leg), true))
            .toList();
    Scalar total = Scalar.atom(ENERGY, true);
    int forward = (parent + 1) % 3;
    Scalar energy =
        total
            .pow(2)
            .plus(masses.get(forward).pow(2))
            .minus(masses.get((parent + 2) % 3).pow(2))
            .times(total.pow(-1))
            .times(Rational.HALF);
    momentumSquared = energy.pow(2).minus(masses.get(forward).pow(2));
    for (int leg = 0; leg < 3; leg++) {
      Scalar along =
          Scalar.atom(MOMENTUM, true)
              .times(Rational.of(leg == parent ? 0 : leg == forward ? 1 : -1));
      List<Scalar> momentum =
          List.of(
              leg == parent ? total : leg == forward ? energy : total.minus(energy),
              Scalar.ZERO,
              Scalar.ZERO,
              along);
      incoming.add(leg == parent ? momentum : momentum.stream().map(Scalar::negate).toList());
      SpinSum sum = new SpinSum(momentum, masses.get(leg));
      int states = SpinSum.states(kinds.get(leg));
      Scalar[][] matrix = new Scalar[states][states];
      for (int i = 0; i < states * states; i++) {
        matrix[i / states][i % states] =
            onShell(sum.entry(kinds.get(leg), leg == 0, leg == parent, i / states, i % states));
      }
      spinSums.add(matrix);
    }
  }

  /** One structure times the conjugate of another, summed over all polarisations. */
  Scalar interference(
      Map<LorentzStructure, Rational> first, Map<LorentzStructure, Rational> second) {
    return products.computeIfAbsent(
        List.of(first, second),
        key -> {
          Map<List<Integer>, Scalar> summed = amplitude(first);
          for (int leg = 0; leg < 3; leg++) summed = sumOver(leg, summed);
          List<Scalar> terms = new ArrayList<>();
          for (Map.Entry<List<Integer>, Scalar> entry : amplitude(second).entrySet()) {
            terms.add(
                summed
                    .getOrDefault(entry.getKey(), Scalar.ZERO)
                    .times(entry.getValue().conjugate()));
          }
          Scalar result = onShell(Scalar.sum(terms));
          if (result.atoms().contains(MOMENTUM) || result.atoms().contains(ENERGY)) {
            throw new IllegalStateException(
                "a squared amplitude is not Lorentz invariant: " + result);
          }
          return result;
        });
  }

  private Scalar onShell(Scalar value) {
    return reduce(
        reduce(value, MOMENTUM, momentumSquared),
        ENERGY,
        Scalar.atom(MASSES.get(parent), true).pow(2));
  }

  private static Scalar reduce(Scalar value, Symbol root, Scalar square) {
    return Scalar.sum(
        value.byPowersOf(root).entrySet().stream()
            .map(
                term ->
                    term.getValue()
                        .times(square.pow(Math.floorDiv(term.getKey(), 2)))
                        .times(Scalar.atom(root, true).pow(Math.floorMod(term.getKey(), 2))))
            .toList());
  }

  private Map<List<Integer>, Scalar> sumOver(int leg, Map<List<Integer>, Scalar> tensor) {
    Map<List<Integer>, Scalar> result = new HashMap<>();
    tensor.forEach(
        (states, value) -> {
          Scalar[] row = spinSums.get(leg)[states.get(leg)];
          for (int state = 0; state < row.length; state++) {
            if (row[state].isZero()) continue;
            List<Integer> next = new ArrayList<>(states);
            next.set(leg, state);
            result.merge(next, value.times(row[state]), Scalar::plus);
          }
        });
    return result;
  }

  /** The components that are not zero, by the states of the legs. */
  private Map<List<Integer>, Scalar> amplitude(Map<LorentzStructure, Rational> structures) {
    return amplitudes.computeIfAbsent(
        structures,
        key -> {
          Map<List<Integer>, Scalar> components = new HashMap<>();
          int[] sizes = kinds.stream().mapToInt(SpinSum::states).toArray();
          for (int i = 0; i < sizes[0] * sizes[1] * sizes[2]; i++) {
            Basis basis =
                new Basis(List.of(i % sizes[0], i / sizes[0] % sizes[1], i / sizes[0] / sizes[1]));
            Scalar value =
                Scalar.sum(
                    structures.entrySet().stream()
                        .map(term -> term.getKey().contract(basis).times(term.getValue()))
                        .toList());
            if (!value.isZero()) components.put(basis.states, value);
          }
          return components;
        });
  }

  private final class Basis implements LorentzStructure.Wavefunctions {
    private final List<Integer> states;

    Basis(List<Integer> states) {
      this.states = states;
    }

    @Override
    public List<Scalar> vector(LorentzIndex index) {
      int leg = index.number() - 1;
      if (index.kind() == LorentzIndex.Kind.MOMENTUM) return incoming.get(leg);
      boolean highDigit =
          index.kind() == LorentzIndex.Kind.POLARISATION && kinds.get(leg).twiceSpin() > 2;
      return SpinSum.unit(highDigit ? states.get(leg) / 4 : states.get(leg) % 4);
    }

    @Override
    public List<Scalar> column(int leg) {
      return SpinSum.unit(states.get(leg - 1) % 4);
    }

    @Override
    public List<Scalar> row(int leg) {
      return column(leg);
    }
  }
}
