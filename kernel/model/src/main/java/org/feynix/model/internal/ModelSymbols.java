package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Particle;

/** Defines the variables and functions through which FeynRules shows a model to scripts. */
record ModelSymbols(Session session, Model model) {
  void define() {
    set("MR$Definitions", model.definitions());
    set(
        "ParamRules",
        model.variables().values().stream()
            .filter(variable -> !variable.symbol().isSymbol(variable.name()))
            .<Expr>map(variable -> rule(variable.symbol(), symbol(variable.name())))
            .toList());
    Set<String> numbers = new LinkedHashSet<>();
    model.classes().values().forEach(field -> numbers.addAll(field.quantumNumbers().keySet()));
    setNames("MR$QuantumNumbers", numbers.stream());
    setNames("MR$ParameterList", model.parameters().keySet().stream());
    setNames("MR$GaugeGroupList", model.gaugeGroups().stream().map(GaugeGroup::name));
    setNames(
        "FR$AutoFlavorExpand",
        model.indexTypes().values().stream().filter(IndexType::unfold).map(IndexType::name));
    numbers.stream().filter(this::isFree).forEach(this::defineCharge);
    defineReals();
  }

  /** A real parameter is its own conjugate, also outside a Lagrangian. */
  private void defineReals() {
    Expr conjugate = symbol("Conjugate");
    List<Expr> steps = new ArrayList<>();
    for (Parameter parameter : model.parameters().values()) {
      if (parameter.complex() || !parameter.indices().isEmpty()) continue;
      Expr name = symbol(parameter.name());
      if (session.evaluate(name).equals(name)
          && !session.evaluate(Call.of(conjugate, name)).equals(name)) {
        steps.add(call("Set", Call.of(conjugate, name), name));
      }
    }
    if (steps.isEmpty()) return;
    Expr unprotected = session.evaluate(call("Unprotect", conjugate));
    steps.add(call("Protect", unprotected.args()));
    session.evaluate(call("CompoundExpression", steps));
  }

  private void set(String name, List<Expr> items) {
    session.evaluate(call("Set", symbol(name), list(items)));
  }

  private void setNames(String name, Stream<String> names) {
    set(name, names.<Expr>map(Exprs::symbol).toList());
  }

  /** A charge may share its name with a field, a parameter or a function, and then gives way. */
  private boolean isFree(String name) {
    return name.matches("[\\p{L}$][\\p{L}\\d$]*")
        && !model.parameters().containsKey(name)
        && !model.superfields().containsKey(name)
        && !session.assignments().containsKey(name)
        && model.gaugeGroups().stream().noneMatch(group -> group.generators().containsValue(name))
        && model.classes().values().stream().flatMap(ModelSymbols::names).noneMatch(name::equals)
        && session.evaluate(call("Attributes", symbol(name))).is("List", 0);
  }

  private static Stream<String> names(FieldClass field) {
    return Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
        .distinct();
  }

  private void defineCharge(String name) {
    Map<Expr, List<Expr>> byValue = new LinkedHashMap<>();
    for (FieldClass field : model.classes().values()) {
      Expr value = field.quantumNumbers().getOrDefault(name, Rational.ZERO);
      for (String one : names(field).toList()) {
        byValue.computeIfAbsent(value, key -> new ArrayList<>()).add(symbol(one));
        byValue
            .computeIfAbsent(negate(value), key -> new ArrayList<>())
            .add(symbol(field.conjugateName(one)));
      }
    }
    byValue.forEach(
        (value, fields) -> {
          Expr any = call("Alternatives", fields);
          Expr pattern = call("Alternatives", any, Call.of(any, call("BlankNullSequence")));
          session.evaluate(call("SetDelayed", call(name, call("HoldPattern", pattern)), value));
        });
  }
}
