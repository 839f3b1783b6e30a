package org.feynix.rge.internal;

import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.ModelService;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.api.rge.Trajectory;
import org.feynix.rge.internal.couplings.Derivation;
import org.feynix.rge.internal.formula.Notation;
import org.feynix.rge.internal.formula.Slopes;
import org.feynix.rge.internal.reading.Theory;
import org.feynix.rge.internal.running.InputFit;
import org.feynix.rge.internal.running.Integration;
import org.feynix.rge.internal.susy.SusyEquations;
import org.feynix.rge.internal.susy.reading.SusyTheory;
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
    if (!ModelService.current(session).superfields().isEmpty()) {
      return new SusyEquations(session, SusyTheory.of(session, lagrangians, lagrangian), loops)
          .equations();
    }
    return new Derivation(session, Theory.read(session, lagrangians, lagrangian)).equations(loops);
  }

  @Override
  public String describe(Equations equations) {
    return Notation.text(equations);
  }

  @Override
  public String describe(Expr order) {
    return Notation.text(order);
  }

  @Override
  public Map<String, List<Complex>> slopes(Equations equations) {
    return new Slopes(equations).byName();
  }

  @Override
  public Trajectory integrate(Session session, Equations equations, double from, double to) {
    return Integration.of(session, equations, from, to);
  }

  @Override
  public Map<Expr, Double> inputs(Session session, Trajectory trajectory) {
    return InputFit.of(session, trajectory);
  }
}
