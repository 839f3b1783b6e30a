package org.feynix.export;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.export.Decomposition;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;

/** What the API gives to all exporters. */
class ExportToolsTest {
  private static final ColourStructure COLOURLESS = new ColourStructure(List.of());

  private static List<Vertex.Term> current(int row, int column, Projector projector) {
    LorentzIndex mu = new LorentzIndex(LorentzIndex.Kind.POLARISATION, 3);
    FermionChain chain = new FermionChain(row, column, List.of(mu), projector);
    return List.of(
        new Vertex.Term(
            COLOURLESS, new LorentzStructure(List.of(), List.of(), List.of(chain)), Scalar.ONE));
  }

  private static ColourStructure ff(int a, int b, int c, int d) {
    return new ColourStructure(
        List.of(new Tensor(Kind.F, List.of(a, b, -1)), new Tensor(Kind.F, List.of(c, d, -1))));
  }

  @Test
  void namesAreCutWithoutCollisions() {
    Names names = new Names(6, false, name -> name.equals("pi"));
    assertEquals(
        List.of("Lambda", "lambx1", "pix1", "Wp", "x2HDM"),
        Stream.of("Λ1", "lambda2", "pi", "W+", "2HDM").map(names::identifier).toList());
  }

  @Test
  void aCurrentIsFoundInEitherFlow() {
    Lab lab = Toy.lab();
    Vertex vertex = lab.vertices("g ebar.Ga[mu].(2 ProjM + 3 ProjP).e X[mu]").get(0);
    Decomposition decomposition = new Decomposition(lab.model());
    Scalar ig = Scalar.I.times(Scalar.atom(symbol("g"), true));
    assertEquals(
        Optional.of(List.of(ig.times(Rational.of(3)), ig.negate())),
        decomposition.couplings(
            vertex, List.of(current(1, 2, Projector.NONE), current(1, 2, Projector.LEFT))));
    // Reversing the flow of a vector current changes its sign and chirality.
    assertEquals(
        Optional.of(List.of(ig.times(Rational.of(-3)), ig.times(Rational.of(-2)))),
        decomposition.couplings(
            vertex, List.of(current(2, 1, Projector.LEFT), current(2, 1, Projector.RIGHT))));
    assertEquals(
        Optional.empty(), decomposition.couplings(vertex, List.of(current(1, 2, Projector.NONE))));
  }

  @Test
  void theJacobiIdentityLeavesTwoColourStructuresOfFourGluons() {
    Lab lab = Toy.lab();
    Vertex vertex =
        lab.rules("-1/4 FS[G, mu, nu, a] FS[G, mu, nu, a]").find("G G G G").orElseThrow();
    Decomposition decomposition = new Decomposition(lab.model());
    List<ColourStructure> basis = List.of(ff(1, 2, 3, 4), ff(1, 3, 2, 4), ff(1, 4, 2, 3));
    List<List<Vertex.Term>> parts = decomposition.byColour(vertex, basis).orElseThrow();
    assertEquals(List.of(), parts.get(2));
    List<Vertex.Term> terms = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      for (Vertex.Term term : parts.get(i)) {
        terms.add(new Vertex.Term(basis.get(i), term.lorentz(), term.coupling()));
      }
    }
    new Rules(lab.model(), List.of(new Vertex(vertex.legs(), terms)))
        .assertSameAs(new Rules(lab.model(), List.of(vertex)));
    assertEquals(Optional.empty(), decomposition.byColour(vertex, basis.subList(0, 1)));
  }

  @Test
  void aReorderedVertexIsTheSameRule() {
    Specimen sm = Specimen.bundled("sm");
    for (Vertex vertex : sm.vertices()) {
      List<Integer> order =
          IntStream.range(0, vertex.legs().size()).mapToObj(i -> vertex.legs().size() - i).toList();
      if (Set.copyOf(vertex.legs()).size() < order.size()) continue;
      String legs = String.join(" ", Rules.names(vertex));
      Rules.assertClose(
          new Rules(sm.model(), List.of(vertex))
              .amplitude(legs)
              .times(vertex.legs().get(0).field().kind() == FieldKind.GHOST ? -1 : 1),
          new Rules(sm.model(), List.of(vertex.reordered(order))).amplitude(legs));
    }
  }
}
