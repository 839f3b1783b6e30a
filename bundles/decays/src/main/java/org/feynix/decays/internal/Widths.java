package org.feynix.decays.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** Γ = √λ Σ|M|² / (16π |m|³ S n), with S for identical products and n states of the parent. */
final class Widths {
  private final Map<List<Object>, RestFrame> frames = new HashMap<>();
  private final Map<List<Object>, Scalar> colourSums = new HashMap<>();

  private final Model model;

  private final InternalIndices internal;

  Widths(Model model) {
    this.model = model;
    this.internal = new InternalIndices(model);
  }

  /** Polarisations are summed as in unitary gauge, which has no ghosts or Goldstone bosons. */
  static boolean isObservable(Leg leg) {
    return leg.field().kind() != FieldKind.GHOST && !leg.field().isGoldstone();
  }

  static boolean isCubic(Vertex vertex) {
    return vertex.legs().size() == 3 && vertex.legs().stream().allMatch(Widths::isObservable);
  }

  List<Decay> of(Vertex vertex, Predicate<Leg> parents) {
    List<Leg> legs = vertex.legs();
    if (!isCubic(vertex) || !legs.stream().allMatch(leg -> leg.field().physical())) {
      return List.of();
    }
    List<Decay> decays = new ArrayList<>();
    for (int parent = 0; parent < 3; parent++) {
      Leg leg = legs.get(parent);
      if (!parents.test(leg) || isMassless(leg) || legs.indexOf(leg) < parent) continue;
      List<Leg> products = new ArrayList<>(legs.stream().map(Leg::conjugate).toList());
      products.remove(parent);
      // A particle cannot decay into one of its own mass.
      if (products.stream()
          .anyMatch(product -> product.particle().mass().equals(leg.particle().mass()))) {
        continue;
      }
      Expr squared = squared(vertex, parent);
      if (!squared.equals(Rational.ZERO)) {
        decays.add(
            new Decay(
                leg,
                products.get(0),
                products.get(1),
                times(squared, phaseSpace(leg, products.get(0), products.get(1)))));
      }
    }
    return decays;
  }

  private static boolean isMassless(Leg leg) {
    return leg.particle().mass().equals(Rational.ZERO);
  }

  private static Scalar mass(Leg leg) {
    return Scalar.of(leg.particle().mass(), variable -> Scalar.atom(variable, true));
  }

  private static Expr phaseSpace(Leg parent, Leg first, Leg second) {
    Scalar difference = mass(parent).pow(2).minus(mass(first).pow(2)).minus(mass(second).pow(2));
    Expr root =
        isMassless(first) || isMassless(second)
            ? difference.toExpr()
            : power(
                plus(
                    power(difference.toExpr(), integer(2)),
                    mass(first).times(mass(second)).pow(2).times(Rational.of(-4)).toExpr()),
                Rational.HALF);
    long states =
        (parent.field().kind().twiceSpin() + 1L)
            * parent.field().colour()
            * InternalIndices.of(parent.field()).stream()
                .mapToLong(IndexType::size)
                .reduce(1, Math::multiplyExact)
            * (first.equals(second) ? 2 : 1);
    return times(
        root,
        Rational.of(1, 16 * states),
        power(symbol("Pi"), Rational.MINUS_ONE),
        power(call("Abs", parent.particle().mass()), integer(-3)));
  }

  private Expr squared(Vertex vertex, int parent) {
    List<Leg> legs = vertex.legs();
    List<FieldKind> kinds = legs.stream().map(leg -> leg.field().kind()).toList();
    List<Boolean> massless = legs.stream().map(Widths::isMassless).toList();
    RestFrame frame =
        frames.computeIfAbsent(
            List.of(kinds, massless, parent), key -> new RestFrame(kinds, massless, parent));
    List<Integer> dimensions = legs.stream().map(leg -> leg.field().colour()).toList();
    List<Vertex.Block> blocks = vertex.blocks();
    Map<Scalar, Map<List<Integer>, Scalar>> components = new HashMap<>();
    Function<Vertex.Block, Map<List<Integer>, Scalar>> couplings =
        block ->
            components.computeIfAbsent(block.coupling(), key -> internal.components(key, legs));
    List<Expr> terms = new ArrayList<>();
    for (Vertex.Block a : blocks) {
      for (Vertex.Block b : blocks) {
        Scalar colour =
            colourSums.computeIfAbsent(
                List.of(a.colour(), b.colour(), dimensions),
                key -> colourSum(a.colour(), b.colour(), dimensions));
        if (colour.isZero()) continue;
        Scalar spin =
            Scalar.of(
                frame.interference(a.lorentz(), b.lorentz()).toExpr(),
                name -> mass(legs.get(RestFrame.MASSES.indexOf(name))));
        Scalar strength = overlap(couplings.apply(a), couplings.apply(b)).times(colour);
        if (!spin.isZero() && !strength.isZero()) {
          terms.add(times(strength.toExpr(), spin.toExpr()));
        }
      }
    }
    return plus(terms)
        .replace(
            part ->
                Optional.ofNullable(model.formFactors().get(part))
                    .map(formFactor -> onShell(formFactor, vertex)));
  }

  /** One coupling times the conjugate of another, summed over the indices of further groups. */
  private Scalar overlap(Map<List<Integer>, Scalar> first, Map<List<Integer>, Scalar> second) {
    return Scalar.sum(
        first.entrySet().stream()
            .map(
                entry ->
                    sealed(entry.getValue())
                        .times(
                            sealed(second.getOrDefault(entry.getKey(), Scalar.ZERO)).conjugate()))
            .toList());
  }

  /** A form factor that HC takes as real can still be complex, as above a threshold. */
  private Scalar sealed(Scalar coupling) {
    return !model.formFactors().isEmpty()
            && coupling.toExpr().contains(model.formFactors()::containsKey)
        ? Scalar.atom(coupling.toExpr(), false)
        : coupling.sealed();
  }

  /** With incoming momenta, 2 pᵢ·pⱼ = mₖ² − mᵢ² − mⱼ². */
  private static Expr onShell(FormFactor formFactor, Vertex vertex) {
    if (formFactor.value() instanceof Text) {
      throw new FeynixException(
          "widths cannot be computed with the form factor "
              + formFactor.name()
              + ", whose value is a string; use AddDecays -> False");
    }
    List<Integer> numbers = vertex.legsOf(formFactor);
    Scalar all = Scalar.sum(vertex.legs().stream().map(leg -> mass(leg).pow(2)).toList());
    return formFactor
        .value()
        .replace(
            part -> {
              if (!part.is("SP", 2)) return Optional.empty();
              List<Scalar> squares =
                  part.args().stream()
                      .map(
                          place ->
                              mass(vertex
                                      .legs()
                                      .get(numbers.get(place.intValue().orElseThrow() - 1) - 1))
                                  .pow(2))
                      .toList();
              return Optional.of(
                  (part.arg(0).equals(part.arg(1))
                          ? squares.get(0)
                          : all.times(Rational.HALF).minus(Scalar.sum(squares)))
                      .toExpr());
            });
  }

  private static Scalar colourSum(
      ColourStructure first, ColourStructure second, List<Integer> dimensions) {
    Map<List<Integer>, Scalar> other = second.components(dimensions);
    return Scalar.sum(
        first.components(dimensions).entrySet().stream()
            .map(
                entry ->
                    entry
                        .getValue()
                        .times(other.getOrDefault(entry.getKey(), Scalar.ZERO).conjugate()))
            .toList());
  }
}
