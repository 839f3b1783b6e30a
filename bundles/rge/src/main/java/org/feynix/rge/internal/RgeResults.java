package org.feynix.rge.internal;

import static org.feynix.api.expr.Exprs.plus;

import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.expr.Expr;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers exporters the equations, at the number of loops in their option {@code NLoop}. */
@Component
public final class RgeResults implements ResultProvider<Equations> {
  private final RgeService rges;

  @Activate
  public RgeResults(@Reference RgeService rges) {
    this.rges = rges;
  }

  @Override
  public Class<Equations> type() {
    return Equations.class;
  }

  @Override
  public Equations compute(ExportRequest request) {
    // A list is one of vertices.
    List<Expr> parts = request.arguments().stream().filter(part -> !part.is("List")).toList();
    if (parts.isEmpty()) throw new FeynixException("the option RGE needs a Lagrangian");
    return rges.derive(
        request.session(), plus(parts), request.option("NLoop").intValue().orElse(0));
  }
}
