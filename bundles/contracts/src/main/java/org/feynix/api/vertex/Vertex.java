package org.feynix.api.vertex;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FormFactor;

/**
 * A Feynman rule: i times the derivative of the Lagrangian, with all particles and momenta
 * incoming.
 *
 * <p>The sign of the permutation that takes the fermion legs into a term's chains is not included:
 * a coupling multiplies its product of bilinears. Ghosts are taken in the order of the legs.
 */
public record Vertex(List<Leg> legs, List<Term> terms) {
  /**
   * One product of colour, spin and coupling. If a leg is a whole class, the coupling has atoms
   * with its flavour index, {@code Index[type, Ext[leg]]}.
   */
  public record Term(ColourStructure colour, LorentzStructure lorentz, Scalar coupling) {}

  /** A colour structure times a coupling times a sum of Lorentz structures with integer weights. */
  public record Block(
      ColourStructure colour, Scalar coupling, Map<LorentzStructure, Rational> lorentz) {}

  /**
   * The same vertex in few blocks: proportional couplings are taken out, and left- and right-handed
   * chains of equal weight are joined.
   */
  public List<Block> blocks() {
    Map<List<Object>, Block> groups = new LinkedHashMap<>();
    for (Term term : terms) {
      Rational weight = term.coupling().leadingCoefficient();
      Scalar unit = term.coupling().times(weight.pow(-1));
      groups
          .computeIfAbsent(
              List.of(term.colour(), unit),
              key -> new Block(term.colour(), unit, new LinkedHashMap<>()))
          .lorentz()
          .merge(term.lorentz(), weight, Rational::plus);
    }
    return groups.values().stream().map(Vertex::compact).toList();
  }

  /**
   * The same rule with its legs in another order; they must have definite flavours. Chains keep
   * their flow, and couplings change sign with an odd permutation of ghosts.
   *
   * @param order for each new leg, its number in this vertex
   */
  public Vertex reordered(List<Integer> order) {
    return new Reordering(order).of(this);
  }

  /** The numbers of the legs that a form factor's particles are, in its order. */
  public List<Integer> legsOf(FormFactor formFactor) {
    for (boolean conjugate : List.of(false, true)) {
      List<Integer> numbers = new ArrayList<>();
      for (String name : formFactor.particles()) {
        IntStream.rangeClosed(1, legs.size())
            .filter(
                number ->
                    !numbers.contains(number)
                        && isCalled(
                            conjugate ? legs.get(number - 1).conjugate() : legs.get(number - 1),
                            name))
            .findFirst()
            .ifPresent(numbers::add);
      }
      if (numbers.size() == formFactor.particles().size()) return numbers;
    }
    throw new FeynixException(
        "the form factor "
            + formFactor.name()
            + " is declared for "
            + formFactor.particles()
            + ", but stands in the vertex "
            + legs.stream().map(Leg::symbol).toList());
  }

  private static boolean isCalled(Leg leg, String name) {
    return Stream.of(leg, new Leg(leg.field(), 0, leg.anti()))
        .anyMatch(
            named ->
                name.equals(named.symbol())
                    || (leg.field().selfConjugate() && name.equals(named.symbol() + "bar")));
  }

  private static Block compact(Block block) {
    Map<LorentzStructure, Rational> weights = block.lorentz();
    for (int chain = 0; chain < weights.keySet().iterator().next().chains().size(); chain++) {
      Map<LorentzStructure, Rational> joined = new LinkedHashMap<>();
      for (Map.Entry<LorentzStructure, Rational> entry : weights.entrySet()) {
        LorentzStructure structure = entry.getKey();
        boolean vectorLike =
            Objects.equals(
                    weights.get(structure.with(chain, FermionChain.Projector.LEFT)),
                    weights.get(structure.with(chain, FermionChain.Projector.RIGHT)))
                && !weights.containsKey(structure.with(chain, FermionChain.Projector.NONE));
        joined.put(
            vectorLike ? structure.with(chain, FermionChain.Projector.NONE) : structure,
            entry.getValue());
      }
      weights = joined;
    }
    BigInteger above =
        weights.values().stream().map(Rational::numerator).reduce(BigInteger.ZERO, BigInteger::gcd);
    BigInteger below =
        weights.values().stream()
            .map(Rational::denominator)
            .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
    Rational common =
        Rational.of(above, below).times(Rational.of(weights.values().iterator().next().signum()));
    weights.replaceAll((structure, weight) -> weight.times(common.pow(-1)));
    return new Block(
        block.colour(), block.coupling().times(common), Collections.unmodifiableMap(weights));
  }
}
