package org.feynix.calchep.internal.vertices;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.export.Decomposition;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** The vertices of a massless colour octet, which the programs expect in a form of their own. */
final class YangMills {
  private static final ColourStructure NO_COLOUR = new ColourStructure(List.of());

  private final Model model;
  private final Decomposition decomposition;

  YangMills(Model model, Decomposition decomposition) {
    this.model = model;
    this.decomposition = decomposition;
  }

  private static LorentzIndex index(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, leg);
  }

  private static LorentzIndex momentum(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg);
  }

  /** a·b c·d − a·e c·f, or the like: two products of metrics with opposite signs. */
  private static LorentzSum difference(List<LorentzIndex> plus, List<LorentzIndex> minus) {
    return metrics(plus, Scalar.ONE).add(metrics(minus, Scalar.of(-1)));
  }

  private static LorentzSum metrics(List<LorentzIndex> slots, Scalar coupling) {
    return LorentzSum.of(
        new LorentzStructure(
            IntStream.range(0, slots.size() / 2)
                .mapToObj(i -> new LorentzStructure.Metric(slots.get(2 * i), slots.get(2 * i + 1)))
                .toList(),
            List.of(),
            List.of()),
        coupling);
  }

  /** g₁ₐ g₂ᵦ − g₁ᵦ g₂ₐ. */
  private static LorentzSum wedge(int first, int second, LorentzIndex a, LorentzIndex b) {
    return difference(
        List.of(index(first), a, index(second), b), List.of(index(first), b, index(second), a));
  }

  /**
   * The row G G G.t that gives a vertex of four gluons, if that is −i g² f f (g g − g g) in each
   * channel and g has no sum in it. The tensor goes with the gluon's propagator, and adds no
   * diagram.
   */
  Optional<LorentzSum> tensorRow(Vertex vertex) {
    List<Vertex.Term> structure = new ArrayList<>();
    for (int[] legs : new int[][] {{2, 3, 4}, {3, 2, 4}, {4, 2, 3}}) {
      ColourStructure colour =
          new ColourStructure(
              List.of(
                  new ColourStructure.Tensor(ColourStructure.Kind.F, List.of(1, legs[0], -1)),
                  new ColourStructure.Tensor(
                      ColourStructure.Kind.F, List.of(legs[1], legs[2], -1))));
      structure.addAll(wedge(1, legs[0], index(legs[1]), index(legs[2])).withColour(colour));
    }
    LorentzIndex second = new LorentzIndex(LorentzIndex.Kind.SECOND_POLARISATION, 3);
    return decomposition
        .couplings(vertex, List.of(structure))
        .flatMap(found -> root(found.get(0).times(Scalar.I).times(Rational.HALF)))
        .map(coupling -> wedge(1, 2, index(3), second).scaled(coupling));
  }

  /** The real square root of a monomial with even powers. */
  private Optional<Scalar> root(Scalar square) {
    if (square.terms().size() != 1 || square.leadingCoefficient().signum() < 0) {
      return Optional.empty();
    }
    Scalar root = Scalar.of(square.leadingCoefficient()).pow(Rational.HALF);
    for (Expr atom : square.atoms()) {
      if (model.value(atom).im() != 0) return Optional.empty();
      root = root.times(Scalar.atom(atom, true).pow(square.byPowersOf(atom).firstKey() / 2));
    }
    return Optional.of(root).filter(found -> found.times(found).equals(square));
  }

  /** The row G.C G.c G that goes with the row of three gluons. */
  Optional<LorentzSum> ghostRow(Vertex vertex, LorentzSum threeGluons) {
    List<LorentzSum> cyclic = new ArrayList<>();
    for (int a = 1; a <= 3; a++) {
      int b = a % 3 + 1;
      int c = b % 3 + 1;
      cyclic.add(
          difference(
              List.of(index(a), index(b), momentum(a), index(c)),
              List.of(index(a), index(b), momentum(b), index(c))));
    }
    LorentzSum renormalisable =
        threeGluons.map(
            (structure, coupling) ->
                structure.momenta() == 1 ? LorentzSum.of(structure, coupling) : LorentzSum.ZERO);
    return decomposition
        .couplings(
            new Vertex(vertex.legs(), renormalisable.withColour(NO_COLOUR)),
            List.of(LorentzSum.sum(cyclic).withColour(NO_COLOUR)))
        .map(found -> metrics(List.of(momentum(1), index(3)), found.get(0).negate()));
  }
}
