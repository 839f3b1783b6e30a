package org.feynix.api.vertex;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;

/**
 * A two-body decay channel.
 *
 * @param width the partial width in the model's variables; valid only where the channel is open
 */
public record Decay(Leg parent, Leg first, Leg second, Expr width) {
  /** The part of a sum's terms that rounding may leave of it. */
  private static final double ROUNDING = 1e-12;

  /** Whether the parent is heavy enough at the model's inputs. */
  public boolean isOpenIn(Model model) {
    return isOpen(model::value);
  }

  private boolean isOpen(Function<Expr, Complex> values) {
    return values.apply(parent.particle().mass()).abs()
        > values.apply(first.particle().mass()).abs()
            + values.apply(second.particle().mass()).abs();
  }

  /**
   * The partial width at the model's inputs, or zero if the channel is closed there.
   *
   * @throws FeynixException if a mass is not a real number, or the width is complex or negative
   */
  public double valueIn(Model model) {
    return valueAt(model, model::value);
  }

  /** The same at another point, where {@code values} evaluates formulas. */
  public double valueAt(Model model, Function<Expr, Complex> values) {
    for (Leg leg : List.of(parent, first, second)) {
      Complex mass = values.apply(leg.particle().mass());
      if (!mass.isFinite() || Math.abs(mass.im()) > ROUNDING * mass.abs()) {
        throw fault("has no value, as the mass of " + leg + " is " + show(mass));
      }
    }
    if (!isOpen(values)) return 0;
    WidthValue found = WidthValue.of(values, width);
    Complex value = found.value();
    if (!value.isFinite()) throw fault("is not finite at these inputs");
    double noise = ROUNDING * found.size();
    if (Math.abs(value.im()) <= noise && value.re() >= -noise) return Math.max(0, value.re());
    throw fault(
        "is "
            + show(value)
            + Formulas.leaves(width).stream()
                .flatMap(leaf -> Stream.ofNullable(model.variables().get(leaf)))
                .filter(
                    variable -> !variable.complex() && values.apply(variable.symbol()).im() != 0)
                .findFirst()
                .map(variable -> ", as " + variable.symbol() + " is complex but declared real")
                .orElse("; is a quantity complex that is taken as real, such as a root?"));
  }

  private FeynixException fault(String what) {
    return new FeynixException(
        "the width of " + parent + " -> " + first + " " + second + " " + what);
  }

  private static String show(Complex z) {
    if (!z.isFinite()) return "not finite";
    return z.im() == 0
        ? String.format(Locale.ROOT, "%.4g", z.re())
        : String.format(Locale.ROOT, "%.4g%+.4g I", z.re(), z.im());
  }
}
