package org.feynix.api.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** A matrix element generator to compare with. Register one as a service to add it. */
@ConsumerType
public interface Generator {
  /** A batch of work. */
  @ProviderType
  interface Request {
    Session session();

    /** Where the user says that the program is, or an empty string. */
    String location();

    /** A directory that is empty at the first batch, and kept for the later ones. */
    Path directory();

    /** Writes the model in a format into a directory. */
    void export(String format, Path target);

    List<Task> tasks();
  }

  /**
   * A process to compute at tree level, in all coupling orders and with all widths zero.
   *
   * @param energy √s in GeV
   * @param maxCos the cut on |cos θ| of the cross section
   * @param points for each, E, px, py and pz of the four particles in turn
   */
  record Task(Scattering process, double energy, double maxCos, List<List<Double>> points) {}

  /**
   * The result of a task. It has neither part if the generator cannot compute the process.
   *
   * @param squared |M|² at each point as {@code Amplitude.squared} defines it, or nothing; the
   *     rounding error of a helicity amplitude is added to the error
   * @param crossSection in pb; if there is none, it is integrated from the points
   */
  record Prediction(List<Estimate> squared, Optional<Estimate> crossSection) {}

  /** The name by which users ask for it, in lower case. */
  String name();

  /** One prediction for each task, in their order. */
  List<Prediction> compute(Request request) throws IOException;
}
