package org.feynix.decays.internal.loops;

import static org.feynix.decays.internal.loops.Structures.dots;
import static org.feynix.decays.internal.loops.Structures.e;
import static org.feynix.decays.internal.loops.Structures.epsilon;
import static org.feynix.decays.internal.loops.Structures.p;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * The Feynman rules of (c/2) h F·Z + (c̃/2) h F·Z̃, or of half of that if the vectors are the same.
 *
 * @param even c
 * @param odd c̃
 */
record Operators(Channel channel, Scalar even, Scalar odd) {

  Vertex cubic() {
    Structures rule =
        dots(p(1), e(2), p(2), e(1))
            .minus(dots(p(1), p(2), e(1), e(2)))
            .times(even)
            .plus(epsilon(e(1), e(2), p(1), p(2)).times(odd));
    ColourStructure colour =
        channel.isColoured() ? colour(new Tensor(Kind.DELTA, List.of(1, 2))) : colour();
    return new Vertex(channel.legs(), terms(colour, rule.times(Scalar.I)));
  }

  /** The vertices with three and four gluons, whose field strength is ∂G − ∂G + g f G G. */
  List<Vertex> completion(Scalar g) {
    Leg gluon = channel.gauge();
    Structures three = Structures.yangMills().times(even.negate());
    for (int leg = 1; leg <= 3; leg++) {
      three = three.plus(epsilon(e(1), e(2), e(3), p(leg)).times(odd.negate()));
    }
    Vertex first =
        new Vertex(
            List.of(gluon, gluon, gluon, channel.scalar()),
            terms(colour(f(1, 2, 3)), three.times(g)));
    // With ε, the four gluons cancel by the Jacobi identity.
    if (even.isZero()) return List.of(first);
    List<Vertex.Term> four = new ArrayList<>();
    for (int b = 2; b <= 4; b++) {
      int c = b == 2 ? 3 : 2;
      int d = 9 - b - c;
      Structures rule = dots(e(1), e(c), e(b), e(d)).minus(dots(e(1), e(d), e(b), e(c)));
      four.addAll(
          terms(
              colour(f(-1, 1, b), f(-1, c, d)), rule.times(even.times(g.pow(2)).times(Scalar.I))));
    }
    return List.of(first, new Vertex(List.of(gluon, gluon, gluon, gluon, channel.scalar()), four));
  }

  private static Tensor f(int a, int b, int c) {
    return new Tensor(Kind.F, List.of(a, b, c));
  }

  private static ColourStructure colour(Tensor... tensors) {
    return new ColourStructure(List.of(tensors));
  }

  private static List<Vertex.Term> terms(ColourStructure colour, Structures rule) {
    return rule.terms().entrySet().stream()
        .map(term -> new Vertex.Term(colour, term.getKey(), term.getValue()))
        .toList();
  }
}
