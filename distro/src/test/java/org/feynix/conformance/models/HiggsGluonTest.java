package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.delta;
import static org.feynix.lab.Waves.dot;
import static org.feynix.lab.Waves.eps;

import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;

/** The bundled Higgs-gluon operator against the limit of a heavy top quark. */
class HiggsGluonTest {
  private static final double ALPHA_S = 0.1184;
  private static final double GF = 1.16637e-5;
  private final Rules rules = Lab.with("sm", "higgs-gluon").rules("LHiggsGluon");

  @Test
  void higgsToGluons() {
    assertClose(
        GF * ALPHA_S * ALPHA_S * Math.pow(125 / Math.PI, 3) / (36 * Math.sqrt(2)),
        rules.width("H G G"));
  }

  /** The sign, which the width does not see. */
  @Test
  void vertex() {
    Waves k = new Waves(3);
    double coupling = ALPHA_S * Math.sqrt(Math.sqrt(2) * GF) / (3 * Math.PI);
    double tensor =
        dot(eps(1), k.p(2)) * dot(eps(2), k.p(1)) - dot(eps(1), eps(2)) * dot(k.p(1), k.p(2));
    assertClose(Complex.I.times(coupling * delta(1, 2, 8) * tensor), rules.amplitude("G G H"));
  }
}
