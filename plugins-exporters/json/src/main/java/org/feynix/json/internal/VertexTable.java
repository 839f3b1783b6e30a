package org.feynix.json.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** The entries of the vertices. Their conventions are those of {@link Vertex}. */
record VertexTable(Model model, FormulaTrees formulas) {
  Json.Entry entry(Vertex vertex) {
    return Json.entry("legs", symbols(vertex.legs())).with("terms", terms(vertex));
  }

  Json.Entry entry(Counterterm counterterm) {
    List<Leg> legs = counterterm.legs();
    return Json.entry("kind", counterterm.kind().name())
        .with("legs", symbols(legs))
        .with(
            "shares",
            Json.array(
                counterterm.shares().stream()
                    .map(
                        share ->
                            Json.entry("loop", symbols(share.loop()))
                                .with("pole", terms(new Vertex(legs, share.pole())))
                                .with("finite", terms(new Vertex(legs, share.finite()))))));
  }

  private static List<String> symbols(List<Leg> legs) {
    return legs.stream().map(Leg::symbol).toList();
  }

  private JsonArray terms(Vertex vertex) {
    return Json.array(vertex.terms().stream().flatMap(term -> byOrders(vertex, term)));
  }

  /** A term as one entry for each power of the interaction orders. */
  private Stream<Json.Entry> byOrders(Vertex vertex, Vertex.Term term) {
    Map<Map<String, Rational>, List<Scalar>> parts = new LinkedHashMap<>();
    for (Scalar monomial : term.coupling().terms()) {
      parts
          .computeIfAbsent(model.orders(monomial.toExpr()), key -> new ArrayList<>())
          .add(monomial);
    }
    List<Json.Entry> entries = new ArrayList<>();
    parts.forEach(
        (orders, monomials) -> {
          Expr coupling = Scalar.sum(monomials).toExpr();
          boolean constant = !coupling.contains(model.formFactors()::containsKey);
          if (parts.size() > 1 && constant && model.vanishes(coupling)) return;
          entries.add(
              Json.entry("colour", Json.array(term.colour().tensors().stream().map(this::tensor)))
                  .with("lorentz", lorentz(term.lorentz()))
                  .with("coupling", formulas.of(coupling, leaf -> formFactor(vertex, leaf)))
                  .with("value", constant ? Json.number(model.value(coupling)) : null)
                  .with("orders", Json.orders(orders)));
        });
    return entries.stream();
  }

  private JsonElement formFactor(Vertex vertex, Expr name) {
    FormFactor formFactor = Objects.requireNonNull(model.formFactors().get(name), name::toString);
    return FormulaTrees.operation(
        "formFactor",
        Stream.concat(Stream.of(name.toString()), vertex.legsOf(formFactor).stream()));
  }

  private Json.Entry tensor(ColourStructure.Tensor tensor) {
    String name =
        switch (tensor.kind()) {
          case DELTA -> "delta";
          case T -> "T";
          case T6 -> "T6";
          case F -> "f";
          case D -> "d";
          case EPSILON -> "epsilon";
          case K6 -> "K6";
          case K6BAR -> "K6bar";
        };
    return Json.entry("tensor", name).with("indices", tensor.indices());
  }

  private static Json.Entry lorentz(LorentzStructure structure) {
    return Json.entry(
            "metrics",
            Json.array(
                structure.metrics().stream()
                    .map(metric -> slots(List.of(metric.first(), metric.second())))))
        .with("epsilon", slots(structure.epsilon()))
        .with(
            "chains",
            Json.array(
                structure.chains().stream()
                    .map(
                        chain ->
                            Json.entry("row", chain.row())
                                .with("gammas", slots(chain.gammas()))
                                .with("projector", Json.word(chain.projector()))
                                .with("column", chain.column()))));
  }

  private static JsonArray slots(List<LorentzIndex> indices) {
    return Json.array(
        indices.stream()
            .map(index -> Json.array(Stream.of(Json.word(index.kind()), index.number()))));
  }
}
