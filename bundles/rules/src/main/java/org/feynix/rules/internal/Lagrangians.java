package org.feynix.rules.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.ModelService;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.origin.Parts;
import org.feynix.rules.internal.writing.Writer;
import org.osgi.service.component.annotations.Component;

/** The Lagrangian service. */
@Component
public final class Lagrangians implements LagrangianService {
  @Override
  public List<Part> parts(Session session, Expr lagrangian) {
    return new Parts(session, ModelService.current(session)).of(lagrangian);
  }

  @Override
  public Variation variation(
      Session session,
      List<Part> parts,
      BiFunction<GaugeGroup, FieldClass, Optional<Expr>> charges) {
    Algebra algebra = Algebra.of(session);
    return algebra.budget().timed(() -> new Variations(algebra, parts).vary(charges));
  }

  @Override
  public Expr inWeylBasis(Session session, Expr terms, boolean fixedNames) {
    if (terms instanceof Call list && list.is("List")) {
      return list.map(item -> inWeylBasis(session, item, fixedNames));
    }
    Algebra algebra = Algebra.of(session);
    return algebra
        .writer()
        .write(algebra.read(terms), fixedNames, Writer.Style.GRASSMANN_BASIS)
        .orElse(terms);
  }

  @Override
  public <T> T inGaugeBasis(Session session, List<Part> parts, Class<T> form) {
    Algebra algebra = Algebra.of(session);
    return form.cast(algebra.budget().timed(() -> new Unbroken(algebra, parts)));
  }
}
