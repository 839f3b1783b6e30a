package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.list;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Mixing;

/** The mass matrices that a session has extracted, by the labels of their mixings. */
record Computed(Map<String, List<Expr>> matrices) {
  static Expr matrix(List<List<Expr>> rows) {
    return list(rows.stream().<Expr>map(Exprs::list).toList());
  }

  /** The matrix of a mixing, or its scalar and pseudoscalar one; none before the extraction. */
  static List<Expr> of(Session session, Mixing mixing) {
    return all(session).getOrDefault(mixing.label(), List.of());
  }

  static void remember(Session session, Mixing mixing, List<Sector> sectors) {
    Map<String, List<Expr>> known = new HashMap<>(all(session));
    known.put(
        mixing.label(), sectors.stream().map(found -> matrix(found.matrix().entries())).toList());
    session.setState(Computed.class, new Computed(known));
  }

  private static Map<String, List<Expr>> all(Session session) {
    return session.state(Computed.class).map(Computed::matrices).orElse(Map.of());
  }
}
