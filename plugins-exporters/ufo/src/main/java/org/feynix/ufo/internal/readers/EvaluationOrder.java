package org.feynix.ufo.internal.readers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * Makes MadGraph evaluate the constants of counterterms in their order. It groups parameters by the
 * running inputs that they depend on, as a list in the order of mention, and takes shorter lists
 * first. A constant in one group could thus need one of a later group with the same inputs. So a
 * constant with several such inputs starts by mentioning them, in a fixed order and times zero.
 */
public final class EvaluationOrder {
  private static final String SCALE = "MU_R";

  private final Map<Expr, Set<String>> running = new HashMap<>();

  public EvaluationOrder(Model model, Function<Variable, String> names) {
    boolean hasAlpha =
        model.variables().values().stream()
            .anyMatch(variable -> variable.isInput() && names.apply(variable).equals("aEWM1"));
    List<String> tracked = List.of("aS", "aEWM1", hasAlpha ? "aEWM1" : "Gf");
    for (Variable variable : model.variables().values()) {
      Set<String> inputs = new TreeSet<>();
      for (Expr leaf : Formulas.leaves(variable.value())) {
        inputs.addAll(running.getOrDefault(leaf, Set.of()));
      }
      String name = names.apply(variable);
      if (tracked.contains(name)
          || variable.entry().filter(entry -> entry.block().equalsIgnoreCase("LOOP")).isPresent()) {
        inputs.add(name);
      }
      running.put(variable.symbol(), inputs);
    }
  }

  /** The text of a constant. With the scale, it also follows all parameters of the tree level. */
  public String ordered(Variable constant, String formula) {
    Set<String> inputs = new TreeSet<>(running.getOrDefault(constant.symbol(), Set.of()));
    if (inputs.size() < 2) return formula;
    inputs.add(SCALE);
    return "0*" + String.join("*", inputs) + " + (" + formula + ")";
  }
}
