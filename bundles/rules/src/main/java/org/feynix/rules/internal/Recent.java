package org.feynix.rules.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.feynix.api.Diagnostic;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.vertex.Derivation;
import org.feynix.rules.internal.vertex.Selection;

/** The last few derivations in one model, so that a script's several exports share them. */
record Recent(Algebra algebra, Map<List<Object>, Result> results) {
  private static final int KEPT = 3;

  record Result(List<Vertex> vertices, List<Diagnostic> diagnostics) {}

  @SuppressWarnings("ReferenceEquality") // A changed model has a new algebra.
  static Recent of(Session session) {
    Algebra algebra = Algebra.of(session);
    Recent recent =
        session
            .state(Recent.class)
            .filter(known -> known.algebra() == algebra)
            .orElseGet(() -> new Recent(algebra, new LinkedHashMap<>()));
    session.setState(Recent.class, recent);
    return recent;
  }

  /** The receiver gets the diagnostics of the derivation, also if that is not made again. */
  List<Vertex> derive(Expr lagrangian, Map<String, Expr> options, Consumer<Diagnostic> receiver) {
    List<Object> key =
        List.of(
            lagrangian,
            Map.copyOf(options),
            algebra.session().setting(VertexService.DROP_UNDEFINED));
    Result result = results.remove(key);
    if (result == null) {
      List<Diagnostic> said = Collections.synchronizedList(new ArrayList<>());
      Reporter reporter = algebra.session().reporter().diverted(receiver.andThen(said::add));
      List<Vertex> vertices =
          algebra
              .budget()
              .timed(
                  () ->
                      new Derivation(algebra, new Selection(algebra, options, reporter), reporter)
                          .vertices(lagrangian));
      result = new Result(vertices, said);
    } else {
      result.diagnostics().forEach(receiver);
    }
    if (results.size() == KEPT) results.remove(results.keySet().iterator().next());
    results.put(key, result);
    return result.vertices();
  }
}
