package org.feynix.rules.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.vertex.Derivation;
import org.feynix.rules.internal.vertex.Selection;

/** The last few derivations in one model, so that a script's several exports share them. */
record Recent(Algebra algebra, Map<List<Object>, List<Vertex>> results) {
  private static final int KEPT = 3;

  Recent(Algebra algebra) {
    this(algebra, new LinkedHashMap<>());
    algebra.session().setState(Recent.class, this);
  }

  List<Vertex> derive(Expr lagrangian, Map<String, Expr> options) {
    List<Object> key =
        List.of(
            lagrangian,
            Map.copyOf(options),
            algebra.session().setting(VertexService.DROP_UNDEFINED));
    List<Vertex> vertices = results.remove(key);
    if (vertices == null) {
      vertices =
          algebra
              .budget()
              .timed(
                  () ->
                      new Derivation(algebra, new Selection(algebra, options))
                          .vertices(lagrangian));
    }
    if (results.size() == KEPT) results.remove(results.keySet().iterator().next());
    results.put(key, vertices);
    return vertices;
  }
}
