package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.plus;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.rules.internal.notation.Vocabulary;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions that derive and handle lists of vertices. */
@Component
public final class VertexFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of("FeynmanRules", "SelectVertices", "MergeVertices", "FlavorExpansion");

  /** These options of {@code FlavorExpansion} tune a computation that has no counterpart here. */
  private static final Set<String> IDLE = Set.of("OptimizeFermionChains", "SaveVertices");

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
  public Map<String, Expr> defaults(String name) {
    return service.defaults();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    Set<String> known = new HashSet<>(service.optionNames());
    if (call.name().equals("FlavorExpansion")) known.addAll(IDLE);
    Map<String, Expr> options = call.options(known);
    options.keySet().removeAll(IDLE);
    boolean deriving = call.name().equals("FeynmanRules");
    call.argument(0);
    if (!deriving) {
      call.arguments().forEach(list -> keepAll(session, list, options));
    } else if (session.evaluate(Exprs.symbol("FR$Loop")).equals(Exprs.TRUE)) {
      options.putIfAbsent("MinParticles", Rational.ONE);
      options.putIfAbsent("Symbolic", Exprs.TRUE);
    }
    if (call.name().equals("FlavorExpansion")) options.put("FlavorExpand", Exprs.TRUE);
    List<Expr> parts =
        call.arguments().stream()
            .flatMap(
                argument ->
                    deriving
                        ? argument.items().stream()
                        : Stream.of(service.lagrangianOf(session, argument)))
            .toList();
    List<Vertex> vertices =
        service.derive(session, plus(parts), options, ListDiagnostics.of(session)::add);
    Exhibit drawn = new Exhibit.Vertices(vertices);
    if (deriving
        && !Exprs.FALSE.equals(options.get("ScreenOutput"))
        && !session.reporter().show(drawn)) {
      vertices.forEach(
          vertex ->
              session
                  .reporter()
                  .print(
                      vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "))
                          + "\n"
                          + service.describe(vertex).indent(4).stripTrailing()));
    }
    Expr result = VertexLists.write(vertices);
    session.reporter().explain(result, drawn);
    given(options, "Name")
        .ifPresent(
            name ->
                session.evaluate(
                    Exprs.call("Set", Exprs.call("Vertices", new Text(name.text())), result)));
    given(options, "TeXOutput")
        .map(file -> Exprs.rule(Exprs.symbol("Output"), file))
        .ifPresent(output -> session.evaluate(Exprs.call("WriteTeXOutput", result, output)));
    return Optional.of(result);
  }

  private static Optional<Expr> given(Map<String, Expr> options, String name) {
    return Optional.ofNullable(options.get(name))
        .filter(value -> Stream.of("MR$Null", "False", "None").noneMatch(value::isSymbol));
  }

  /** Adds the options with which the Lagrangian of a list gives all its vertices back. */
  static void keepAll(Session session, Expr list, Map<String, Expr> options) {
    Vocabulary vocabulary = Vocabulary.of(session);
    options.put("ConservedQuantumNumbers", Exprs.FALSE);
    options.putIfAbsent("Symbolic", Exprs.TRUE);
    for (Expr vertex : list.items()) {
      if (!vertex.is("List", 2)) continue;
      if (vertex.arg(0).args().size() < 3) options.putIfAbsent("MinParticles", Rational.ONE);
      if (vertex.arg(0).args().stream()
          .flatMap(leg -> leg.args().stream().limit(1))
          .flatMap(leg -> vocabulary.field(leg).stream())
          .anyMatch(leg -> !leg.field().type().physical())) {
        options.putIfAbsent("NoDefinitions", Exprs.TRUE);
      }
    }
  }
}
