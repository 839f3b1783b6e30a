package org.feynix.loops.internal.front;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.loops.internal.notation.CountertermLists;
import org.feynix.loops.internal.renormalisation.OneLoop;
import org.feynix.loops.internal.scheme.Theory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Computes counterterms, or takes them from the lists that a script gives. */
@Component
public final class Provider implements ResultProvider<Counterterms>, CountertermService {

  private final VertexService rules;

  @Activate
  public Provider(@Reference VertexService rules) {
    this.rules = rules;
  }

  @Override
  public Class<Counterterms> type() {
    return Counterterms.class;
  }

  @Override
  public Counterterms compute(ExportRequest request) {
    return compute(
        request.session(),
        request::option,
        further -> {
          List<Vertex> all = request.vertices(further);
          long hidden =
              all.stream()
                      .filter(vertex -> vertex.legs().size() == 3 || vertex.legs().size() == 4)
                      .count()
                  - request.vertices().stream()
                      .filter(vertex -> vertex.legs().size() == 3 || vertex.legs().size() == 4)
                      .count();
          if (hidden > 0) {
            request
                .reporter()
                .warn(
                    null,
                    "the options leave out "
                        + hidden
                        + " of the vertices, but the counterterms are those of the whole"
                        + " Lagrangian");
          }
          return all;
        });
  }

  @Override
  public Counterterms compute(Session session, Expr lagrangian, Map<String, Expr> options) {
    Map<String, Expr> all = new HashMap<>(options);
    CountertermService.options().forEach(own -> all.putIfAbsent(own.name(), own.defaultValue()));
    return compute(
            session,
            name -> all.getOrDefault(name, Exprs.NULL),
            further -> {
              Map<String, Expr> ofRules = new HashMap<>(options);
              ofRules.putAll(further);
              ofRules.keySet().retainAll(rules.optionNames());
              return rules.derive(session, lagrangian, ofRules);
            })
        .selected(rules.selection(session, options));
  }

  private Counterterms compute(
      Session session,
      Function<String, Expr> options,
      Function<Map<String, Expr>, List<Vertex>> derive) {
    Model model = ModelService.current(session);
    Expr uv = options.apply("UVCounterterms");
    Expr r2 = options.apply("R2Vertices");
    Expr constants = options.apply("CTParameters");
    if (options.apply(NLO).isSymbol("None")
        && !options.apply(Defaults.NO_FOUR_SCALARS).isSymbol("Automatic")) {
      throw new FeynixException(
          Defaults.NO_FOUR_SCALARS + " has an effect only with the option NLO");
    }
    if (!List.of(uv, r2, constants).stream().allMatch(list -> list.is("List", 0))) {
      if (!options.apply(NLO).isSymbol("None")) {
        throw new FeynixException(
            "NLO computes the counterterms, so UVCounterterms, R2Vertices and CTParameters cannot"
                + " give them too");
      }
      return CountertermLists.read(session, model, uv, r2, constants);
    }
    Defaults defaults = Defaults.of(options);
    List<Vertex> vertices = derive.apply(whole());
    Theory theory = new Theory(model, vertices, vertices);
    return OneLoop.counterterms(session, theory, defaults.scheme(session, theory));
  }

  /** Loops hold every vertex, whichever the user wants to see. */
  private Map<String, Expr> whole() {
    Map<String, Expr> options = new HashMap<>(rules.defaults());
    options.keySet().retainAll(VertexService.SELECTIONS);
    options.put("MinParticles", Exprs.integer(2));
    options.put("FlavorExpand", Exprs.TRUE);
    options.put("NoDefinitions", Exprs.FALSE);
    options.put("Symbolic", Exprs.FALSE);
    return options;
  }
}
