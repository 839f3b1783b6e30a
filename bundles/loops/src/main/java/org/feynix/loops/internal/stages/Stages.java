package org.feynix.loops.internal.stages;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code OnShellRenormalization} and {@code WriteCT}. */
@Component
public final class Stages implements LanguageFunction {
  private static final String WRITE = "WriteCT";
  private static final Set<String> NAMES = Set.of("OnShellRenormalization", WRITE);

  private final ModelService models;
  private final VertexService rules;

  @Activate
  public Stages(@Reference ModelService models, @Reference VertexService rules) {
    this.models = models;
    this.rules = rules;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return !name.equals(WRITE);
  }

  @Override
  public Map<String, Expr> defaults(String name) {
    return name.equals(WRITE) ? Calculation.defaults() : Renormalisation.defaults();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    if (!call.name().equals(WRITE)) return Optional.of(Renormalisation.apply(call));
    new Calculation(call, models).run(rules);
    return Optional.of(Exprs.NULL);
  }
}
