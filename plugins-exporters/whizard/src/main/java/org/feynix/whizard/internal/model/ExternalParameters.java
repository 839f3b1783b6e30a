package org.feynix.whizard.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.osgi.service.component.annotations.Component;

/** {@code WriteWOExtParams[file]}: the present inputs, as Sindarin for a WHIZARD script. */
@Component
public final class ExternalParameters implements LanguageFunction {
  @Override
  public Set<String> names() {
    return Set.of("WriteWOExtParams");
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Optional.ofNullable(call.options(List.of("WOWhizardVersion")).get("WOWhizardVersion"))
        .ifPresent(Settings::checkVersion);
    Expr file = call.argument(0);
    if (call.arguments().size() > 1 || !(file instanceof Text) || file.text().isBlank()) {
      throw new FeynixException("WriteWOExtParams takes the name of a file, in quotes");
    }
    Model model = ModelService.current(call.session());
    call.session()
        .writeText(
            call.session().files().destination(call.session().resolve(file.text())),
            "# The inputs of the model "
                + Vocabulary.comment(model.name())
                + ", written by Feynix.\n"
                + new Parameters(model, new Vocabulary(model)).assignments(""));
    call.session().reporter().note("Wrote " + file.text());
    return Optional.of(Exprs.NULL);
  }
}
