package org.feynix.api.decay;

import java.util.List;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The effective vertices that one loop gives each neutral scalar with two gluons, or with a photon
 * and a neutral vector, for legs on their mass shells. An exporter gets them as a result of its
 * request.
 */
@ProviderType
public interface LoopVertices {
  /** The model with the loop functions as further variables. */
  Model model();

  /** The interaction orders that the vertices have beside the model's. */
  List<InteractionOrder> orders();

  /** What the loops add to the Feynman rules, with the further gluons of gauge invariance. */
  List<Vertex> vertices();

  /** All two-body decays, in which the loops interfere with the model's own vertices. */
  List<Decay> decays();
}
