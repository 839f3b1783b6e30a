package org.feynix.api.export;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An output format. Register an implementation as a service, and it gets its script function, its
 * name in {@code feynix export} and its help.
 */
@ConsumerType
public interface Exporter {
  /** The name on the command line, such as {@code ufo}. */
  String format();

  /** One line for the help. */
  String description();

  /**
   * Writes the model into the request's directory.
   *
   * @throws org.feynix.api.FeynixException if the format cannot express the model
   */
  void export(ExportRequest request) throws IOException;

  /** The name of the script function. */
  default String functionName() {
    return "Write" + format().toUpperCase(Locale.ROOT) + "Output";
  }

  /** What follows the model's name and an underscore in the name of the default directory. */
  default String directorySuffix() {
    return format().toUpperCase(Locale.ROOT);
  }

  /** The options beyond {@code Output}, {@code Input} and those of {@code FeynmanRules}. */
  default List<ExportOption> options() {
    return List.of();
  }

  /**
   * Whether a script that gives an absolute {@code Output} also gets the files beside that
   * directory, because FeynRules leaves those of this format there.
   */
  default boolean copiesBeside() {
    return false;
  }
}
