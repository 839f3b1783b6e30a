package org.feynix.json.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;

/** The tables of the model's numbers. */
record ParameterTables(Model model, FormulaTrees formulas) {
  Stream<Json.Entry> interactionOrders() {
    return model.interactionOrders().stream()
        .map(
            order ->
                Json.entry("name", order.name())
                    .with("hierarchy", order.hierarchy())
                    .with("limit", order.limit().stream().boxed().findFirst()));
  }

  Stream<Json.Entry> variables() {
    return entries(model.variables().values().stream());
  }

  /** The variables that a smaller model lacks. */
  Stream<Json.Entry> variablesBeyond(Model smaller) {
    return entries(
        model.variables().values().stream()
            .filter(variable -> !smaller.variables().containsKey(variable.symbol())));
  }

  private Stream<Json.Entry> entries(Stream<Variable> variables) {
    return variables.map(
        variable ->
            Json.entry("name", formulas.name(variable.symbol()))
                .with("symbol", variable.symbol().toString())
                .with("complex", variable.complex())
                .with(
                    "card",
                    variable
                        .entry()
                        .map(at -> Json.entry("block", at.block()).with("code", at.code())))
                .with("formula", formulas.of(variable.value()))
                .with("value", Json.number(model.value(variable.symbol())))
                .with("orders", Json.orders(variable.orders()))
                .with("tex", TexLabel.of(variable.tex()))
                .with("description", variable.description()));
  }

  Stream<Json.Entry> parameters() {
    return model.parameters().values().stream()
        .map(
            parameter ->
                Json.entry("name", parameter.name())
                    .with("indices", parameter.indices().stream().map(IndexType::name).toList())
                    .with("complex", parameter.complex())
                    .with("unitary", parameter.unitary())
                    .with("hermitian", parameter.hermitian())
                    .with("orthogonal", parameter.orthogonal())
                    .with("components", Json.array(components(parameter).map(formulas::declared))));
  }

  /** All components, with the last index running fastest. */
  private static Stream<Expr> components(Parameter parameter) {
    if (parameter.indices().isEmpty()) return Stream.of(symbol(parameter.name()));
    Stream<List<Expr>> places = Stream.of(List.of());
    for (IndexType index : parameter.indices()) {
      places =
          places.flatMap(
              place ->
                  IntStream.rangeClosed(1, index.size())
                      .mapToObj(
                          i -> Stream.concat(place.stream(), Stream.of(integer(i))).toList()));
    }
    return places.map(place -> call(parameter.name(), place));
  }

  Stream<Json.Entry> formFactors() {
    return model.formFactors().entrySet().stream()
        .map(
            declared -> {
              FormFactor formFactor = declared.getValue();
              Expr value = formFactor.value();
              return Json.entry("name", declared.getKey().toString())
                  .with("fields", formFactor.particles())
                  .with("complex", formFactor.complex())
                  .with("formula", value instanceof Text ? null : formulas.of(value, this::dot))
                  .with("ufo", value instanceof Text ? value.text() : null);
            });
  }

  private JsonElement dot(Expr product) {
    return FormulaTrees.operation(
        "dot", product.args().stream().map(place -> place.intValue().orElseThrow()));
  }
}
