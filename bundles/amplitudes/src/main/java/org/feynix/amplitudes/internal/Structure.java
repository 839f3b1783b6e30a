package org.feynix.amplitudes.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;

/** A Lorentz structure that all vertices share, with its compiled forms. Equal only to itself. */
final class Structure {
  private final LorentzStructure lorentz;
  private final Map<Integer, Contraction> byStates = new ConcurrentHashMap<>();

  /** The number of momenta in it. */
  final int degree;

  Structure(LorentzStructure lorentz) {
    this.lorentz = lorentz;
    degree =
        (int)
            Contraction.indices(lorentz)
                .filter(index -> index.kind() == LorentzIndex.Kind.MOMENTUM)
                .count();
  }

  double[] evaluate(Wave[] waves) {
    int states = 0;
    for (Wave wave : waves) states = 25 * states + 5 * wave.first.length + wave.second.length;
    Contraction contraction = byStates.get(states);
    if (contraction == null) {
      contraction = byStates.computeIfAbsent(states, key -> new Contraction(lorentz, waves));
    }
    return contraction.evaluate(waves);
  }
}
