package org.feynix.jupyter.internal.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;

/**
 * The latest values that functions gave, with what they stand for. A value is drawn only while it
 * is unchanged, so a picture never says anything else than the value.
 */
final class Explanations {
  private static final int KEPT = 24;

  /** A value, and what it is in a model. */
  record Known(Expr value, Object exhibit, Model model) {}

  private final Deque<Known> latest = new ArrayDeque<>();

  void add(Known known) {
    latest.addFirst(known);
    if (latest.size() > KEPT) latest.removeLast();
  }

  void clear() {
    latest.clear();
  }

  Optional<Known> of(Expr value) {
    if (!value.is("List") || value.args().isEmpty()) return Optional.empty();
    return latest.stream()
        .filter(known -> known.value().equals(value))
        .findFirst()
        .or(() -> chosen(value, value.args()))
        .or(() -> chosen(value, List.of(value)));
  }

  /** Vertices that were picked from a list. */
  private Optional<Known> chosen(Expr value, List<Expr> entries) {
    for (Known known : latest) {
      List<Expr> all = known.value().args();
      if (!(known.exhibit() instanceof Exhibit.Vertices list)
          || list.vertices().size() != all.size()) {
        continue;
      }
      List<Vertex> found = new ArrayList<>();
      for (Expr entry : entries) {
        int at = all.indexOf(entry);
        if (at < 0) break;
        found.add(list.vertices().get(at));
      }
      if (found.size() == entries.size()) {
        return Optional.of(new Known(value, new Exhibit.Vertices(found), known.model()));
      }
    }
    return Optional.empty();
  }
}
