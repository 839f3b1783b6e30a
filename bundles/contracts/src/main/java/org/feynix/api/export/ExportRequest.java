package org.feynix.api.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/** What an exporter is given. */
@ProviderType
public interface ExportRequest {
  Model model();

  /** The Feynman rules, with every flavour written out. They are derived on first use. */
  List<Vertex> vertices();

  /**
   * The Feynman rules with further options of {@code FeynmanRules}, such as {@code FlavorExpand ->
   * False} or {@code MinParticles -> 2}, which win over the user's.
   */
  List<Vertex> vertices(Map<String, Expr> options);

  /**
   * Records that the format cannot express a vertex. The summary lists it with the reason, and a
   * strict export fails.
   */
  void omit(Vertex vertex, String reason);

  /** The Lagrangians and whatever else was given that is not an option, evaluated. */
  List<Expr> arguments();

  /** The session whose model is exported. */
  Session session();

  /**
   * The text of a file of the output as an earlier export or the user left it. A file that the
   * exporter does not write stays as it is.
   */
  Optional<String> earlier(String file);

  /**
   * Whether a file of the output is there, and not as Feynix wrote it. If the exporter writes it,
   * the earlier one is kept as a copy.
   */
  boolean isEdited(String file);

  /** The two-body decays; it is a fault if no bundle computes them. */
  List<Decay> decays();

  /**
   * The mass matrices of the named mixings, or of all; it is a fault if no bundle computes them.
   */
  List<MassMatrix> massMatrices(List<String> labels);

  /**
   * What a {@link ResultProvider} has of this type, if one is installed. It is computed on first
   * use.
   */
  default <T> Optional<T> result(Class<T> type) {
    return Optional.empty();
  }

  /** The value of one of the exporter's options. */
  Expr option(String name);

  /** The model's switch {@code FeynmanGauge}, if it is set. */
  Optional<Boolean> feynmanGauge();

  /** An empty directory. Its contents become the output once the exporter has succeeded. */
  Path directory();

  Reporter reporter();
}
