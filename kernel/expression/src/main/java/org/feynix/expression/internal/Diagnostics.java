package org.feynix.expression.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.jspecify.annotations.Nullable;

/**
 * A session's list of diagnostics. Each is passed on once, though the model is built anew after
 * every restriction, and a flood of them is cut short.
 */
final class Diagnostics implements Reporter {
  private final Reporter target;
  private final LongSupplier most;
  private final Set<Diagnostic> all = new LinkedHashSet<>();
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
  }

  @Override
  public boolean error(FeynixException fault) {
    return target.error(fault);
  }

  /** Each statement may show its share of warnings, so that a long session does not fall silent. */
  synchronized void beginStatement() {
    shown.clear();
  }

  @Override
  public void warn(@Nullable Location location, String message) {
    report(new Diagnostic(Diagnostic.Kind.WARNING, Optional.ofNullable(location), message));
  }

  @Override
  public synchronized void report(Diagnostic diagnostic) {
    if (!all.add(diagnostic)) return;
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

  @Override
  public void print(String text) {
    target.print(text);
  }

  @Override
  public void note(String message) {
    target.note(message);
  }

  @Override
  public boolean confirm(String question) {
    return target.confirm(question);
  }

  @Override
  public void progress(String stage, int done, int total) {
    target.progress(stage, done, total);
  }
}
