package org.feynix.rules.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.feynix.api.Diagnostic;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.origin.LagrangianParts;
import org.feynix.rules.internal.vertex.Selection;
import org.osgi.service.component.annotations.Component;

/** The vertex service. */
@Component
public final class Vertices implements VertexService {
  @Override
  public Set<String> optionNames() {
    return Selection.OPTIONS;
  }

  @Override
  public List<Vertex> derive(Session session, Expr lagrangian, Map<String, Expr> options) {
    return Recent.of(session).derive(lagrangian, options, session.reporter()::report);
  }

  @Override
  public List<Vertex> derive(
      Session session, Expr lagrangian, Map<String, Expr> options, Consumer<Diagnostic> keeper) {
    return Recent.of(session)
        .derive(
            lagrangian,
            options,
            keeper.andThen(diagnostic -> session.reporter().report(diagnostic.ofOutput())));
  }

  @Override
  public Expr lagrangianOf(Session session, Expr vertices) {
    if (!vertices.args().isEmpty()) ListDiagnostics.of(session).report(session.reporter());
    return new VertexLists(session).lagrangian(vertices);
  }

  @Override
  public String describe(Vertex vertex) {
    return VertexText.of(vertex);
  }

  @Override
  public List<String> lagrangianParts(Session session) {
    return new LagrangianParts(session).find();
  }

  @Override
  public Map<String, Expr> defaults() {
    return Selection.defaults();
  }

  @Override
  public Predicate<Vertex> selection(Session session, Map<String, Expr> options) {
    return new Selection(Algebra.of(session), options, session.reporter()).vertices();
  }

  @Override
  public Expr formula(Vertex vertex) {
    return VertexLists.formula(vertex);
  }
}
