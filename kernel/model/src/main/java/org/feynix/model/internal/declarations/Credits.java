package org.feynix.model.internal.declarations;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;

/**
 * The entries of {@code M$Information} that describe a merged model. A file that names authors
 * replaces what earlier ones said, and a bundled file speaks only if no other is loaded.
 */
final class Credits {
  private final Session session;
  private final Set<Expr> own = new LinkedHashSet<>();
  private List<Expr> bundled = List.of();
  private boolean extended;
  private int seen;

  Credits(Session session) {
    this.session = session;
  }

  /** Takes note of a file that has been read. */
  void add(Path file) {
    extended |= !isBundled(file);
    List<Expr> assignments =
        session.assignments().getOrDefault(Declarations.INFORMATION, List.of());
    List<Expr> entries = session.evaluate(Exprs.symbol(Declarations.INFORMATION)).args();
    boolean assigned = assignments.size() > seen;
    seen = assignments.size();
    // The assignment may stand in a file that this one has read.
    if (assigned && isBundled(assignments.get(seen - 1))) {
      bundled = entries;
    } else if (assigned || !entries.equals(bundled)) {
      if (entries.stream().anyMatch(Credits::namesAuthors)) own.clear();
      own.addAll(entries);
    }
  }

  private static boolean namesAuthors(Expr entry) {
    return entry.isRule() && entry.arg(0).text().equals("Authors");
  }

  private boolean isBundled(Expr assignment) {
    return session
        .locate(assignment, assignment)
        .filter(place -> isBundled(session.resolve(place.file())))
        .isPresent();
  }

  private static boolean isBundled(Path file) {
    String folder = System.getProperty("feynix.models");
    return folder != null
        && file.toAbsolutePath()
            .normalize()
            .startsWith(Path.of(folder).toAbsolutePath().normalize());
  }

  Set<Expr> entries() {
    return extended ? own : new LinkedHashSet<>(bundled);
  }
}
