package org.feynix.ufo.internal.readers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;

/**
 * The W mass of the Standard Model, from MZ, α and G_F. In the complex-mass scheme MadGraph makes
 * it an input in place of G_F, but only if its formula is one text, to the character.
 */
public final class MassOfW {
  public static final String FORMULA =
      "cmath.sqrt(MZ**2/2. + cmath.sqrt(MZ**4/4. - (aEW*cmath.pi*MZ**2)/(Gf*cmath.sqrt(2))))";

  private static final List<String> SOURCES = List.of("MZ", "aEW", "Gf");

  /** Values of the sources near the measured ones, and two sets far from them. */
  private static final double[][] POINTS = {
    {91.2, 0.0078, 1.17e-5}, {37, 0.013, 2.9e-4}, {1.9, 0.071, 0.83}
  };

  private MassOfW() {}

  /** The variable that is the W mass, if {@link #FORMULA} is its value for all inputs. */
  public static Optional<Expr> customary(Model model) {
    return model.classes().values().stream()
        .flatMap(field -> field.members().stream())
        .filter(particle -> Math.abs(particle.pdg()) == 24)
        .map(Particle::mass)
        .findFirst()
        .filter(mass -> Arrays.stream(POINTS).allMatch(point -> agrees(model, mass, point)));
  }

  /** Other inputs get no value, so a mass that depends on one does not agree. */
  private static boolean agrees(Model model, Expr mass, double[] point) {
    if (!model.variables().containsKey(mass)) return false;
    Map<Expr, Complex> values = new HashMap<>();
    Formulas formulas = new Formulas(leaf -> values.getOrDefault(leaf, Complex.of(Double.NaN)), 0);
    for (Variable variable : model.variables().values()) {
      int source = SOURCES.indexOf(variable.name());
      if (variable.symbol().equals(mass)) {
        double square = point[0] * point[0];
        double root = Math.sqrt(1 - Math.sqrt(8) * Math.PI * point[1] / (point[2] * square));
        Complex expected = Complex.of(Math.sqrt(square * (1 + root) / 2));
        return formulas.evaluate(variable.value()).minus(expected).abs() < 1e-12 * point[0];
      } else if (source >= 0) {
        // MadGraph takes Gf out of its list of inputs.
        if (variable.name().equals("Gf") && !variable.isInput()) return false;
        values.put(variable.symbol(), Complex.of(point[source]));
      } else if (!variable.isInput()) {
        values.put(variable.symbol(), formulas.evaluate(variable.value()));
      }
    }
    return false;
  }
}
