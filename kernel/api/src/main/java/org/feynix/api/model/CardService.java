package org.feynix.api.model;

import java.nio.file.Path;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** Reads and writes parameter cards in the Les Houches format. */
@ProviderType
public interface CardService {
  /** Sets the inputs of the session's model from a card. */
  Model read(Session session, Path card);

  /** The card of a model's present inputs. */
  String format(Model model);
}
