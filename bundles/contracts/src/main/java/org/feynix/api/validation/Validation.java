package org.feynix.api.validation;

import java.nio.file.Path;
import java.util.List;
import org.feynix.api.amplitude.Scattering;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A model that is ready to be validated, for use by the thread of its session. The outcome of a
 * process does not depend on the others, so batches can go to different machines.
 */
@ProviderType
public interface Validation extends AutoCloseable {
  /** A hash of all that the outcomes depend on: vertices, inputs and settings. */
  String fingerprint();

  /** What is compared and what cannot be, in sentences for the user. */
  List<String> notes();

  /**
   * The processes that have a diagram, without crossings of each other, in a fixed order. {@link
   * Scattering#parse} reads back their printed form.
   *
   * @param filters conditions that must all hold, such as {@code 2:spin=1/2} for at least two
   *     fermions or {@code 4:index!=Colour}
   */
  List<Scattering> processes(List<String> filters);

  /** The outcomes of a batch, in its order. */
  List<Outcome> run(List<Scattering> processes);

  /**
   * The outcomes of a batch, in its order. Those in the journal are taken from it, and the others
   * are added to it as they arrive. It is a fault if the journal has another fingerprint.
   */
  List<Outcome> run(List<Scattering> processes, Path journal);

  /**
   * Adds to a journal the outcomes that it lacks and that the journals of other batches have. It is
   * a fault if any of them has another fingerprint.
   */
  void adopt(List<Path> batches, Path journal);

  /** Deletes what generators have left in temporary files. */
  @Override
  void close();
}
