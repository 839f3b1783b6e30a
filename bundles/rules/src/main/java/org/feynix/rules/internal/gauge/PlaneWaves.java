package org.feynix.rules.internal.gauge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Expansion;

/**
 * The action of terms on random plane waves whose momenta add up to zero. It vanishes for a sum
 * that is a total derivative, or zero by an identity of its tensors. Unlike a vertex, it can be
 * taken of Weyl fields and of multiplets.
 *
 * <p>The space components of Lorentz tensors are multiplied by i, which makes the metric a δ.
 */
public final class PlaneWaves {
  private static final Complex MINUS_ONE = Complex.of(-1);

  private final Algebra algebra;
  private final Formulas numbers;
  private final String transverse;
  private final GroupTensors groups;
  private final Map<Factor, Complex> entries = new HashMap<>();

  /** A value, with the sum of the sizes of its terms. */
  public record Action(Complex value, double size) {
    public static final Action ZERO = new Action(Complex.ZERO, 0);

    public Action plus(Action other) {
      return new Action(value.plus(other.value), size + other.size);
    }

    /** How far the terms are from cancelling, between 0 and 1. */
    public double remainder() {
      return size == 0 ? 0 : value.abs() / size;
    }
  }

  /**
   * Waves at one point of the parameters. Unknown symbols get arbitrary values.
   *
   * @param transverse the class whose waves have ∂·A = 0, so that gauge fixing does not count
   */
  public PlaneWaves(Algebra algebra, Function<Expr, Complex> variables, String transverse) {
    this.algebra = algebra;
    this.transverse = transverse;
    this.groups = new GroupTensors(algebra.model());
    Map<Expr, Complex> known = new HashMap<>();
    this.numbers =
        new Formulas(
            leaf ->
                known.computeIfAbsent(
                    leaf,
                    key ->
                        algebra.model().variables().containsKey(key)
                            ? variables.apply(key)
                            : Complex.of(random(key.hashCode()).abs())),
            1e-12);
  }

  /** The kinds of quanta in a term, sorted. Only terms that have the same can cancel. */
  public static List<String> content(Term term) {
    return term.fields().stream().map(PlaneWaves::kind).sorted().toList();
  }

  private static String kind(Factor factor) {
    Field field = factor.head().asField();
    FieldClass type = field.type();
    boolean anti = field.isAnti() && (type.kind().isWeyl() || !type.selfConjugate());
    return anti ? type.conjugateName(type.name()) : type.name();
  }

  /** The action of one term. Its factor of −i for each derivative is left out. */
  public Action of(Term term, Scalar coefficient) {
    algebra.session().checkpoint();
    Action coupling = Action.ZERO;
    for (Scalar monomial : coefficient.terms()) {
      Complex value = numbers.evaluate(monomial.toExpr());
      coupling = coupling.plus(new Action(value, value.abs()));
    }
    if (coupling.size == 0) return coupling;
    Action tensors = new Placing(term).from(0);
    return new Action(coupling.value.times(tensors.value), coupling.size * tensors.size);
  }

  /** The sum over all ways to give each field a wave of its kind. */
  private final class Placing {
    private final Map<Integer, Integer> sizes = new HashMap<>();
    private final List<Network> constants = new ArrayList<>();
    private final Map<List<Integer>, Network> waves = new HashMap<>();
    private final List<Factor> fields;
    private final List<String> legs;
    private final int[] legOf;
    private final boolean uniform;

    Placing(Term term) {
      fields = term.fields();
      legs = content(term);
      legOf = new int[fields.size()];
      uniform = fields.stream().allMatch(field -> field.head().derivatives() == 0);
      term.indices()
          .filter(Indices::isSummed)
          .forEach(index -> sizes.put(index, Expansion.type(term, index).size()));
      for (Factor factor : term.factors()) {
        if (factor.head().isField()) continue;
        boolean lorentz =
            factor.head().meaning() instanceof Head.Epsilon
                && factor
                    .indices()
                    .allMatch(
                        index ->
                            Indices.isSummed(index)
                                && Expansion.type(term, index).equals(IndexType.LORENTZ));
        // ε^{0123} = −1, times i³.
        constants.add(
            tensor(
                factor,
                at -> lorentz ? Complex.I.times(Indices.parity(at)) : entry(factor.head(), at)));
      }
    }

    private Network tensor(Factor factor, Function<int[], Complex> entry) {
      List<Integer> labels = factor.indices().filter(Indices::isSummed).distinct().boxed().toList();
      return Network.of(
          labels,
          sizes,
          values ->
              entry.apply(
                  factor
                      .indices()
                      .map(index -> index > 0 ? index - 1 : values[labels.indexOf(index)])
                      .toArray()));
    }

    Action from(int field) {
      if (field == fields.size()) return placed();
      Factor factor = fields.get(field);
      // Without derivatives, all bosons of a kind can share one wave.
      if (uniform && !factor.head().anticommutes()) {
        legOf[field] = legs.indexOf(kind(factor));
        return from(field + 1);
      }
      Action sum = Action.ZERO;
      for (int leg = legs.indexOf(kind(factor)); leg <= legs.lastIndexOf(kind(factor)); leg++) {
        legOf[field] = leg;
        if (Arrays.stream(legOf, 0, field).noneMatch(taken -> taken == legOf[field])) {
          sum = sum.plus(from(field + 1));
        }
      }
      return sum;
    }

    private Action placed() {
      List<Network> all = new ArrayList<>();
      for (int field = 0; field < fields.size(); field++) {
        Factor factor = fields.get(field);
        int leg = legOf[field];
        all.add(
            waves.computeIfAbsent(
                List.of(field, leg),
                key -> tensor(factor, at -> wave(factor.head(), leg, legs.size(), at))));
      }
      all.addAll(constants);
      Network product = Network.contract(all, sizes);
      int sign =
          Indices.parity(
              IntStream.range(0, legOf.length)
                  .filter(field -> fields.get(field).head().anticommutes())
                  .map(field -> legOf[field])
                  .toArray());
      return new Action(product.value().times(sign), product.bound());
    }
  }

  private static Complex random(int... key) {
    long seed = 0;
    for (int part : key) seed = seed * 1_000_003 + part + 1;
    SplittableRandom random = new SplittableRandom(seed);
    return new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
  }

  private static Complex momentum(int leg, int legs, int mu) {
    return random(-2, leg, mu).minus(random(-2, (leg + 1) % legs, mu));
  }

  private Complex wave(Head head, int leg, int legs, int[] at) {
    FieldClass type = head.asField().type();
    int own = type.indices().size();
    int[] key = Arrays.copyOf(at, own + 1);
    key[own] = leg;
    Complex value = Complex.ONE;
    for (int slot = own; slot < at.length; slot++) {
      value = value.times(momentum(leg, legs, at[slot]));
    }
    if (type.kind() == FieldKind.TENSOR) Arrays.sort(key, 0, 2);
    if (type.kind().hasSpinorIndex() && !type.kind().isWeyl() && head.asField().bar()) {
      // The adjoint is uᵀ C, with the spinor u that the charge conjugate has.
      value = value.times(at[0] == 1 || at[0] == 2 ? -1 : 1);
      key[0] ^= 1;
    }
    if (!type.name().equals(transverse)) return value.times(random(key));
    Complex divergence = Complex.ZERO;
    Complex square = Complex.ZERO;
    Complex plain = random(key);
    for (int nu = 0; nu < 4; nu++) {
      key[0] = nu;
      divergence = divergence.plus(momentum(leg, legs, nu).times(random(key)));
      square = square.plus(momentum(leg, legs, nu).pow(2));
    }
    return value.times(
        plain.minus(momentum(leg, legs, at[0]).times(divergence).times(square.inverse())));
  }

  private Complex entry(Head head, int[] at) {
    if (head.meaning() instanceof Head.Group group && head.slots().get(0).colour() == 1) {
      Scalar exact = groups.entry(group.tensor(), at);
      return exact.isZero() ? Complex.ZERO : numbers.evaluate(exact.toExpr());
    }
    Factor key = new Factor(head, Arrays.stream(at).map(value -> value + 1).toArray());
    Complex value = entries.get(key);
    if (value == null) {
      Head.Meaning meaning = head.meaning();
      if (meaning instanceof Head.Dirac dirac) {
        value = dirac(dirac, at[0], at, 2);
      } else if (meaning instanceof WeylChain chain) {
        value = weyl(chain, at);
      } else if (meaning instanceof Head.Delta) {
        value = Complex.of(at[0] == at[1] ? 1 : 0);
      } else if (meaning instanceof Head.Group group) {
        value = numbers.evaluate(groups.entry(group.tensor(), at).toExpr());
      } else {
        Sum component = algebra.sum().add(new Term(List.of(key)), Scalar.ONE).build();
        value = numbers.evaluate(component.scalar().orElseThrow().toExpr());
      }
      entries.put(key, value);
    }
    return value;
  }

  /** σ^μ = (1, σ), or with {@code bar} (1, −σ). */
  private static Complex sigma(int mu, int row, int column, boolean bar) {
    if ((mu == 0 || mu == 3) != (row == column)) return Complex.ZERO;
    Complex pauli =
        mu == 2 ? Complex.I.times(row - column) : mu == 3 && row == 1 ? MINUS_ONE : Complex.ONE;
    return mu == 0 ? pauli : pauli.times(Complex.I).times(bar ? -1 : 1);
  }

  /** A row of the chain from the gamma matrix in {@code slot} on, in the chiral basis. */
  private static Complex dirac(Head.Dirac chain, int row, int[] at, int slot) {
    if (slot == at.length) {
      boolean projected =
          chain.projector()
              == (row < 2 ? FermionChain.Projector.RIGHT : FermionChain.Projector.LEFT);
      return Complex.of(row == at[1] && !projected ? 1 : 0);
    }
    int column = at[slot] == 0 || at[slot] == 3 ? row % 2 : 1 - row % 2;
    return sigma(at[slot], row % 2, column, row >= 2)
        .times(dirac(chain, (row < 2 ? 2 : 0) + column, at, slot + 1));
  }

  /** With ε_{01} = 1, raising an index gives ψ^0 = −ψ_1 and ψ^1 = ψ_0. */
  private static Complex weyl(WeylChain chain, int[] at) {
    int row = chain.upperFirst() ? 1 - at[0] : at[0];
    int last = chain.upperSecond() ? 1 - at[1] : at[1];
    Complex value =
        Complex.of(
            (chain.upperFirst() && at[0] == 0) == (chain.upperSecond() && at[1] == 0) ? 1 : -1);
    if (chain.sigmas() == 0) return value.times(last - row);
    boolean dotted = chain.dottedFirst();
    for (int slot = 2; ; slot++, dotted = !dotted) {
      int column = at[slot] == 0 || at[slot] == 3 ? row : 1 - row;
      value =
          value.times(
              dotted ? sigma(at[slot], column, row, false) : sigma(at[slot], row, column, false));
      if (slot == at.length - 1) return column == last ? value : Complex.ZERO;
      value = value.times(column == 0 ? -1 : 1);
      row = 1 - column;
    }
  }
}
