package org.feynix.latex.internal.document;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.feynix.latex.internal.labels.Glossary;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code WriteTeXOutput}: lists of vertices as a document in a single file. */
@Component
public final class VertexDocument implements LanguageFunction {
  private static final Map<String, Expr> AS_LISTED =
      Map.of(
          "ConservedQuantumNumbers", Exprs.FALSE,
          "MinParticles", Rational.ONE,
          "NoDefinitions", Exprs.TRUE,
          "Symbolic", Exprs.TRUE);

  private final VertexService rules;

  @Activate
  public VertexDocument(@Reference VertexService rules) {
    this.rules = rules;
  }

  @Override
  public Set<String> names() {
    return Set.of("WriteTeXOutput");
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    Model model = ModelService.current(session);
    Map<String, Expr> options = call.options(Set.of("Output", "PrintLagrangian"));
    if (!options.getOrDefault("PrintLagrangian", Exprs.FALSE).equals(Exprs.FALSE)) {
      throw new FeynixException(
          "the option PrintLagrangian is not implemented; use WriteLaTeXOutput");
    }
    Expr output = options.getOrDefault("Output", symbol("Automatic"));
    List<Expr> parts = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      if (argument instanceof Text && output.isSymbol("Automatic")) {
        output = argument;
      } else {
        parts.add(rules.lagrangianOf(session, argument));
      }
    }
    String name = output.isSymbol("Automatic") ? new Frame(model).mainName() : output.text();
    String vertices =
        VertexSection.of(
            session,
            Glossary.of(model, session),
            List.of(
                new VertexSection.Part("", rules.derive(session, Exprs.plus(parts), AS_LISTED))),
            List.of());
    session.writeText(session.resolve(name), Frame.alone(vertices));
    session.reporter().note("Wrote " + name);
    return Optional.of(Exprs.NULL);
  }
}
