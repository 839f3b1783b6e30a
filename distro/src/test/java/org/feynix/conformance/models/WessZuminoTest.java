package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.dot;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;

/**
 * The bundled Wess-Zumino model against its component form. With g = y/(2√2), the interactions are
 * −mg s(s² + p²) − ½g²(s² + p²)² − g ψ-bar (s − iγ₅p) ψ.
 */
class WessZuminoTest {
  private static final double M = 100;
  private static final double G = 0.5 / (2 * Math.sqrt(2));
  private final Lab lab = Lab.with("wess-zumino");

  @Test
  void oneCouplingFixesAllVertices() {
    Rules rules = lab.rules("LWZ");
    assertClose(Complex.I.times(-6 * M * G), rules.amplitude("s s s"));
    assertClose(Complex.I.times(-2 * M * G), rules.amplitude("s p p"));
    assertClose(Complex.I.times(-12 * G * G), rules.amplitude("s s s s"));
    assertClose(Complex.I.times(-12 * G * G), rules.amplitude("p p p p"));
    assertClose(Complex.I.times(-4 * G * G), rules.amplitude("s s p p"));
    assertClose(Complex.I.times(-2 * G).times(bilinear(1, 2, 1, 1)), rules.amplitude("psi psi s"));
    assertClose(bilinear(1, 2, -1, 1).times(-2 * G), rules.amplitude("psi psi p"));
    assertEquals(7, rules.vertices().size());
    assertEquals(List.of(), lab.warnings);
  }

  /** The two-point vertices are i(p² − m²) and i(p-slash − m), for any value of m. */
  @Test
  void theFieldsAreCanonicalAndDegenerate() {
    lab.run("UpdateParameters[m -> 7]");
    Rules rules =
        new Rules(
            lab.model(),
            Product.service(VertexService.class)
                .derive(lab.session, lab.run("LWZ"), Map.of("MinParticles", Exprs.integer(2))));
    double[] p = new Waves(2).p(2);
    assertClose(Complex.I.times(dot(p, p) - 49), rules.amplitude("s s"));
    assertClose(Complex.I.times(dot(p, p) - 49), rules.amplitude("p p"));
    assertClose(
        Complex.I.times(bilinear(1, 2, 1, 1, p).minus(bilinear(1, 2, 7, 7))),
        rules.amplitude("psi psi"));
    assertClose(7, lab.number("mS"));
    assertClose(7, lab.number("mP"));
  }
}
