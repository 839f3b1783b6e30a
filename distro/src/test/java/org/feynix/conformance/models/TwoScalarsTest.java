package org.feynix.conformance.models;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.delta;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;

/** The bundled two-scalar example, diagonalised analytically. */
class TwoScalarsTest {
  private static final double GAP = Math.hypot(40_000 - 10_000, 2 * 50);

  @Test
  void masses() {
    Lab lab = Lab.with("two-scalars");
    assertClose((50_000 - GAP) / 2, lab.number("M1^2"));
    assertClose((50_000 + GAP) / 2, lab.number("M2^2"));
    assertEquals(0, lab.number("Sum[UU[i, 1] MM[i, j] UU[j, 2], {i, 2}, {j, 2}]"), 1e-9);
  }

  @Test
  void quarticVertexOfTheLightState() {
    // Its direction solves (MM − M1²) u = 0.
    double ratio = ((50_000 - GAP) / 2 - 10_000) / 50;
    double lambda = (0.9 + 2 * 0.1 * ratio + 0.9 * ratio * ratio) / (1 + ratio * ratio);
    double colours = delta(1, 3, 3) * delta(2, 4, 3) + delta(1, 4, 3) * delta(2, 3, 3);
    assertClose(
        Complex.I.times(2 * lambda * lambda * colours),
        Lab.with("two-scalars").rules("L").amplitude("Phi1 Phi1 Phi1bar Phi1bar"));
  }

  @Test
  void gluonsDoNotChangeFlavour() {
    Rules rules = Lab.with("two-scalars").rules("L");
    assertTrue(rules.find("Phi1 Phi2bar G").isEmpty());
    assertClose(rules.amplitude("Phi1 Phi1bar G G"), rules.amplitude("Phi2 Phi2bar G G"));
  }

  @Test
  void verticesByClassExpandToTheSameRules() {
    Lab lab = Lab.with("two-scalars");
    Expr byClass = lab.run("FeynmanRules[L, ScreenOutput -> False]");
    assertEquals(6, byClass.args().size());
    lab.session.evaluate(
        call(
            "Set",
            symbol("again"),
            Product.service(VertexService.class).lagrangianOf(lab.session, byClass)));
    lab.rules("again").assertSameAs(lab.rules("L"));
  }
}
