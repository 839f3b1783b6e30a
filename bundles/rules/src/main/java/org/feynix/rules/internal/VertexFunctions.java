package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.plus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions that derive and handle lists of vertices. */
@Component
public final class VertexFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of("FeynmanRules", "SelectVertices", "MergeVertices", "FlavorExpansion");

  private final VertexService service;

  @Activate
  public VertexFunctions(@Reference VertexService service) {
    this.service = service;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return name.equals("MergeVertices") || name.equals("FlavorExpansion");
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    Map<String, Expr> options = call.options(service.optionNames());
    boolean deriving = call.name().equals("FeynmanRules");
    call.argument(0);
    if (!deriving) options.put("ConservedQuantumNumbers", Exprs.FALSE);
    if (call.name().equals("FlavorExpansion")) options.put("FlavorExpand", Exprs.TRUE);
    List<Expr> parts =
        call.arguments().stream()
            .flatMap(
                argument ->
                    deriving
                        ? argument.items().stream()
                        : Stream.of(service.lagrangianOf(session, argument)))
            .toList();
    List<Vertex> vertices = service.derive(session, plus(parts), options);
    if (deriving && !Exprs.FALSE.equals(options.get("ScreenOutput"))) {
      vertices.forEach(
          vertex ->
              session
                  .reporter()
                  .print(
                      vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "))
                          + "\n"
                          + service.describe(vertex).indent(4).stripTrailing()));
    }
    return Optional.of(VertexLists.write(vertices));
  }
}
