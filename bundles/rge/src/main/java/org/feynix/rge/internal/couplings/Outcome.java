package org.feynix.rge.internal.couplings;

import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.reading.Theory;
import org.feynix.rge.internal.reading.Values;

/** Makes the equations of couplings, and reports where they leave the form of the model. */
final class Outcome {

  private final Session session;
  private final Theory theory;
  private final Values values;
  private final List<Running> couplings;

  Outcome(Session session, Theory theory, List<Running> couplings) {
    this.session = session;
    this.theory = theory;
    this.values = theory.values();
    this.couplings =
        couplings.stream().sorted(Comparator.comparing(coupling -> coupling.kind)).toList();
  }

  Equations equations() {
    Set<Expr> parameters = new LinkedHashSet<>(theory.gauge().charges());
    List<BetaFunction> functions = new ArrayList<>();
    for (Running running : couplings) {
      Flavour matrix = running.definition;
      List<Expr> entries = matrix.entries().stream().map(Scalar::toExpr).toList();
      entries.forEach(entry -> parameters.addAll(Formulas.leaves(entry)));
      Coupling coupling =
          new Coupling(
              running.symbol,
              running.kind,
              matrix.rows(),
              matrix.columns(),
              matrix.formula().orElseGet(() -> table(entries, matrix.columns())),
              entries,
              matrix.entries().stream().map(values::of).toList(),
              running.generated);
      if (!coupling.values().stream().allMatch(Complex::isFinite)) {
        throw new FeynixException(running.symbol + " is not finite at the inputs");
      }
      functions.add(
          new BetaFunction(coupling, running.orders.stream().map(Polynomial::toExpr).toList()));
    }
    Map<Expr, Complex> constants = new LinkedHashMap<>();
    parameters.forEach(parameter -> constants.put(parameter, values.of(parameter)));
    Equations equations = new Equations("MS-bar", List.copyOf(functions), constants);
    Remarks.report(session, values, equations);
    return equations;
  }

  private static Expr table(List<Expr> entries, int columns) {
    return list(
        IntStream.range(0, entries.size() / columns)
            .mapToObj(row -> list(entries.subList(row * columns, (row + 1) * columns)))
            .toList());
  }
}
