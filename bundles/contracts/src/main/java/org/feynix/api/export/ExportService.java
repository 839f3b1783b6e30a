package org.feynix.api.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ProviderType;

/** Runs exporters. */
@ProviderType
public interface ExportService {
  /** The exporters present, sorted by format. */
  List<Exporter> exporters();

  /**
   * Exports the session's model and returns the directory written.
   *
   * @param options {@code Output}, {@code Input}, the exporter's options and those of {@code
   *     FeynmanRules}
   */
  Path export(Session session, Exporter exporter, Expr lagrangian, Map<String, Expr> options);
}
