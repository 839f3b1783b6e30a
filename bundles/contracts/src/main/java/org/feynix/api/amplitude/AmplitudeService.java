package org.feynix.api.amplitude;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/** Turns Feynman rules into numerical amplitudes. */
@ProviderType
public interface AmplitudeService {
  /** Without options the gauge is unitary, Goldstone bosons are left out, and widths are zero. */
  enum Option {
    /** Exchanges Goldstone bosons, and gives their gauge bosons the 't Hooft-Feynman propagator. */
    FEYNMAN_GAUGE,
    /** Puts fixed widths into the propagators whose momentum is timelike. */
    WIDTHS
  }

  /**
   * The amplitudes of a model at its present inputs.
   *
   * @param vertices with definite flavours; those with three or four legs are used
   */
  Amplitudes prepare(Model model, List<Vertex> vertices, Set<Option> options);

  /**
   * The amplitudes of rules that belong to no loaded model. A coupling may contain {@code SP[i,
   * j]}, the product of the incoming momenta of two legs of its vertex.
   *
   * @param values gives the value of each variable in the couplings, masses and widths
   */
  Amplitudes prepare(Function<Expr, Complex> values, List<Vertex> vertices, Set<Option> options);
}
