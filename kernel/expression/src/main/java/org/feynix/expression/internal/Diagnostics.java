package org.feynix.expression.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.feynix.api.Diagnostic;
import org.feynix.api.Limit;
import org.feynix.api.Reporter;

/**
 * A session's list of diagnostics. Each is passed on once, though the model is built anew after
 * every restriction, and a flood of them is cut short.
 */
final class Diagnostics {
  private final Reporter target;
  private final LongSupplier most;
  private final Set<Diagnostic> all = new LinkedHashSet<>();
  private final Set<Diagnostic> worded = new HashSet<>();
  private final Map<String, Integer> shown = new HashMap<>();

  Diagnostics(Reporter target, LongSupplier most) {
    this.target = target;
    this.most = most;
  }

  synchronized List<Diagnostic> all() {
    return List.copyOf(all);
  }

  synchronized void clear() {
    all.clear();
    worded.clear();
  }

  /** Each statement may show its share of warnings, so that a long session does not fall silent. */
  synchronized void beginStatement() {
    shown.clear();
  }

  synchronized void add(Diagnostic diagnostic) {
    // What was said of one result may come to hold for the session, and is not said again.
    if (!all.add(diagnostic) || !worded.add(diagnostic.ofOutput())) return;
    String about = diagnostic.location().map(place -> " about " + place.file()).orElse("");
    int count = shown.merge(diagnostic.kind() + about, 1, Integer::sum);
    if (count <= most.getAsLong()) {
      target.report(diagnostic);
    } else if (count - 1 == most.getAsLong()) {
      target.note(
          Limit.WARNINGS
              .exceeded(count - 1, "Further such warnings" + about + " are not shown")
              .getMessage());
    }
  }
}
