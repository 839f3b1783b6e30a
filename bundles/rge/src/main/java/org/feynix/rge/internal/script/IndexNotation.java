package org.feynix.rge.internal.script;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;

/** Writes equations in the model's parameters, with repeated indices summed as in a Lagrangian. */
final class IndexNotation {
  private final Session session;
  private final Model model;
  private final Map<String, Coupling> couplings = new HashMap<>();

  IndexNotation(Session session, Equations equations) {
    this.session = session;
    this.model = ModelService.current(session);
    equations.functions().forEach(f -> couplings.put(f.coupling().symbol().name(), f.coupling()));
  }

  /** {@code FR$D[X] == dX/dt}, with t = ln μ. */
  Expr equation(BetaFunction function) {
    List<Expr> indices = Stream.generate(this::index).limit(3).toList();
    List<Expr> orders = new ArrayList<>();
    for (Expr order : function.orders()) {
      Expr loop = times(integer(16), power(symbol("Pi"), integer(2)));
      orders.add(times(power(loop, integer(-1 - orders.size())), written(order, indices, true)));
    }
    return call(
        "Equal", call("FR$D", written(function.coupling().symbol(), indices, true)), plus(orders));
  }

  private Expr index() {
    return session.unique("f");
  }

  /**
   * An entry of a formula, by its row and column or its three indices. A number or a vector ignores
   * those that it does not need.
   *
   * @param inCouplings whether symbols are couplings, rather than parameters
   */
  private Expr written(Expr formula, List<Expr> at, boolean inCouplings) {
    return switch (formula.headName()) {
      case "IdentityMatrix" -> call("IndexDelta", at.get(0), at.get(1));
      case "Transpose" -> written(formula.arg(0), List.of(at.get(1), at.get(0)), inCouplings);
      case "ConjugateTranspose" ->
          call("Conjugate", written(call("Transpose", formula.args()), at, inCouplings));
      case "Tr" -> written(formula.arg(0), Collections.nCopies(2, index()), inCouplings);
      case "Dot" -> product(formula.args(), at, inCouplings);
      case "Indexed" -> renamed(formula, at, inCouplings);
      default -> arithmetic(formula, at, inCouplings);
    };
  }

  private Expr product(List<Expr> matrices, List<Expr> at, boolean inCouplings) {
    List<Expr> factors = new ArrayList<>();
    Expr row = at.get(0);
    for (Expr matrix : matrices) {
      Expr column = factors.size() == matrices.size() - 1 ? at.get(1) : index();
      factors.add(written(matrix, List.of(row, column), inCouplings));
      row = column;
    }
    return times(factors);
  }

  private Expr arithmetic(Expr formula, List<Expr> at, boolean inCouplings) {
    Function<Expr, Expr> alike = part -> written(part, at, inCouplings);
    int exponent = formula.is("Power", 2) ? formula.arg(1).intValue().orElse(0) : 0;
    // Each factor of a power needs summed indices of its own.
    if (exponent > 1) {
      return times(Collections.nCopies(exponent, formula.arg(0)).stream().map(alike).toList());
    }
    if (formula instanceof Symbol) return leaf(formula.name(), at, inCouplings);
    return formula instanceof Call call && Formulas.isOperation(call)
        ? call.map(alike::apply)
        : formula;
  }

  private Expr leaf(String name, List<Expr> at, boolean inCouplings) {
    Coupling coupling = inCouplings ? couplings.get(name) : null;
    if (coupling != null
        && !coupling.definition().isSymbol(name)
        && !coupling.definition().is("List")) {
      return written(coupling.definition(), at, false);
    }
    Parameter parameter = model.parameters().get(name);
    int rank =
        coupling != null
            ? (int) coupling.shape().stream().filter(size -> size > 1).count()
            : parameter != null ? parameter.indices().size() : 0;
    int first = coupling != null && coupling.rows() == 1 ? 1 : 0;
    return rank == 0 ? symbol(name) : call(name, at.subList(first, first + rank));
  }

  private Expr renamed(Expr indexed, List<Expr> at, boolean inCouplings) {
    Map<Expr, Expr> names = new HashMap<>();
    for (Expr free : indexed.arg(0).args()) names.put(free, at.get(names.size()));
    return indexed
        .arg(1)
        .replace(
            part -> {
              if (part.is("Times") || part.is("Conjugate")) return Optional.empty();
              if (!(part instanceof Call)) return Optional.of(part);
              List<Expr> indices =
                  part.args().stream()
                      .map(i -> i instanceof Symbol ? names.computeIfAbsent(i, key -> index()) : i)
                      .toList();
              return Optional.of(
                  inCouplings && couplings.containsKey(part.name())
                      ? leaf(
                          part.name(),
                          Stream.concat(indices.stream(), Stream.of(index())).toList(),
                          true)
                      : call(part.name(), indices));
            });
  }
}
