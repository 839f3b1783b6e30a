package org.feynix.rules.internal;

import java.util.LinkedHashSet;
import java.util.Set;
import org.feynix.api.Diagnostic;
import org.feynix.api.Reporter;
import org.feynix.api.Session;

/**
 * What was said of the lists of vertices that a script was given. A list does not show where it
 * comes from, so all of it counts for the session as soon as any list is handed back.
 */
final class ListDiagnostics {
  private final Set<Diagnostic> all = new LinkedHashSet<>();

  static ListDiagnostics of(Session session) {
    ListDiagnostics known = session.state(ListDiagnostics.class).orElseGet(ListDiagnostics::new);
    session.setState(ListDiagnostics.class, known);
    return known;
  }

  synchronized void add(Diagnostic diagnostic) {
    all.add(diagnostic);
  }

  synchronized void report(Reporter reporter) {
    all.forEach(reporter::report);
  }
}
