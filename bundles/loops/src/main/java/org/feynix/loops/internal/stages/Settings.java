package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.loops.internal.scheme.Constants;

/** Reads the variables by which a model file prepares its renormalisation. */
public final class Settings {
  static final Symbol SWITCHES = symbol("FR$LoopSwitches");
  static final Symbol IDENTIFIED = symbol("FR$RmDblExt");

  private Settings() {}

  /** The given choices, with {@code FR$LoopSwitches} and {@code FR$RmDblExt} of the session. */
  public static Constants constants(
      Session session,
      Model model,
      boolean colouredOnly,
      boolean massesOnly,
      boolean fourScalars,
      BiPredicate<Leg, Leg> mixing) {
    return new Constants(
        colouredOnly,
        massesOnly,
        fourScalars,
        mixing,
        switches(session, model, entries(session, SWITCHES)),
        identified(session, model, entries(session, IDENTIFIED)));
  }

  /** For a derived mass, the input that it stands for. A pair that is no longer so is left out. */
  static Map<Expr, Expr> switches(Session session, Model model, List<Expr> pairs) {
    Map<Expr, Expr> switches = new LinkedHashMap<>();
    for (Expr pair : pairs) {
      if (!pair.is("List", 2)) {
        throw fault(session, SWITCHES, pair, "is a list of pairs {input, mass}, but has " + pair);
      }
      Optional<Expr> input = resolved(session, model, SWITCHES, pair.arg(0));
      Optional<Expr> mass = resolved(session, model, SWITCHES, pair.arg(1));
      Variable from = input.map(model.variables()::get).orElse(null);
      Variable to = mass.map(model.variables()::get).orElse(null);
      if (from == null || to == null) continue;
      if (to.isInput() || !from.isInput() || !dependsOn(model, to, from.symbol())) {
        ignore(
            session,
            SWITCHES,
            pair,
            to.symbol() + " is not derived from an input " + from.symbol());
      } else if (switches.containsKey(to.symbol()) || switches.containsValue(from.symbol())) {
        throw fault(session, SWITCHES, pair, "names a parameter of " + pair + " twice");
      } else {
        switches.put(to.symbol(), from.symbol());
      }
    }
    return switches;
  }

  /**
   * For an input, the formula whose relative change it shares. If a restriction has removed the
   * input or made the formula a number, there is nothing to share.
   */
  static Map<Expr, Expr> identified(Session session, Model model, List<Expr> rules) {
    Map<Expr, Expr> identified = new LinkedHashMap<>();
    for (Expr rule : rules) {
      if (!rule.isRule()) {
        throw fault(session, IDENTIFIED, rule, "is a list of rules, but has " + rule);
      }
      Variable input =
          resolved(session, model, IDENTIFIED, rule.arg(0))
              .map(model.variables()::get)
              .orElse(null);
      Expr formula = resolved(session, model, IDENTIFIED, rule.arg(1)).orElse(null);
      if (input == null || formula == null || formula.equals(input.symbol())) continue;
      if (!input.symbol().equals(rule.arg(0)) && !input.name().equals(rule.arg(0).text())) {
        // A restriction has put another parameter in its place, which keeps its own constant.
        continue;
      }
      if (!input.isInput()) {
        ignore(session, IDENTIFIED, rule, input.symbol() + " is no input");
      } else if (!Formulas.leaves(formula).isEmpty() && !model.vanishes(formula)) {
        identified.putIfAbsent(input.symbol(), formula);
      }
    }
    return identified;
  }

  private static boolean dependsOn(Model model, Variable variable, Expr input) {
    Set<Expr> affected = new HashSet<>(Set.of(input));
    for (Variable other : model.variables().values()) {
      if (other.value().contains(affected::contains)) affected.add(other.symbol());
    }
    return affected.contains(variable.symbol());
  }

  static List<Expr> entries(Session session, Symbol name) {
    Expr value = session.evaluate(name);
    return value.equals(name) ? List.of() : value.items();
  }

  /** The formula in variables; empty, with a report, if the model lacks one of its names. */
  private static Optional<Expr> resolved(Session session, Model model, Symbol name, Expr formula) {
    for (Expr leaf : Formulas.leaves(formula)) {
      if (model.undefined().containsKey(leaf) || model.resolve(leaf).isEmpty()) {
        ignore(
            session,
            name,
            leaf,
            "it is no parameter" + Spelling.hint(leaf.name(), model.parameters().keySet()));
        return Optional.empty();
      }
    }
    return Optional.of(formula.replace(model::resolve));
  }

  private static void ignore(Session session, Symbol name, Expr entry, String reason) {
    session
        .reporter()
        .departure(
            session.locate(name, entry).orElse(null),
            entry + " in " + name + " is ignored: " + reason);
  }

  private static FeynixException fault(Session session, Symbol name, Expr entry, String message) {
    return new FeynixException(session.locate(name, entry).orElse(null), name + " " + message);
  }
}
