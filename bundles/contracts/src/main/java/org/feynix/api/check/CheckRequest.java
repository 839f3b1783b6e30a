package org.feynix.api.check;

import java.util.List;
import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/** What a {@link Check} looks at, and where it reports. */
@ProviderType
public interface CheckRequest {
  Session session();

  Model model();

  /** The evaluated Lagrangian; zero if it cannot be evaluated. */
  Expr lagrangian();

  /**
   * The vertices with definite flavours, including those of one and two legs. They are derived once
   * for all checks. Those that a fault in the Lagrangian keeps from being derived are missing.
   */
  List<Vertex> vertices();

  /** The term that gives a vertex, or else its definition. This takes a further derivation. */
  Optional<Location> locate(Vertex vertex);

  /** The declaration of a parameter, class, particle or gauge group. */
  Optional<Location> locate(String name);

  void report(Finding.Severity severity, Optional<Location> location, String message);
}
