package org.feynix.rge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Complex;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;

/** The two-loop equations of a Lagrangian, with their values at the inputs. */
record Derived(Lab lab, Equations equations, Map<String, List<Complex>> slopes) {
  /** U(1) × U(1) × SU(2) × SU(3) × SU(4), of which a Lagrangian uses what it needs. */
  private static final String GROUPS =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      IndexRange[Index[Sextet]] = Range[6]; IndexRange[Index[Gen]] = Range[2];
      IndexRange[Index[Two]] = Unfold[Range[2]]; IndexRange[Index[Three]] = Unfold[Range[3]];
      IndexRange[Index[Five]] = Range[5]; IndexRange[Index[Four]] = Range[4];
      IndexRange[Index[Fifteen]] = Range[15];
      M$GaugeGroups = {
        UA == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> e, Charge -> QA},
        UX == {Abelian -> True, GaugeBoson -> X, CouplingConstant -> gx, Charge -> QX},
        SU2 == {Abelian -> False, GaugeBoson -> Wi, CouplingConstant -> gw, StructureConstant -> Eps,
          Representations -> {{Ta, Two}, {T5, Five}},
          Definitions -> {Ta[a_, i_, j_] -> PauliSigma[a, i, j]/2}},
        SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs, StructureConstant -> f,
          Representations -> {{T, Colour}, {T6, Sextet}}},
        SU4 == {Abelian -> False, GaugeBoson -> K, CouplingConstant -> gk, StructureConstant -> fk,
          Representations -> {{Tk, Four}}}};
      M$Parameters = {e == {Value -> 0.3}, gx == {Value -> 0.5}, gw == {Value -> 0.6},
        gs == {Value -> 1.1}, gk == {Value -> 0.9}, %s};
      M$ClassesDescription = {
        V[1] == {ClassName -> A, SelfConjugate -> True}, V[2] == {ClassName -> X, SelfConjugate -> True},
        V[3] == {ClassName -> Wi, SelfConjugate -> True, Indices -> {Index[Three]}},
        V[4] == {ClassName -> G, SelfConjugate -> True, Indices -> {Index[Gluon]}},
        V[5] == {ClassName -> K, SelfConjugate -> True, Indices -> {Index[Fifteen]}}, %s};
      """;

  static Lab toy(String parameters, String classes) {
    return Lab.of(GROUPS.formatted(parameters, classes));
  }

  static Derived of(Lab lab, String lagrangian) {
    RgeService service = Product.service(RgeService.class);
    Equations equations =
        service.derive(lab.session, lab.run("Hold[" + lagrangian + "]").arg(0), 2);
    return new Derived(lab, equations, service.slopes(equations));
  }

  /** Asserts the first orders of a beta function, which are given as formulas in the parameters. */
  void has(String name, String... orders) {
    assertTrue(slopes.containsKey(name), () -> name + " is not among " + slopes.keySet());
    for (int loop = 0; loop < orders.length; loop++) {
      Complex expected = lab.model().value(lab.run(orders[loop]));
      Complex found = slopes.get(name).get(loop);
      assertEquals(
          0,
          found.minus(expected).abs(),
          1e-11 * expected.abs() + 1e-14,
          name + " at " + (loop + 1) + " loops is " + found + ", not " + expected);
    }
  }

  String text() {
    return Product.service(RgeService.class).describe(equations);
  }

  void warns(String part) {
    assertTrue(lab.warnings.stream().anyMatch(line -> line.contains(part)), lab.warnings::toString);
  }
}
