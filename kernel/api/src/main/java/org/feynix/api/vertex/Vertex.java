package org.feynix.api.vertex;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feynix.api.expr.Rational;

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
