package org.feynix.cards.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions that read and write inputs. */
@Component
public final class CardFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of("ReadLHAFile", "WriteLHAFile", "ReadParameters", "WriteParameters");

  private final CardService cards;
  private final ModelService models;

  @Activate
  public CardFunctions(@Reference CardService cards, @Reference ModelService models) {
    this.models = models;
    this.cards = cards;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Set<String> assigns(String name) {
    return name.startsWith("Read") ? Set.of(MODEL) : Set.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    Model model = ModelService.current(session);
    String option = call.name().startsWith("Read") ? "Input" : "Output";
    Expr fallback =
        call.arguments().isEmpty()
            ? new Text(model.name() + (call.name().endsWith("File") ? ".dat" : ".pars"))
            : call.argument(0);
    String name =
        call.options(
                call.name().equals("WriteParameters")
                    ? Set.of(option, "ScreenOutput", "NumericalOnly")
                    : Set.of(option, "ScreenOutput"))
            .getOrDefault(option, fallback)
            .text();
    Path file =
        call.name().startsWith("Read")
            ? session.find(name)
            : session.files().destination(session.resolve(name));
    switch (call.name()) {
      case "ReadLHAFile" -> cards.read(session, file);
      case "WriteLHAFile" -> session.writeText(file, cards.format(model));
      case "ReadParameters" -> models.setInputs(session, ParameterFiles.read(session, model, file));
      default -> session.writeText(file, ParameterFiles.format(model));
    }
    return Optional.of(Exprs.NULL);
  }
}
