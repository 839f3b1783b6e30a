package org.feynix.feynarts.internal;

import static org.feynix.api.expr.Exprs.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.feynarts.internal.classes.Symbols;
import org.feynix.feynarts.internal.classes.Wolfram;

/** The file of replacement rules that take an amplitude to a number. */
final class ParameterFile {
  private ParameterFile() {}

  /** The model file has the components of the tensors in {@code defined}. */
  static String text(Model model, Symbols symbols, Set<String> defined) {
    List<Particle> particles =
        model.classes().values().stream().flatMap(field -> field.members().stream()).toList();
    Set<Expr> massSymbols = particles.stream().map(Particle::mass).collect(Collectors.toSet());
    Set<Expr> widthSymbols = particles.stream().map(Particle::width).collect(Collectors.toSet());
    List<Expr> inputs = new ArrayList<>();
    List<Expr> masses = new ArrayList<>();
    List<Expr> widths = new ArrayList<>();
    List<Expr> internal = new ArrayList<>();
    for (Variable variable : model.variables().values()) {
      Expr symbol = variable.symbol();
      List<Expr> rules =
          !variable.isInput()
              ? internal
              : massSymbols.contains(symbol)
                  ? masses
                  : widthSymbols.contains(symbol) ? widths : inputs;
      rules.add(rule(symbols.formula(symbol), symbols.formula(variable.value())));
    }
    for (Parameter tensor : List.copyOf(symbols.tensors().values())) {
      if (defined.contains(tensor.name())) continue;
      for (Call component : Symbols.components(tensor)) {
        internal.add(
            rule(
                new Call(symbols.of(tensor.name()), component.args()), symbols.formula(component)));
      }
    }
    return new Wolfram("Parameters of a FeynArts model.")
        .comment("Inputs.")
        .list("M$ExtParams", inputs)
        .comment("Masses and widths that are inputs.")
        .list("M$Masses", masses)
        .list("M$Widths", widths)
        .comment("Internal parameters, then the components of tensors. Apply the rules with //.")
        .list("M$IntParams", internal)
        .text();
  }
}
