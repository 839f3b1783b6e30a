package org.feynix.feynarts.internal.couplings;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.feynix.feynarts.internal.classes.Symbols;

/**
 * Functions of the momenta belong to the kinematic vector. There each is a head without a
 * definition, so that Mathematica cannot make two components alike, and the last rules of the model
 * put in its formula.
 */
final class FormFactors {
  private final Model model;
  private final Symbols symbols;
  private final Map<Expr, Symbol> heads = new HashMap<>();
  private final List<String> rules = new ArrayList<>();

  FormFactors(Model model, Symbols symbols) {
    this.model = model;
    this.symbols = symbols;
  }

  boolean occurIn(Expr factor) {
    return !model.formFactors().isEmpty() && factor.contains(model.formFactors()::containsKey);
  }

  /** The product of factors with form factors, as a head on the legs whose momenta it has. */
  Optional<Call> function(List<Expr> factors, Vertex vertex) {
    if (factors.isEmpty()) return Optional.empty();
    List<Integer> legs = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Expr formula =
        symbols.formula(
            times(factors),
            part ->
                Optional.ofNullable(model.formFactors().get(part))
                    .map(
                        formFactor -> {
                          names.add(formFactor.name());
                          return value(formFactor, vertex.legsOf(formFactor), legs);
                        }));
    Symbol head = heads.get(formula);
    if (head == null) {
      // The generic file has pattern variables, such as s1, that a parameter may be called too.
      head = symbols.fresh(names.get(0).replaceFirst("^(?=[a-z]{1,3}\\d+$|cto$)", "FF"));
      heads.put(formula, head);
      List<Symbol> momenta =
          IntStream.range(0, legs.size()).mapToObj(FormFactors::momentum).toList();
      // The generic couplings are tagged with their components, in terms of Mom; those must stay.
      rules.add(
          new Call(head, momenta.stream().map(momentum -> symbol(momentum + "_")).toList())
              + " :> "
              + formula
              + " /; FreeQ["
              + list(momenta)
              + ", Mom]");
    }
    return Optional.of(new Call(head, legs.stream().map(Exprs::integer).toList()));
  }

  /** Adds the legs that it needs to {@code used}, and names their momenta by their places there. */
  private Expr value(FormFactor formFactor, List<Integer> legs, List<Integer> used) {
    UnaryOperator<Expr> momentum =
        place -> {
          int leg = legs.get(place.intValue().orElseThrow() - 1);
          if (!used.contains(leg)) used.add(leg);
          return momentum(used.indexOf(leg));
        };
    return symbols.formula(
        formFactor.value(),
        part ->
            part.is("SP", 2)
                ? Optional.of(call("ScalarProduct", ((Call) part).map(momentum).args()))
                : Optional.empty());
  }

  private static Symbol momentum(int place) {
    return symbol("mom$" + (char) ('a' + place));
  }

  List<String> rules() {
    return rules;
  }
}
