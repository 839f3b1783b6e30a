package org.feynix.whizard.internal.omega;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Reads the Lorentz structures of {@code VertexType}: sums of products, with spaces between
 * factors.
 *
 * <p>{@code e2} is the polarisation of leg 2 (a leg of spin 2 has it twice), and {@code q2} its
 * incoming momentum. A factor is {@code i}, a fraction, a scalar product {@code a.b}, the
 * Levi-Civita tensor {@code eps(a,b,c,d)}, or a chain from leg 3 to leg 1: {@code L(a,b)} is
 * slash(a) slash(b) P_L, and likewise {@code R} and, without projector, {@code N}.
 */
final class StructureNotation {
  static final ColourStructure NO_COLOUR = new ColourStructure(List.of());

  private StructureNotation() {}

  /**
   * The terms of a formula.
   *
   * @param order for each leg of the formula, its number in the vertex
   */
  static List<Vertex.Term> terms(String formula, List<Integer> order) {
    return Arrays.stream(formula.split(" (?=[-+] )")).map(term -> term(term, order)).toList();
  }

  private static Vertex.Term term(String product, List<Integer> order) {
    Scalar weight = Scalar.ONE;
    List<LorentzStructure.Metric> metrics = new ArrayList<>();
    List<LorentzIndex> epsilon = List.of();
    List<FermionChain> chains = new ArrayList<>();
    for (String factor : product.split(" ", -1)) {
      List<LorentzIndex> slots =
          Arrays.stream(factor.split("\\W"))
              .filter(word -> word.matches("[eq]\\d"))
              .map(word -> slot(word, order))
              .toList();
      if (factor.startsWith("eps(")) {
        epsilon = slots;
      } else if (factor.contains("(")) {
        Projector projector =
            factor.startsWith("L")
                ? Projector.LEFT
                : factor.startsWith("R") ? Projector.RIGHT : Projector.NONE;
        chains.add(new FermionChain(order.get(0), order.get(2), slots, projector));
      } else if (factor.contains(".")) {
        metrics.add(new LorentzStructure.Metric(slots.get(0), slots.get(1)));
      } else {
        weight = weight.times(number(factor));
      }
    }
    return new Vertex.Term(NO_COLOUR, new LorentzStructure(metrics, epsilon, chains), weight);
  }

  private static LorentzIndex slot(String word, List<Integer> order) {
    return new LorentzIndex(
        word.startsWith("e") ? LorentzIndex.Kind.POLARISATION : LorentzIndex.Kind.MOMENTUM,
        order.get(word.charAt(1) - '1'));
  }

  private static Scalar number(String factor) {
    return switch (factor) {
      case "+" -> Scalar.ONE;
      case "-" -> Scalar.of(-1);
      case "i" -> Scalar.I;
      default -> {
        String[] parts = (factor + "/1").split("/", -1);
        yield Scalar.of(Rational.of(Long.parseLong(parts[0]), Long.parseLong(parts[1])));
      }
    };
  }
}
