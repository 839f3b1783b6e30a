package org.feynix.cards.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * The files of {@code WriteParameters}: lists of rules, as FeynRules also reads and writes them.
 */
final class ParameterFiles {
  private static final Symbol VERSION = symbol("Feynix$ParameterFormat");
  private static final int CURRENT_VERSION = 1;
  private static final List<String> INPUT_LISTS = List.of("M$ExtParams", "M$Masses", "M$Widths");

  private ParameterFiles() {}

  static String format(Model model) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    Stream.concat(INPUT_LISTS.stream(), Stream.of("M$IntParams"))
        .forEach(list -> lists.put(list, new ArrayList<>()));
    for (Variable variable : model.variables().values()) {
      String list =
          variable
              .entry()
              .map(entry -> INPUT_LISTS.get(List.of("MASS", "DECAY").indexOf(entry.block()) + 1))
              .orElse("M$IntParams");
      lists
          .computeIfAbsent(list, key -> new ArrayList<>())
          .add("\n  " + rule(variable.symbol(), variable.value()));
    }
    StringBuilder text =
        new StringBuilder(
            "(* ReadParameters takes the numbers from this file, and ignores M$IntParams. *)\n"
                + VERSION
                + " = "
                + CURRENT_VERSION
                + ";\n");
    lists.forEach(
        (list, rules) ->
            text.append('\n')
                .append(list)
                .append(" = {")
                .append(String.join(",", rules))
                .append("\n};\n"));
    return text.toString();
  }

  /** The inputs that a file sets. Internal masses and widths in it are ignored. */
  static Map<Expr, Double> read(Session session, Model model, Path file) {
    session.evaluate(
        call(
            "Clear",
            Stream.<Expr>concat(Stream.of(VERSION), INPUT_LISTS.stream().map(Exprs::symbol))
                .toList()));
    session.load(file);
    if (session.evaluate(VERSION).intValue().orElse(CURRENT_VERSION) > CURRENT_VERSION) {
      throw new FeynixException(file.getFileName() + " was written by a later version of Feynix");
    }
    Map<Expr, Double> values = new LinkedHashMap<>();
    for (String list : INPUT_LISTS) {
      Expr rules = session.evaluate(symbol(list));
      for (Expr rule : rules.is("List") ? rules.items() : List.<Expr>of()) {
        Expr name = rule.isRule() ? rule.arg(0) : rule;
        Variable variable = model.variables().get(name);
        if (variable != null && !variable.isInput()) continue;
        if (variable == null
            || !rule.isRule()
            || !Formulas.leaves(rule.arg(1)).isEmpty()
            || model.value(rule.arg(1)).im() != 0) {
          throw new FeynixException(
              session.locate(name, rule).orElse(null),
              variable == null
                  ? "the model has no input " + name
                  : "expected " + name + " -> a real number, but found " + rule);
        }
        values.put(name, model.value(rule.arg(1)).re());
      }
    }
    if (values.isEmpty()) {
      throw new FeynixException(file.getFileName() + " sets no input of this model");
    }
    return values;
  }
}
