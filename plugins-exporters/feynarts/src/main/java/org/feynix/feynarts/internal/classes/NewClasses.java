package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.osgi.service.component.annotations.Component;

/** {@code NewFeynArtsClasses[]}: the classes that the last export made in place of the model's. */
@Component
public final class NewClasses implements LanguageFunction {
  private record Translation(Expr rules) {}

  public static void remember(Session session, Classes classes) {
    session.setState(
        Translation.class,
        new Translation(
            list(
                classes.renewed().stream()
                    .map(one -> rule(symbol(one.name()), one.label()))
                    .toList())));
  }

  @Override
  public Set<String> names() {
    return Set.of("NewFeynArtsClasses");
  }

  @Override
  public Set<String> assigns(String name) {
    return Set.of("WriteFeynArtsOutput");
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    if (!call.call().args().isEmpty()) {
      throw new FeynixException("NewFeynArtsClasses takes no arguments");
    }
    return Optional.of(
        call.session().state(Translation.class).map(Translation::rules).orElse(list()));
  }
}
