package org.feynix.whizard.internal.omega;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.export.Decomposition;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.whizard.internal.model.Interaction.Part;
import org.feynix.whizard.internal.model.VertexType;

/**
 * What is special about a leg of spin 2. O'Mega's types bring their own terms with the trace of the
 * field, so vertices are matched without those. The trace vanishes on shell: a difference in these
 * terms is a contact interaction, without the pole.
 */
final class SpinTwo {
  private static final List<Integer> ORDER = List.of(1, 2, 3);

  private SpinTwo() {}

  static Vertex traceless(Vertex vertex) {
    return new Vertex(
        vertex.legs(), vertex.terms().stream().filter(term -> !hasTrace(term)).toList());
  }

  private static boolean hasTrace(Vertex.Term term) {
    return term.lorentz().metrics().stream()
        .anyMatch(
            metric ->
                metric.first().number() == metric.second().number()
                    && metric.first().kind() != LorentzIndex.Kind.MOMENTUM
                    && metric.second().kind() != LorentzIndex.Kind.MOMENTUM);
  }

  /**
   * The two parts of a vertex with two vectors, corrected for the term −m² h(ε2, ε3) that O'Mega
   * adds to the first from the vectors' mass.
   */
  static List<Part> withoutMassTerm(List<Part> parts, Expr mass, Model model) {
    Scalar rest =
        parts
            .get(1)
            .couplings()
            .get(0)
            .plus(parts.get(0).couplings().get(0).times(square(mass)).times(Rational.HALF));
    return List.of(
        parts.get(0),
        new Part(
            VertexType.TENSOR_VECTORS,
            ORDER,
            List.of(model.vanishes(rest.toExpr()) ? Scalar.ZERO : rest)));
  }

  /**
   * Whether O'Mega's terms with the trace are those of the vertex. For fermions they never are: its
   * library has different ones for each direction of the vertex.
   *
   * @param mass that of the last leg
   */
  static boolean hasSameTrace(
      Vertex vertex, List<Part> parts, Expr mass, Decomposition decomposition) {
    List<Vertex.Term> difference =
        new ArrayList<>(vertex.terms().stream().filter(SpinTwo::hasTrace).toList());
    for (Part part : parts) {
      if (part.type() == VertexType.TENSOR_FERMIONS) return false;
      if (part.type() != VertexType.TENSOR_FIELD_STRENGTHS) continue;
      Scalar factor = part.couplings().get(0).times(Scalar.I).times(Rational.HALF).negate();
      difference.addAll(terms(vertex, "e1.e1 q2.q3 e2.e3 - e1.e1 e2.q3 e3.q2", factor));
      difference.addAll(terms(vertex, "e1.e1 e2.e3", factor.times(square(mass))));
    }
    return decomposition.couplings(new Vertex(vertex.legs(), difference), List.of()).isPresent();
  }

  private static List<Vertex.Term> terms(Vertex vertex, String formula, Scalar factor) {
    return OmegaColours.of(vertex.legs()).times(StructureNotation.terms(formula, ORDER)).stream()
        .map(term -> new Vertex.Term(term.colour(), term.lorentz(), term.coupling().times(factor)))
        .toList();
  }

  private static Scalar square(Expr mass) {
    return Scalar.of(mass, leaf -> Scalar.atom(leaf, true)).pow(2);
  }
}
