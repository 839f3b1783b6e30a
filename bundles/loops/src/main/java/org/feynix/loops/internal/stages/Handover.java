package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.Renormalised;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.loops.internal.renormalisation.OneLoop;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Theory;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The first stage of a recipe: what a model for FeynArts gets of a renormalised Lagrangian. */
@Component
public final class Handover implements ResultProvider<Renormalised> {
  private static final Map<String, Expr> FOR_LOOPS =
      Map.of("MinParticles", integer(2), "FlavorExpand", Exprs.TRUE, "Symbolic", Exprs.FALSE);

  private final VertexService rules;

  @Activate
  public Handover(@Reference VertexService rules) {
    this.rules = rules;
  }

  @Override
  public Class<Renormalised> type() {
    return Renormalised.class;
  }

  @Override
  public Renormalised compute(ExportRequest request) {
    Session session = request.session();
    Expr given = plus(request.arguments().stream().flatMap(part -> part.items().stream()).toList());
    List<Renormalisation> parts = Renormalisation.partsOf(given);
    Renormalisation first = parts.get(0);
    for (Renormalisation part : parts) {
      part.options()
          .forEach(
              (name, value) -> {
                if (value.equals(first.options().get(name))) return;
                throw new FeynixException(
                    "the parts of the Lagrangian were renormalised with different values of "
                        + name
                        + ", but they share their constants");
              });
    }
    Constants constants = first.constants(session, request.model());
    List<Vertex> all = request.vertices(FOR_LOOPS);
    Expr whole = Renormalised.without(given);
    Expr marked = plus(parts.stream().map(Renormalisation::lagrangian).toList());
    boolean complete = summands(whole).equals(summands(marked));
    Theory theory =
        new Theory(request.model(), all, complete ? all : rules.derive(session, marked, FOR_LOOPS));
    boolean symbolic =
        whole.contains(part -> part.equals(Renormalisation.ORDER) || part.is("GaugeXi"));
    List<Vertex> tree =
        symbolic
            ? request.vertices(Map.of())
            : all.stream().filter(vertex -> vertex.legs().size() > 2).toList();
    return new Result(theory, constants, joined(tree, OneLoop.withConstants(theory, constants)));
  }

  private static Map<Expr, Long> summands(Expr sum) {
    return counted(sum.is("Plus") ? sum.args() : List.of(sum));
  }

  private static <T> Map<T, Long> counted(List<T> items) {
    return items.stream().collect(Collectors.groupingBy(item -> item, Collectors.counting()));
  }

  /** One vertex for each set of legs, in which the changes are multiplied by {@code FR$CT}. */
  private static List<Vertex> joined(List<Vertex> tree, List<Vertex> changes) {
    Map<Map<Leg, Long>, Vertex> joined = new LinkedHashMap<>();
    tree.forEach(vertex -> joined.put(counted(vertex.legs()), vertex));
    Scalar order = Scalar.atom(Renormalisation.ORDER, true);
    for (Vertex change : changes) {
      Vertex earlier =
          joined.getOrDefault(counted(change.legs()), new Vertex(change.legs(), List.of()));
      List<Integer> places = new ArrayList<>();
      List<@Nullable Leg> free = new ArrayList<>(change.legs());
      for (Leg leg : earlier.legs()) {
        places.add(free.indexOf(leg) + 1);
        free.set(free.indexOf(leg), null);
      }
      List<Vertex.Term> terms = new ArrayList<>(earlier.terms());
      for (Vertex.Term term : change.reordered(places).terms()) {
        terms.add(new Vertex.Term(term.colour(), term.lorentz(), term.coupling().times(order)));
      }
      joined.put(counted(change.legs()), new Vertex(earlier.legs(), terms));
    }
    return List.copyOf(joined.values());
  }

  private record Result(Theory theory, Constants constants, List<Vertex> vertices)
      implements Renormalised {
    @Override
    public Model model() {
      Set<Expr> unknowns = new LinkedHashSet<>();
      for (Vertex vertex : vertices) {
        for (Vertex.Term term : vertex.terms()) {
          term.coupling().atoms().forEach(atom -> unknowns.addAll(Formulas.leaves(atom)));
        }
      }
      unknowns.removeIf(leaf -> !leaf.name().startsWith("FR$"));
      return theory.model().with(unknowns.stream().map(Result::input).toList());
    }

    private static Variable input(Expr symbol) {
      return new Variable(
          symbol,
          symbol.toString(),
          symbol.is("FR$deltaZ"),
          Rational.ONE,
          Optional.of(new CardEntry("", List.of())),
          Map.of(),
          symbol,
          "");
    }

    /** Loops have the vertices of the model file, and so none of the operators that it lacks. */
    @Override
    public Map.Entry<String, String> companion(
        String modelFile, Map<Expr, Leg> classes, List<Vertex> omitted) {
      Set<Map<Leg, Long>> lacking = new HashSet<>();
      omitted.forEach(vertex -> lacking.add(counted(vertex.legs())));
      Predicate<Vertex> written =
          vertex -> vertex.legs().size() < 3 || !lacking.contains(counted(vertex.legs()));
      Theory kept =
          new Theory(
              theory.model(),
              theory.vertices().stream().filter(written).toList(),
              theory.renormalised().stream().filter(written).toList());
      return Map.entry(Companion.ENDING, new Companion(kept, constants, classes).text(modelFile));
    }
  }
}
