package org.feynix.api.rge;

import java.util.List;
import java.util.Map;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ProviderType;

/** Derives the renormalisation group equations of the model of a session. */
@ProviderType
public interface RgeService {
  /**
   * The equations at one or two loops. It is a fault if the Lagrangian is not that of a
   * renormalisable theory in gauge multiplets.
   *
   * @param lagrangian best not evaluated, as evaluation may put in mass eigenstates
   */
  Equations derive(Session session, Expr lagrangian, int loops);

  /** The equations as text. */
  String describe(Equations equations);

  /** One order of a beta function as a line of text. */
  String describe(Expr order);

  /**
   * The orders of the beta functions at the inputs, by names such as {@code yu[1,2]}: for each
   * entry of each coupling, and for each parameter whose running follows from these.
   */
  Map<String, List<Complex>> slopes(Equations equations);

  /**
   * Integrates the equations between two scales in GeV, up or down. The inputs hold at the first. A
   * Landau pole ends the trajectory early.
   */
  Trajectory integrate(Session session, Equations equations, double from, double to);

  /**
   * New values of the model's inputs, which give its couplings the values at the end of a
   * trajectory. Those that no inputs can give are reported. A Landau pole is a fault.
   */
  Map<Expr, Double> inputs(Session session, Trajectory trajectory);
}
