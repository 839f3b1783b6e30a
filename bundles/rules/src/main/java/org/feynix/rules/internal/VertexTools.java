package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions that tidy a list of vertices, and leave the formulas otherwise alone. */
@Component
public final class VertexTools implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of("MomentumReplace", "ApplyMomentumConservation", "RemoveZeroVertices");

  private final VertexService service;

  @Activate
  public VertexTools(@Reference VertexService service) {
    this.service = service;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    call.options(Set.of());
    Expr given = call.argument(0);
    if (call.name().equals("MomentumReplace")) {
      return Optional.of(without(session, checked(given), call.argument(1)));
    }
    boolean conserving = call.name().equals("ApplyMomentumConservation");
    if (conserving && isVertex(given)) return Optional.of(shortest(session, given));
    List<Expr> result = new ArrayList<>();
    for (Expr vertex : given.items()) {
      if (conserving) {
        result.add(shortest(session, checked(vertex)));
      } else if (!vanishes(session, checked(vertex))) {
        result.add(vertex);
      }
    }
    return Optional.of(list(result));
  }

  private static boolean isVertex(Expr vertex) {
    return vertex.is("List", 2)
        && vertex.arg(0).is("List")
        && !vertex.arg(1).is("List")
        && vertex.arg(0).args().stream().allMatch(leg -> leg.is("List", 2));
  }

  private static Expr checked(Expr vertex) {
    if (isVertex(vertex)) return vertex;
    throw new FeynixException(
        "a vertex is {{{field, 1}, {field, 2}, ...}, formula}, not " + vertex);
  }

  private static List<Expr> legs(Expr vertex) {
    return vertex.arg(0).args().stream().map(leg -> leg.arg(1)).toList();
  }

  /** Whether it is zero at the present inputs, for all flavours. */
  private boolean vanishes(Session session, Expr vertex) {
    Model model = ModelService.current(session);
    Map<String, Expr> options = new HashMap<>(Map.of("FlavorExpand", Exprs.TRUE));
    VertexFunctions.keepAll(session, list(vertex), options);
    return service.derive(session, service.lagrangianOf(session, list(vertex)), options).stream()
        .flatMap(member -> member.terms().stream())
        .map(term -> term.coupling().toExpr())
        .allMatch(
            coupling ->
                model.variables().keySet().containsAll(Formulas.leaves(coupling))
                    && model.value(coupling).abs() == 0);
  }

  /** The form with the fewest terms, of the given one and those that lack a momentum. */
  private static Expr shortest(Session session, Expr vertex) {
    List<Expr> forms = new ArrayList<>();
    forms.add(list(vertex.arg(0), session.evaluate(call("Expand", vertex.arg(1)))));
    legs(vertex).forEach(leg -> forms.add(without(session, vertex, leg)));
    return forms.stream().min(Comparator.comparingInt(form -> terms(form.arg(1)))).orElseThrow();
  }

  private static int terms(Expr formula) {
    return formula.is("Plus") ? formula.args().size() : formula.intValue().orElse(1) == 0 ? 0 : 1;
  }

  private static Expr without(Session session, Expr vertex, Expr leg) {
    List<Expr> others = new ArrayList<>(legs(vertex));
    if (!others.remove(leg)) {
      throw new FeynixException("the vertex " + vertex.arg(0) + " has no leg " + leg);
    }
    return list(
        vertex.arg(0), session.evaluate(call("Expand", replaced(vertex.arg(1), leg, others))));
  }

  /** The momenta are incoming, so one is minus the sum of the others. */
  private static Expr replaced(Expr formula, Expr leg, List<Expr> others) {
    return formula.replace(
        part ->
            holder(part, leg)
                .map(
                    with ->
                        negate(
                            plus(
                                others.stream()
                                    .map(other -> replaced(with.apply(other), leg, others))
                                    .toList()))));
  }

  /** For a tensor that is linear in the momentum of a leg, the same with that of another. */
  private static Optional<UnaryOperator<Expr>> holder(Expr part, Expr leg) {
    if (!(part instanceof Call tensor) || tensor.args().isEmpty()) return Optional.empty();
    if (tensor.is("SP", 2) && tensor.args().contains(leg)) {
      int kept = tensor.arg(tensor.arg(0).equals(leg) ? 1 : 0).intValue().orElse(0);
      if (kept == 0) return Optional.empty();
      return Optional.of(
          other -> {
            int number = other.intValue().orElse(0);
            return call("SP", integer(Math.min(kept, number)), integer(Math.max(kept, number)));
          });
    }
    if ((tensor.is("FV") || tensor.is("SlashedP")) && tensor.arg(0).equals(leg)) {
      return Optional.of(other -> tensor.with(0, other));
    }
    if (tensor.head() instanceof Call chain && chain.is("TensDot")) {
      int place = chain.args().indexOf(call("SlashedP", leg));
      if (place >= 0) {
        return Optional.of(
            other -> new Call(chain.with(place, call("SlashedP", other)), tensor.args()));
      }
    }
    return Optional.empty();
  }
}
