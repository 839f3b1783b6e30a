package org.feynix.api.loop;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Vertex;

/**
 * What makes a model fit for one-loop calculations.
 *
 * @param orders the interaction orders in which the corrections are complete
 * @param constants variables beyond the model's, each after those that it depends on. They are no
 *     inputs, and their formulas have no pole. Couplings may contain them, and {@link #SCALE}
 */
public record Counterterms(
    List<String> orders, List<Variable> constants, List<Counterterm> vertices) {
  /** The renormalisation scale. */
  public static final Symbol SCALE = Exprs.symbol("FR$MU");

  /**
   * The model with the scale and the constants among its variables. The scale is the input MU_R,
   * entry 1 of the block LOOP, unless the model has that entry itself.
   */
  public Model extend(Model model) {
    List<Variable> further = new ArrayList<>();
    if (!model.variables().containsKey(SCALE)) further.add(scale(model));
    further.addAll(constants);
    return model.with(further);
  }

  /**
   * The counterterms whose pole or finite part passes a test, with the constants that they need.
   */
  public Counterterms selected(Predicate<Vertex> test) {
    List<Counterterm> chosen = new ArrayList<>();
    Set<Expr> needed = new HashSet<>();
    for (Counterterm counterterm : vertices) {
      List<Vertex> parts = List.of(counterterm.pole(), counterterm.finite());
      if (parts.stream().noneMatch(test)) continue;
      chosen.add(counterterm);
      for (Counterterm.Share share : counterterm.shares()) {
        for (List<Vertex.Term> terms : List.of(share.pole(), share.finite())) {
          terms.forEach(
              term ->
                  term.coupling().atoms().forEach(atom -> needed.addAll(Formulas.leaves(atom))));
        }
      }
    }
    for (int i = constants.size() - 1; i >= 0; i--) {
      Variable constant = constants.get(i);
      if (needed.contains(constant.symbol())) needed.addAll(Formulas.leaves(constant.value()));
    }
    return new Counterterms(
        orders,
        constants.stream().filter(constant -> needed.contains(constant.symbol())).toList(),
        chosen);
  }

  private static Variable scale(Model model) {
    CardEntry entry = new CardEntry("LOOP", List.of(1));
    Expr tex = Exprs.call("Subscript", Exprs.symbol("μ"), Exprs.symbol("R"));
    String description = "Renormalisation scale";
    for (Variable own : model.variables().values()) {
      boolean placed = own.entry().toString().equalsIgnoreCase(Optional.of(entry).toString());
      if (placed != own.name().equals("MU_R")) {
        throw new FeynixException(
            "the scale of counterterms is MU_R, entry 1 of the block LOOP; give "
                + own.symbol()
                + (placed ? " another place" : " another name"));
      } else if (placed) {
        return new Variable(
            SCALE, "muR", false, own.symbol(), Optional.empty(), Map.of(), tex, description);
      }
    }
    return new Variable(
        SCALE, "MU_R", false, new Real(91.188), Optional.of(entry), Map.of(), tex, description);
  }
}
