package org.feynix.amplitudes.internal;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.feynix.amplitudes.internal.waves.Spinors;
import org.feynix.amplitudes.internal.waves.Structure;
import org.feynix.amplitudes.internal.waves.Wave;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Vertex;

/**
 * A vertex in numbers, with its legs in the order in which a diagram needs them. Couplings include
 * the sign that takes the fermions from that order into their chains.
 */
record Rule(Vertex vertex, List<Part> parts) {
  /** The terms with one colour tensor. */
  record Part(ColourFactors.Tensor colour, List<Term> terms) {}

  /** The coupling is a function of the legs, for the sake of form factors. */
  record Term(Structure structure, Function<Wave[], Complex> coupling) {}

  /** The legs of a vertex at one phase-space point, which remember the structures evaluated. */
  static final class Legs {
    private final Wave[] waves;
    private final double energy;
    private final IdentityHashMap<Structure, double[]> known = new IdentityHashMap<>(8);

    /** The last result of {@link #sum} would be below this if nothing in it cancelled. */
    double bound;

    Legs(double energy, Wave... waves) {
      this.energy = energy;
      this.waves = waves;
    }

    double[] sum(Part part) {
      int count = 1;
      for (Wave wave : waves) count *= wave.products();
      double[] sum = new double[2 * count];
      bound = 0;
      for (Term term : part.terms()) {
        double[] values = known.get(term.structure());
        if (values == null) {
          values = term.structure().evaluate(waves);
          known.put(term.structure(), values);
        }
        Complex coupling = term.coupling().apply(waves);
        Spinors.add(sum, coupling.re(), coupling.im(), values);
        double size = Math.abs(coupling.re()) + Math.abs(coupling.im());
        for (int i = 0; i < term.structure().degree; i++) size *= energy;
        bound += size;
      }
      for (Wave wave : waves) bound *= wave.size;
      return sum;
    }
  }
}
