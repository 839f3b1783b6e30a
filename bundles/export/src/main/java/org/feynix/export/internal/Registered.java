package org.feynix.export.internal;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;

/**
 * A bundle's exporter, which may be faulty and may go away at any time. It is asked about itself
 * once, so that neither harms the other formats.
 */
final class Registered implements Exporter {
  private final Exporter exporter;
  private final String format;
  private final String description;
  private final String functionName;
  private final String directorySuffix;
  private final List<ExportOption> options;
  private final boolean copiesBeside;
  private volatile boolean withdrawn;

  private Registered(Exporter exporter) {
    this.exporter = exporter;
    format = Objects.requireNonNull(exporter.format());
    description = Objects.requireNonNull(exporter.description());
    functionName = Objects.requireNonNull(exporter.functionName());
    directorySuffix = Objects.requireNonNull(exporter.directorySuffix());
    options = List.copyOf(exporter.options());
    copiesBeside = exporter.copiesBeside();
  }

  /** Empty for an exporter that cannot describe itself; {@code feynix plugins} tells why. */
  static Optional<Registered> of(Exporter exporter) {
    try {
      return Optional.of(new Registered(exporter));
    } catch (RuntimeException | LinkageError | AssertionError e) {
      return Optional.empty();
    }
  }

  /** Takes note that a service has gone, and tells whether it is this one. */
  @SuppressWarnings("ReferenceEquality") // A plugin's equals is not to be relied on.
  boolean withdraw(Exporter gone) {
    if (gone == exporter) withdrawn = true;
    return withdrawn;
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    try {
      exporter.export(request);
    } catch (FeynixException | IOException e) {
      checkPresent();
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError e) {
      checkPresent();
      request.session().checkpoint();
      throw new FeynixException(
          null, "the export as " + format + " failed with " + e + "; --debug shows where", e);
    }
    checkPresent();
  }

  /** A bundle that has gone finds none of its resources, so its output may lack a part unseen. */
  private void checkPresent() {
    if (withdrawn) {
      throw new FeynixException(
          "a bundle that the format "
              + format
              + " needs was stopped or replaced during the export; nothing was written");
    }
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String functionName() {
    return functionName;
  }

  @Override
  public String directorySuffix() {
    return directorySuffix;
  }

  @Override
  public List<ExportOption> options() {
    return options;
  }

  @Override
  public boolean copiesBeside() {
    return copiesBeside;
  }
}
