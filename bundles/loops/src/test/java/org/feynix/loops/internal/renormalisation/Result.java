package org.feynix.loops.internal.renormalisation;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;

/** The counterterms of a Lagrangian, as numbers at the model's inputs and μ = 91.188. */
record Result(Lab lab, Rules trees, Counterterms counterterms, Model model) {
  static final double MU = 91.188;

  static Result of(Lab lab, String lagrangian, String corrections, boolean fourScalars) {
    Counterterms counterterms =
        Product.service(CountertermService.class)
            .compute(
                lab.session,
                lab.run(lagrangian),
                Map.of("NLO", symbol(corrections), "Exclude4ScalarsCT", Exprs.bool(!fourScalars)));
    return new Result(lab, lab.rules(lagrangian), counterterms, counterterms.extend(lab.model()));
  }

  /** ln(m²/μ²). */
  static double log(double mass) {
    return 2 * Math.log(mass / MU);
  }

  /** The R2 terms for "R2", and else the "pole" or "finite" part of the UV counterterms. */
  Rules part(String part) {
    return new Rules(
        model,
        counterterms.vertices().stream()
            .filter(vertex -> (vertex.kind() == Counterterm.Kind.R2) == part.equals("R2"))
            .map(vertex -> part.equals("pole") ? vertex.pole() : vertex.finite())
            .toList());
  }

  /** A counterterm over the vertex of the Lagrangian, which must be a real number. */
  double ratio(String part, String legs) {
    Complex ratio = part(part).amplitude(legs).times(trees.amplitude(legs).inverse());
    assertEquals(0, ratio.im(), 1e-12, legs);
    return ratio.re();
  }

  /** The coupling over i of the first term with so many momenta, of those with g^μν or P_L. */
  double coefficient(String part, String legs, int momenta) {
    for (Vertex.Term term : part(part).find(legs).orElseThrow().terms()) {
      LorentzStructure lorentz = term.lorentz();
      boolean across =
          lorentz.metrics().stream().allMatch(g -> g.first().kind() == g.second().kind());
      boolean left =
          lorentz.chains().stream().allMatch(chain -> chain.projector() == Projector.LEFT);
      if (across && left && lorentz.momenta() == momenta) {
        return model.value(term.coupling().toExpr()).im();
      }
    }
    return 0;
  }

  static void assertNear(double expected, double actual) {
    assertTrue(expected != 0);
    assertEquals(expected, actual, 1e-9 * Math.abs(expected));
  }
}
