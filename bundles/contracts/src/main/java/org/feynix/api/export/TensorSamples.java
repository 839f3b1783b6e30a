package org.feynix.api.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Formulas;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** Many values of each structure, at small random integers that keep a {@link Span} accurate. */
final class TensorSamples {
  private static final int LARGEST_COMPONENT = 9;
  private static final Formulas NUMBERS =
      new Formulas(
          leaf -> {
            throw new IllegalArgumentException("a basis has numbers as couplings, not " + leaf);
          },
          0);

  private enum Slot {
    COLOUR,
    POLARISATION,
    MOMENTUM,
    SPINOR
  }

  private final Map<List<Object>, Complex> known = new HashMap<>();

  /** The first {@code count} values of a sum of terms whose couplings are numbers. */
  Complex[] of(List<Leg> legs, List<Vertex.Term> terms, int count) {
    List<Integer> dimensions = legs.stream().map(leg -> leg.field().colour()).toList();
    Complex[] values = new Complex[count];
    for (int sample = 0; sample < count; sample++) {
      Complex sum = Complex.ZERO;
      double size = 0;
      for (Vertex.Term term : terms) {
        Complex value =
            number(term.coupling())
                .times(colour(term.colour(), dimensions, sample))
                .times(lorentz(term.lorentz(), legs.size(), sample));
        sum = sum.plus(value);
        size += value.abs();
      }
      values[sample] = sum.abs() < 1e-13 * size ? Complex.ZERO : sum;
    }
    return values;
  }

  private static Complex number(Scalar exact) {
    return NUMBERS.evaluate(exact.toExpr());
  }

  private Complex colour(ColourStructure structure, List<Integer> dimensions, int sample) {
    return known.computeIfAbsent(
        List.of(structure, dimensions, sample),
        key ->
            number(
                structure.contract(
                    IntStream.range(0, dimensions.size())
                        .mapToObj(leg -> random(sample, Slot.COLOUR, leg, dimensions.get(leg)))
                        .toList())));
  }

  private Complex lorentz(LorentzStructure structure, int legs, int sample) {
    return known.computeIfAbsent(
        List.of(structure, legs, sample),
        key -> number(structure.contract(waves(legs, sample))).times(structure.fermionSign()));
  }

  private static List<Scalar> random(int sample, Slot slot, int leg, int size) {
    return new SplittableRandom(Objects.hash(sample * 4099, slot.name(), leg))
        .ints(size, -LARGEST_COMPONENT, LARGEST_COMPONENT)
        .mapToObj(value -> Scalar.of(value < 0 ? value : value + 1))
        .toList();
  }

  private static LorentzStructure.Wavefunctions waves(int legs, int sample) {
    return LorentzStructure.wavefunctions(
        legs,
        leg -> random(sample, Slot.POLARISATION, leg, 4),
        leg -> random(sample, Slot.MOMENTUM, leg, 4),
        leg -> random(sample, Slot.SPINOR, leg, 4));
  }
}
