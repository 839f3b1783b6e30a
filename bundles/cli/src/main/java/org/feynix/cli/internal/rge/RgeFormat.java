package org.feynix.cli.internal.rge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.Trajectory;
import org.feynix.cli.internal.format.Json;

/** Renormalisation group equations as JSON. */
public final class RgeFormat {
  private RgeFormat() {}

  /** The formulas, with the couplings and the {@code slopes} at the inputs. */
  public static String json(
      Model model,
      Equations equations,
      Map<String, List<Complex>> slopes,
      Optional<Trajectory> running) {
    List<Object> couplings = new ArrayList<>();
    Map<String, Object> point = new LinkedHashMap<>();
    Map<Expr, Expr> bracketed = new HashMap<>();
    for (BetaFunction function : equations.functions()) {
      String name = function.coupling().symbol().name();
      if (!name.matches("[\\p{L}\\d$]+")) {
        bracketed.put(function.coupling().symbol(), Exprs.symbol("(" + name + ")"));
      }
    }
    Function<Expr, Object> formula =
        order -> order.replace(part -> Optional.ofNullable(bracketed.get(part))).toString();
    for (BetaFunction function : equations.functions()) {
      Coupling coupling = function.coupling();
      Map<String, Object> entry =
          Json.object(
              "name", coupling.symbol().name(),
              "kind", coupling.kind().name().toLowerCase(Locale.ROOT),
              "shape", coupling.shape(),
              "definition", coupling.definition().toString(),
              "formula", byLoop(function.orders(), formula));
      coupling.generated().ifPresent(term -> entry.put("generated", term));
      couplings.add(entry);
      for (int i = 0; i < coupling.values().size(); i++) {
        point.put(coupling.entryName(i), number(coupling.values().get(i)));
      }
    }
    Map<String, Object> beta = new LinkedHashMap<>();
    slopes.forEach((name, orders) -> beta.put(name, byLoop(orders, RgeFormat::number)));
    Map<String, Object> document =
        Json.object(
            "scheme", equations.scheme(),
            "loops", equations.loops(),
            "couplings", couplings,
            "point", point,
            "beta", beta);
    running.ifPresent(trajectory -> document.put("running", RunningFormat.json(trajectory)));
    return Json.document(
        model,
        document.entrySet().stream()
            .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
            .toArray());
  }

  private static <T> Map<String, Object> byLoop(List<T> orders, Function<T, Object> written) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (T order : orders) object.put(Integer.toString(object.size() + 1), written.apply(order));
    return object;
  }

  static Object number(Complex value) {
    return value.im() == 0 ? value.re() : List.of(value.re(), value.im());
  }
}
