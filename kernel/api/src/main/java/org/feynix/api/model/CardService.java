package org.feynix.api.model;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** Reads and writes parameter cards in the Les Houches format. */
@ProviderType
public interface CardService {
  /** Sets the inputs of the session's model from a card. */
  Model read(Session session, Path card);

  /**
   * The values that a card has for some entries, with no model and no conversion between
   * conventions.
   *
   * @param name that of the card in messages
   */
  default Map<CardEntry, Double> values(
      String name, String text, Set<CardEntry> wanted, Reporter reporter) {
    return Map.of();
  }

  /** The card of a model's present inputs. */
  String format(Model model);

  /**
   * The PDG codes that a card gives to particles, by the model's own, where the two differ. They do
   * if the card orders sfermions by mass and the model by flavour.
   *
   * @param name that of the card in messages
   */
  default Map<Integer, Integer> codes(Model model, String name, String text) {
    return Map.of();
  }
}
