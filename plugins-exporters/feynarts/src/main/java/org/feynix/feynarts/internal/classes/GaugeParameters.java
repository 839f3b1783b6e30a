package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;

/** The gauge parameters of the vector bosons, which propagators and couplings must name alike. */
public final class GaugeParameters {
  private final ExportRequest request;
  private final Classes classes;
  private final Symbols parameters;
  private final Names names = new Names(Integer.MAX_VALUE, true, name -> false);
  private final Map<String, Symbol> symbols = new HashMap<>();

  public GaugeParameters(ExportRequest request, Classes classes, Symbols parameters) {
    this.parameters = parameters;
    this.request = request;
    this.classes = classes;
  }

  /** The name of a field in the output. */
  public Symbol fieldSymbol(String name) {
    return symbols.computeIfAbsent(name, key -> symbol(names.identifier(key)));
  }

  /** It is named after the boson, unless the model assigns to {@code GaugeXi[V[n]]}. */
  Expr of(FieldClass boson) {
    return assigned(boson).orElseGet(() -> call("GaugeXi", fieldSymbol(boson.name())));
  }

  /** What the model has assigned as the gauge parameter of a class, in the terms of the output. */
  Optional<Expr> assigned(FieldClass field) {
    return declared(field)
        .filter(value -> !value.is("GaugeXi", 1) || !(value.arg(0) instanceof Call))
        .map(value -> parameters.formula(value, this::leaf));
  }

  private Optional<Expr> leaf(Expr leaf) {
    if (!leaf.is("GaugeXi", 1)) return parameters.undeclared(leaf);
    return Optional.of(
        leaf.arg(0) instanceof Symbol name ? call("GaugeXi", fieldSymbol(name.name())) : leaf);
  }

  private Optional<Expr> declared(FieldClass field) {
    return classes
        .declaredLabel(field)
        .map(label -> request.session().evaluate(call("GaugeXi", label)));
  }

  /** What a Lagrangian's {@code GaugeXi} of a boson, of its label or of its declared name means. */
  public Expr written(Expr parameter) {
    String subject = parameter.arg(0).text();
    Predicate<FieldClass> named = boson -> boson.name().equals(subject);
    Predicate<FieldClass> declared =
        boson ->
            declared(boson)
                .filter(value -> value.is("GaugeXi", 1) && value.arg(0).text().equals(subject))
                .isPresent();
    Optional<FieldClass> boson =
        Stream.of(named, declared)
            .flatMap(
                test ->
                    classes.all().stream()
                        .map(ParticleClass::field)
                        .filter(field -> field.kind() == FieldKind.VECTOR && test.test(field)))
            .findFirst();
    if (boson.isPresent()) return of(boson.get());
    request
        .reporter()
        .warn(
            request.session().locate(symbol("GaugeXi"), parameter).orElse(null),
            "GaugeXi[" + subject + "] is in a coupling, but in no vector boson's propagator");
    return parameter;
  }
}
