package org.feynix.rge.internal;

import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.rge.internal.formula.Notation;
import org.feynix.rge.internal.formula.Slopes;
import org.osgi.service.component.annotations.Component;

/** The service of renormalisation group equations. */
@Component
public final class Rges implements RgeService {
  @Override
  public Equations derive(Session session, Expr lagrangian, int loops) {
    throw new FeynixException("the equations of this model cannot be derived");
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
