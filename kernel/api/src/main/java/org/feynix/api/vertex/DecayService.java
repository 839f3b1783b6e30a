package org.feynix.api.vertex;

import java.util.List;
import org.feynix.api.model.Model;
import org.osgi.annotation.versioning.ProviderType;

/** Computes tree-level two-body widths. */
@ProviderType
public interface DecayService {
  /**
   * The channels of all massive particles, whether open at the present inputs or not.
   * Antiparticles, ghosts and Goldstone bosons are not listed.
   *
   * @param vertices vertices whose legs have definite flavours
   */
  List<Decay> decays(Model model, List<Vertex> vertices);

  /** The {@code DECAY} blocks of a Les Houches card for the channels open at the model's inputs. */
  String formatCard(Model model, List<Decay> decays);
}
