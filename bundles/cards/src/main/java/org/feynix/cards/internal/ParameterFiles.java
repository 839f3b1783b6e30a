package org.feynix.cards.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.jspecify.annotations.Nullable;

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

  /** The inputs that a file sets. FeynRules writes them by their names in the output. */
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
    Map<Expr, Variable> variables = new HashMap<>(model.variables());
    model.variables().values().forEach(each -> variables.putIfAbsent(symbol(each.name()), each));
    Map<Expr, Double> values = new LinkedHashMap<>();
    List<String> internal = new ArrayList<>();
    for (String list : INPUT_LISTS) {
      Expr rules = session.evaluate(symbol(list));
      for (Expr rule : rules.equals(symbol(list)) ? List.<Expr>of() : rules.items()) {
        if (!rule.isRule()) {
          throw new FeynixException(
              session.locate(symbol(list), rules).orElse(null),
              list + " must hold rules such as MH -> 125.1, but has " + rule);
        }
        Variable variable = variables.get(rule.arg(0));
        if (variable == null) {
          throw new FeynixException(place(session, rule), "the model has no input " + rule.arg(0));
        }
        if (!variable.isInput()) {
          internal.add(variable.name());
          continue;
        }
        double value = number(session, model, rule);
        Double earlier = values.put(variable.symbol(), value);
        if (earlier != null && earlier != value) {
          throw new FeynixException(
              place(session, rule), rule.arg(0) + " is given twice, with different values");
        }
      }
    }
    if (values.isEmpty()) {
      throw new FeynixException(file.getFileName() + " sets no input of this model");
    }
    List<String> kept =
        model.variables().values().stream()
            .filter(input -> input.isInput() && !values.containsKey(input.symbol()))
            .map(Variable::name)
            .toList();
    warn(session, "these inputs are not in " + file.getFileName() + " and keep their values", kept);
    warn(session, "these internal parameters in " + file.getFileName() + " are not used", internal);
    return values;
  }

  private static double number(Session session, Model model, Expr rule) {
    if (!Formulas.leaves(rule.arg(1)).isEmpty() || model.value(rule.arg(1)).im() != 0) {
      throw new FeynixException(
          place(session, rule), "expected " + rule.arg(0) + " -> a real number, but found " + rule);
    }
    return model.value(rule.arg(1)).re();
  }

  private static @Nullable Location place(Session session, Expr rule) {
    return session.locate(rule, rule).or(() -> session.locate(rule.arg(0), rule)).orElse(null);
  }

  private static void warn(Session session, String title, List<String> names) {
    if (!names.isEmpty()) session.reporter().warn(null, title + ": " + Coverage.join(names));
  }
}
