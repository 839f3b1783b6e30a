package org.feynix.api.vertex;

import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;

/**
 * A two-body decay channel.
 *
 * @param width the partial width in the model's variables; valid only where the channel is open
 */
public record Decay(Leg parent, Leg first, Leg second, Expr width) {
  /** Whether the parent is heavy enough at the model's inputs. */
  public boolean isOpenIn(Model model) {
    return model.value(parent.particle().mass()).abs()
        > model.value(first.particle().mass()).abs() + model.value(second.particle().mass()).abs();
  }

  /** The partial width at the model's inputs, or zero if the channel is closed there. */
  public double valueIn(Model model) {
    double value = isOpenIn(model) ? model.value(width).re() : 0;
    if (!Double.isFinite(value)) {
      throw new FeynixException(
          "the width of "
              + parent
              + " -> "
              + first
              + " "
              + second
              + " is not finite at these inputs");
    }
    return value;
  }
}
