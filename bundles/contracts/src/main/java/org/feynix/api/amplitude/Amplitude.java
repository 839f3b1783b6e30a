package org.feynix.api.amplitude;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The tree amplitude of one process. Energies are √s in GeV, and θ is the angle between the first
 * and the third particle in the centre-of-mass frame. An energy below threshold is a fault.
 */
@ProviderType
public interface Amplitude {
  /** The first particle meets the second, the third or the fourth. */
  enum Channel {
    S,
    T,
    U
  }

  /** The particles that are exchanged in a channel. */
  List<Leg> exchanged(Channel channel);

  /** The vertices of the diagrams, and of those that the Ward identities compare them with. */
  List<Vertex> vertices();

  /**
   * |M|², averaged over initial and summed over final spins and colours, with a bound on its
   * rounding error. It has no factor for identical particles.
   */
  Estimate squared(double energy, double cosTheta);

  /** |M|² summed over all colours, by twice the helicity of each of the four particles. */
  Map<List<Integer>, Double> byHelicity(double energy, double cosTheta);

  /**
   * The cross section in pb. It is a fault if it diverges.
   *
   * @param maxCos the largest |cos θ|
   * @param minPt the least transverse momentum in GeV
   */
  Estimate crossSection(double energy, double maxCos, double minPt);

  /**
   * What is left of the Ward identities, on the scale of the root of {@link #squared}. For a
   * massless vector boson that is the amplitude with k/E for its polarisation. For one with a
   * Goldstone boson it is the amplitude with k/m less that of the Goldstone boson, whose phase is
   * taken as the one that fits best; several such bosons also have an identity together.
   *
   * @return by the places in the process, from 0, of the bosons that are replaced
   */
  Map<List<Integer>, Estimate> wardViolations(double energy, double cosTheta);

  /** The amplitude in which some of the vertices are multiplied by a factor. */
  Amplitude scaled(Predicate<Vertex> vertices, double factor);
}
