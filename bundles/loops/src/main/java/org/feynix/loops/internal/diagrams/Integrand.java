package org.feynix.loops.internal.diagrams;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.algebra.dirac.Dimensional;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.vertices.NormalForms;

/** What multiplies 1/ε − ln Δ under the integral over the Feynman parameters of a loop. */
final class Integrand {
  /**
   * A term of it.
   *
   * @param slope the derivative of the value by the dimension
   * @param constant the part of the value that also stands beside 1/ε − ln Δ, with the factor 1
   */
  record Part(
      LorentzStructure structure,
      Powers powers,
      Rational value,
      Rational slope,
      Rational constant) {
    Part plus(Part other) {
      return new Part(
          structure,
          powers,
          value.plus(other.value),
          slope.plus(other.slope),
          constant.plus(other.constant));
    }
  }

  /**
   * A term of the integral. R2 is what the d − 4 = −2ε of the numerator make of the pole.
   *
   * @param powers of the masses alone
   */
  record Divergence(LorentzStructure structure, Powers powers, Scalar pole, Scalar rational) {}

  private record Key(LorentzStructure structure, Powers powers) {}

  private static final Metric SQUARE = new Metric(NormalForms.momentum(2), NormalForms.momentum(2));

  private final NormalForms forms;
  private final int lines;
  private final int legs;
  private final Map<Key, Part> parts = new LinkedHashMap<>();
  private final List<Divergence> divergences = new ArrayList<>();

  Integrand(NormalForms forms, int lines, int legs) {
    this.forms = forms;
    this.lines = lines;
    this.legs = legs;
  }

  /** Adds a term of the numerator that comes with this power of Δ. */
  void add(
      LorentzStructure given,
      Powers powers,
      int order,
      Rational weight,
      Dimensional.Weight factor) {
    forms
        .of(given, legs)
        .forEach(
            (normal, sign) -> {
              List<Metric> metrics = new ArrayList<>(normal.metrics());
              Powers own = metrics.remove(SQUARE) ? powers.timesSquare() : powers;
              Rational all = weight.times(sign.leadingCoefficient());
              Rational value = all.times(Rational.of(factor.value()));
              Rational slope = all.times(Rational.of(factor.slope()));
              LorentzStructure structure =
                  new LorentzStructure(metrics, normal.epsilon(), normal.chains());
              if (order == 0) {
                add(new Part(structure, own, value, slope, Rational.ZERO));
                return;
              }
              // Δ = Σ x m² − x0 x1 p²
              for (int line = 0; line < lines; line++) {
                Powers heavy = own.timesParameter(line).timesMass(line).timesMass(line);
                add(new Part(structure, heavy, value, slope, value));
              }
              if (lines == 1) return;
              Powers moving = own.timesParameter(0).timesParameter(1).timesSquare();
              add(new Part(structure, moving, value.negate(), slope.negate(), value.negate()));
            });
  }

  private void add(Part part) {
    parts.merge(new Key(part.structure(), part.powers()), part, Part::plus);
  }

  /** Integrates, once all terms are there. */
  void close() {
    Map<Key, Part> integrals = new LinkedHashMap<>();
    for (Part part : parts.values()) {
      LorentzStructure structure = part.structure();
      List<Metric> metrics = new ArrayList<>(structure.metrics());
      if (part.powers().square() > 0) metrics.add(SQUARE);
      Key key =
          new Key(
              new LorentzStructure(metrics, structure.epsilon(), structure.chains()),
              new Powers(part.powers().masses(), 0, 0));
      Rational integral = part.powers().integral(lines);
      Rational value = part.value().times(integral);
      Rational slope = part.slope().times(integral);
      integrals.merge(
          key, new Part(key.structure(), key.powers(), value, slope, Rational.ZERO), Part::plus);
    }
    for (Part part : integrals.values()) {
      if (part.value().signum() == 0 && part.slope().signum() == 0) continue;
      Scalar unit = part.structure().epsilon().isEmpty() ? Scalar.ONE : Scalar.I;
      divergences.add(
          new Divergence(
              part.structure(),
              part.powers(),
              unit.times(part.value()),
              unit.times(part.slope().times(Rational.of(-2)))));
    }
  }

  Collection<Part> parts() {
    return parts.values();
  }

  List<Divergence> divergences() {
    return divergences;
  }
}
