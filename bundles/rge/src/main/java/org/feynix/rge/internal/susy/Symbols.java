package org.feynix.rge.internal.susy;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashSet;
import java.util.Set;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;

/** Makes up names for couplings that are no parameter of the model. */
final class Symbols {
  private final Set<String> taken = new HashSet<>();

  Symbols(Model model) {
    taken.addAll(model.parameters().keySet());
    taken.addAll(model.classes().keySet());
    taken.addAll(model.superfields().keySet());
  }

  Symbol fresh(String wish) {
    String stem = wish.replaceAll("[^\\p{L}\\d]", "");
    String name = stem;
    for (int number = 2; !taken.add(name); number++) name = stem + "x" + number;
    return symbol(name);
  }
}
