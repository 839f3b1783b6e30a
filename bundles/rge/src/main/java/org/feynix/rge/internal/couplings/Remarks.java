package org.feynix.rge.internal.couplings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Slopes;
import org.feynix.rge.internal.reading.Values;

/** Reports where the running leads out of the model as it is written. */
public final class Remarks {
  private static final double ROUNDING = 1e-14;
  private static final int MOST_NAMED = 6;

  private final Session session;
  private final Values values;

  private Remarks(Session session, Values values) {
    this.session = session;
    this.values = values;
  }

  public static void report(Session session, Values values, Equations equations) {
    new Remarks(session, values).report(equations);
  }

  private void report(Equations equations) {
    values.model().gaps().forEach(session.reporter()::report);
    Slopes slopes = new Slopes(equations);
    List<String> filled = new ArrayList<>();
    List<String> complex = new ArrayList<>();
    for (int i = 0; i < equations.functions().size(); i++) {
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
        Scalar written = Scalar.of(coupling.entries().get(entry), values::atom);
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
