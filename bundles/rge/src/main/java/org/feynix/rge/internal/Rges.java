package org.feynix.rge.internal;

import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.rge.internal.couplings.Derivation;
import org.feynix.rge.internal.formula.Notation;
import org.feynix.rge.internal.formula.Slopes;
import org.feynix.rge.internal.reading.Theory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The service of renormalisation group equations. */
@Component
public final class Rges implements RgeService {
  private final LagrangianService lagrangians;

  @Activate
  public Rges(@Reference LagrangianService lagrangians) {
    this.lagrangians = lagrangians;
  }

  @Override
  public Equations derive(Session session, Expr lagrangian, int loops) {
    if (loops != 1 && loops != 2) throw new FeynixException("the number of loops must be 1 or 2");
    return new Derivation(session, Theory.read(session, lagrangians, lagrangian)).equations(loops);
  }

  @Override
  public String describe(Equations equations) {
    return Notation.text(equations);
  }

  @Override
  public Map<String, List<Complex>> slopes(Equations equations) {
    return new Slopes(equations).byName();
  }
}
