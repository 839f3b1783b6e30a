package org.feynix.sherpa.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzIndex.Kind;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Sherpa's Lorentz structures, as what the file's coupling multiplies in a Feynman rule. Momenta
 * are incoming, and the fermion flow runs from the first leg to the third.
 */
enum Spin {
  FFS("FFS", "FSF"),
  FFV("FFV", "FVF"),
  SSS("SSS", "SSS"),
  SSV("SSV", "SVS"),
  VVS("VVS", "VSV"),
  GAUGE3("Gauge3", "VVV"),
  SSSS("SSSS", "SSSS"),
  VVSS("VVSS", "VSSV"),
  GAUGE4("Gauge4", "VVVV");

  private static final ColourStructure NO_COLOUR = new ColourStructure(List.of());

  final String tag;

  /** The kinds of the legs, in Sherpa's order. */
  final String layout;

  Spin(String tag, String layout) {
    this.tag = tag;
    this.layout = layout;
  }

  static Optional<Spin> of(List<Leg> legs) {
    List<String> kinds = legs.stream().map(leg -> leg.field().kind().letter()).sorted().toList();
    return Arrays.stream(values())
        .filter(
            spin ->
                spin.layout.chars().sorted().mapToObj(Character::toString).toList().equals(kinds))
        .findFirst();
  }

  /** The structures of the right-handed and the left-handed coupling, or the only one. */
  List<List<Vertex.Term>> basis(Colour colour) {
    return colourless().stream()
        .map(
            terms ->
                colour.sum().stream()
                    .flatMap(product -> terms.stream().map(term -> coloured(product, term)))
                    .toList())
        .toList();
  }

  private List<List<Vertex.Term>> colourless() {
    return switch (this) {
      case FFS -> chiral(List.of());
      case FFV -> chiral(List.of(e(2)));
      case SSS, SSSS -> List.of(List.of(term(Scalar.ONE)));
      case SSV -> List.of(List.of(term(Scalar.ONE, p(1), e(2)), term(Scalar.of(-1), p(3), e(2))));
      case VVS -> List.of(List.of(term(Scalar.ONE, e(1), e(3))));
      case VVSS -> List.of(List.of(term(Scalar.ONE, e(1), e(4))));
      case GAUGE3 ->
          List.of(
              Stream.of(triple(1, 2, 3), triple(2, 3, 1), triple(3, 1, 2))
                  .flatMap(List::stream)
                  .toList());
      case GAUGE4 ->
          List.of(List.of(quartic(2, 2, 3, 4), quartic(-1, 3, 2, 4), quartic(-1, 4, 2, 3)));
    };
  }

  /** The structure Gluon4, which brings its own colours. */
  static List<List<Vertex.Term>> fourGluons() {
    List<Vertex.Term> terms = new ArrayList<>();
    for (int b = 2; b <= 4; b++) {
      int c = b == 2 ? 3 : 2;
      int d = b == 4 ? 3 : 4;
      ColourStructure colour = Colour.structureConstants(1, b, c, d);
      terms.add(coloured(colour, quartic(1, c, b, d)));
      terms.add(coloured(colour, quartic(-1, d, b, c)));
    }
    return List.of(terms);
  }

  private static List<List<Vertex.Term>> chiral(List<LorentzIndex> gammas) {
    return Stream.of(Projector.RIGHT, Projector.LEFT)
        .map(projector -> List.of(new FermionChain(3, 1, gammas, projector)))
        .map(chains -> new LorentzStructure(List.of(), List.of(), chains))
        .map(structure -> List.of(new Vertex.Term(NO_COLOUR, structure, Scalar.ONE)))
        .toList();
  }

  /** g_ab (p_a − p_b)_c. */
  private static List<Vertex.Term> triple(int a, int b, int c) {
    return List.of(
        term(Scalar.ONE, e(a), e(b), p(a), e(c)), term(Scalar.of(-1), e(a), e(b), p(b), e(c)));
  }

  /** i g_1b g_cd with a weight: for four vectors, Sherpa supplies the i. */
  private static Vertex.Term quartic(int weight, int b, int c, int d) {
    return term(Scalar.I.times(Rational.of(weight)), e(1), e(b), e(c), e(d));
  }

  private static Vertex.Term term(Scalar weight, LorentzIndex... pairs) {
    List<Metric> metrics =
        IntStream.range(0, pairs.length / 2)
            .mapToObj(pair -> new Metric(pairs[2 * pair], pairs[2 * pair + 1]))
            .toList();
    return new Vertex.Term(NO_COLOUR, new LorentzStructure(metrics, List.of(), List.of()), weight);
  }

  private static Vertex.Term coloured(ColourStructure colour, Vertex.Term term) {
    return new Vertex.Term(colour, term.lorentz(), term.coupling());
  }

  private static LorentzIndex e(int leg) {
    return new LorentzIndex(Kind.POLARISATION, leg);
  }

  private static LorentzIndex p(int leg) {
    return new LorentzIndex(Kind.MOMENTUM, leg);
  }
}
