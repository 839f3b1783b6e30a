package org.feynix.api.amplitude;

import java.util.List;
import java.util.function.Function;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/** Turns Feynman rules into the amplitudes of 1 → 3 decays, in unitary gauge. */
@ProviderType
public interface ThreeBodyService {
  /** Rules that serve all parameter points. Safe for concurrent use. */
  @ProviderType
  interface Rules {
    /** {@code values} gives the value of each variable in the couplings and masses. */
    Point at(Function<Expr, Complex> values);
  }

  /** The rules at one point. Safe for concurrent use if its values are. */
  @ProviderType
  interface Point {
    /**
     * The final states that are open and have a diagram, each in an order that no input changes.
     */
    List<List<Leg>> products(Leg parent);

    ThreeBodyAmplitude of(Leg parent, List<Leg> products);
  }

  /** The vertices have definite flavours; those with three or four legs are used. */
  Rules compile(Model model, List<Vertex> vertices);
}
