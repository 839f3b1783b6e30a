package org.feynix.ufo.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.ufo.internal.python.Python;
import org.feynix.ufo.internal.python.PythonFile;

/**
 * {@code form_factors.py}. In UFO a form factor belongs to the Lorentz structure, not to the
 * coupling.
 */
final class FormFactorFile {
  private final Model model;
  private final ParameterFile parameters;
  private final PythonFile file =
      new PythonFile("from object_library import all_form_factors, FormFactor");
  private final Map<String, String> names = new HashMap<>();

  FormFactorFile(Model model, ParameterFile parameters) {
    this.model = model;
    this.parameters = parameters;
  }

  /** The coupling split by the product of form factors that each part multiplies. */
  Map<List<Expr>, Scalar> split(Scalar coupling) {
    Map<List<Expr>, Scalar> parts = Map.of(List.of(), coupling);
    for (Expr atom : model.formFactors().isEmpty() ? Set.<Expr>of() : coupling.atoms()) {
      if (!atom.contains(model.formFactors()::containsKey)) continue;
      Map<List<Expr>, Scalar> finer = new LinkedHashMap<>();
      parts.forEach(
          (factors, part) ->
              part.byPowersOf(atom)
                  .forEach(
                      (exponent, rest) ->
                          finer.put(
                              exponent == 0
                                  ? factors
                                  : Stream.concat(
                                          factors.stream(),
                                          Stream.of(power(atom, integer(exponent))))
                                      .toList(),
                              rest)));
      parts = finer;
    }
    return parts;
  }

  /** The name of the product of form factors on the legs of a vertex. */
  String name(List<Expr> factors, Vertex vertex, LegOrder order) {
    Map<Expr, String> extra = new HashMap<>();
    List<FormFactor> used = new ArrayList<>();
    Expr formula =
        times(factors)
            .replace(
                part ->
                    Optional.ofNullable(model.formFactors().get(part))
                        .map(
                            formFactor -> {
                              used.add(formFactor);
                              List<Integer> legs = vertex.legsOf(formFactor);
                              IntUnaryOperator place = number -> order.place(legs.get(number - 1));
                              if (formFactor.value() instanceof Text text) {
                                Symbol verbatim = symbol("text$" + extra.size());
                                extra.put(
                                    verbatim,
                                    "("
                                        + Pattern.compile("(P\\(\\s*-?\\d+\\s*,\\s*)(\\d)")
                                            .matcher(text.text())
                                            .replaceAll(
                                                match ->
                                                    match.group(1)
                                                        + place.applyAsInt(
                                                            Math.min(
                                                                Math.max(
                                                                    Integer.parseInt(
                                                                        match.group(2)),
                                                                    1),
                                                                legs.size())))
                                        + ")");
                                return verbatim;
                              }
                              return formFactor
                                  .value()
                                  .replace(
                                      product -> {
                                        if (!product.is("SP", 2)) return Optional.empty();
                                        Symbol name = symbol("product$" + extra.size());
                                        int summed = -1 - extra.size();
                                        extra.put(
                                            name,
                                            product.args().stream()
                                                .map(
                                                    leg ->
                                                        "P("
                                                            + summed
                                                            + ","
                                                            + place.applyAsInt(
                                                                leg.intValue().orElseThrow())
                                                            + ")")
                                                .collect(Collectors.joining("*", "(", ")")));
                                        return Optional.of(name);
                                      });
                            }));
    return names.computeIfAbsent(
        parameters.formula(formula, extra),
        value -> {
          String name = parameters.reserve(used.get(0).name());
          file.object(
              name,
              "FormFactor",
              "name",
              Python.string(name),
              "type",
              "'complex'",
              "value",
              Python.string(value));
          return name;
        });
  }

  String text() {
    return file.text();
  }
}
