package org.feynix.api.vertex;

import java.util.List;
import org.feynix.api.Reporter;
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

  /** The same channels; the reporter is told of decays that the vertices imply but do not give. */
  default List<Decay> decays(Model model, List<Vertex> vertices, Reporter reporter) {
    return decays(model, vertices);
  }

  /**
   * Warns of channels that have no {@linkplain Decay#valueIn value} at the model's inputs, for a
   * caller that hands on their formulas.
   */
  default void review(Model model, List<Decay> decays, Reporter reporter) {}

  /** The {@code DECAY} blocks of a Les Houches card for the channels open at the model's inputs. */
  String formatCard(Model model, List<Decay> decays);
}
