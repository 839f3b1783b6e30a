package org.feynix.api.amplitude;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The amplitudes of one set of Feynman rules. Safe for concurrent use. */
@ProviderType
public interface Amplitudes {
  /**
   * One crossing of each process that has a diagram, or that would have one with Goldstone bosons
   * in place of gauge bosons.
   */
  List<Scattering> processes();

  /** The amplitude of a process; it is zero if there is no diagram. */
  Amplitude of(Scattering process);
}
