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
import org.feynix.rge.internal.formula.Slopes;
import org.feynix.rge.internal.reading.Theory;
import org.feynix.rge.internal.reading.Values;

/** Makes the equations of couplings, and reports where they leave the form of the model. */
final class Outcome {
  private static final double ROUNDING = 1e-14;
  private static final int MOST_NAMED = 6;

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
    report(equations);
    return equations;
  }

  private static Expr table(List<Expr> entries, int columns) {
    return list(
        IntStream.range(0, entries.size() / columns)
            .mapToObj(row -> list(entries.subList(row * columns, (row + 1) * columns)))
            .toList());
  }

  private void report(Equations equations) {
    values.model().gaps().forEach(session.reporter()::report);
    Slopes slopes = new Slopes(equations);
    List<String> filled = new ArrayList<>();
    List<String> complex = new ArrayList<>();
    for (int i = 0; i < couplings.size(); i++) {
      Coupling coupling = equations.functions().get(i).coupling();
      if (coupling.generated().isPresent()) {
        warn(
            "the running generates " + coupling.generated().get() + ", which the Lagrangian lacks");
        continue;
      }
      double noise =
          ROUNDING
              * IntStream.range(0, coupling.entries().size())
                  .mapToObj(
                      entry -> slopes.byName().getOrDefault(coupling.entryName(entry), List.of()))
                  .flatMap(List::stream)
                  .mapToDouble(Complex::abs)
                  .sum();
      for (int entry = 0; entry < coupling.entries().size(); entry++) {
        String name = coupling.entryName(entry);
        List<Complex> slope = slopes.byName().getOrDefault(name, List.of());
        double size = slope.stream().mapToDouble(Complex::abs).sum();
        Scalar written = couplings.get(i).definition.entries().get(entry);
        if (size > noise && coupling.values().get(entry).abs() == 0 && values.vanishes(written)) {
          filled.add(name);
        } else if (written.equals(written.conjugate())
            && slope.stream().anyMatch(order -> Math.abs(order.im()) > noise)) {
          complex.add(name);
        }
      }
    }
    warn("the running fills ", filled, ", which the model has as zero");
    warn("the running gives an imaginary part to ", complex, ", which the model has as real");
    warn(
        "the terms with ",
        List.copyOf(slopes.split()),
        " do not run alike, so they have couplings of their own");
  }

  private void warn(String before, List<String> names, String after) {
    if (names.isEmpty()) return;
    int more = names.size() - MOST_NAMED;
    warn(
        before
            + String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
            + (more > 0 ? " and " + more + " more" : "")
            + after);
  }

  private void warn(String message) {
    session.reporter().warn(null, message);
  }
}
