package org.feynix.api.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** Validates models by their 2 → 2 processes. Only {@link #open} needs the model. */
@ProviderType
public interface ValidationService {
  /**
   * Derives the vertices of the session's model. If its switch {@code FeynmanGauge} is on, that is
   * done with the switch off as well.
   *
   * @param lagrangian source text, such as {@code LSM}, which is evaluated in each gauge
   */
  Validation open(Session session, String lagrangian, Settings settings);

  /** The outcomes that are complete in a journal, which a run may still be writing. */
  List<Outcome> read(Path journal);

  /** Orders any set of outcomes by disagreement, and finds what the failures have in common. */
  Report rank(List<Outcome> outcomes);

  /** A report as a web page that needs no other file. */
  String html(String title, Report report);

  /** The histogram of χ² as an SVG file, if any process has two cross sections. */
  Optional<String> histogram(List<Outcome> outcomes);

  /** The means to run batches, or any other commands, in processes of their own. */
  Workers workers(Workers.Setup setup);
}
