package org.feynix.amplitudes.internal.waves;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;

/** A Lorentz structure that all vertices share, with its compiled forms. Equal only to itself. */
public final class Structure {
  private final LorentzStructure lorentz;
  private final Map<Integer, Contraction> byStates = new ConcurrentHashMap<>();

  /** The number of momenta in it. */
  public final int degree;

  public Structure(LorentzStructure lorentz) {
    this.lorentz = lorentz;
    degree =
        (int)
            Contraction.indices(lorentz)
                .filter(index -> index.kind() == LorentzIndex.Kind.MOMENTUM)
                .count();
  }

  public double[] evaluate(Wave[] waves) {
    int states = 0;
    for (Wave wave : waves) states = 25 * states + 5 * wave.first.length + wave.second.length;
    Contraction contraction = byStates.get(states);
    if (contraction == null) {
      contraction = byStates.computeIfAbsent(states, key -> new Contraction(lorentz, waves));
    }
    return contraction.evaluate(waves);
  }
}
