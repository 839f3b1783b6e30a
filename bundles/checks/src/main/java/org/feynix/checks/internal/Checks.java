package org.feynix.checks.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckService;
import org.feynix.api.check.Finding;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.feynix.checks.internal.run.Lagrangian;
import org.feynix.checks.internal.run.Request;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The check service. */
@Component
public final class Checks implements CheckService {
  private final List<Check> checks = new CopyOnWriteArrayList<>();
  private final VertexService vertices;
  private final LagrangianService lagrangians;
  private final ModelService models;

  @Activate
  public Checks(
      @Reference VertexService vertices,
      @Reference LagrangianService lagrangians,
      @Reference ModelService models) {
    this.vertices = vertices;
    this.lagrangians = lagrangians;
    this.models = models;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addCheck(Check check) {
    checks.add(check);
  }

  void removeCheck(Check check) {
    checks.remove(check);
  }

  @Override
  public List<Check> checks() {
    return checks.stream().sorted(Comparator.comparing(Check::name)).toList();
  }

  @Override
  public List<Finding> run(
      Session session, List<Check> chosen, Expr lagrangian, Map<String, Expr> options) {
    return new Request(
            new Lagrangian(session, vertices, lagrangians, lagrangian, options), models, true)
        .run(chosen);
  }
}
