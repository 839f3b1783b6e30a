package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;

/**
 * Writes counterterms as the text of an {@code .nlo} file, which {@link CountertermLists} reads.
 */
public final class NloFile {
  private final Model model;
  private final Counterterms counterterms;
  private final VertexService rules;
  private final boolean labels;
  private final Map<Expr, Expr> symbols = new HashMap<>();

  /** With {@code labels}, each share is multiplied by {@code IPL} of its loop. */
  public NloFile(Model model, Counterterms counterterms, VertexService rules, boolean labels) {
    this.model = model;
    this.counterterms = counterterms;
    this.rules = rules;
    this.labels = labels;
    // The suffix keeps the constants apart from a script's variables and from those of other files.
    CRC32 sum = new CRC32();
    for (Variable constant : counterterms.constants()) {
      sum.update((constant.name() + constant.value()).getBytes(StandardCharsets.UTF_8));
    }
    String suffix = "$c" + Long.toString(sum.getValue(), Character.MAX_RADIX);
    for (Variable constant : counterterms.constants()) {
      symbols.put(constant.symbol(), symbol(constant.name().replace("_", "$") + suffix));
    }
  }

  /**
   * The whole file.
   *
   * @param files the names of the model file and the generic file
   * @param massive the masses that were assumed not to vanish
   */
  public String text(List<Expr> files, Set<Expr> massive) {
    return "(* UV and R2 counterterms, computed by Feynix. *)\n\n"
        + ("CT$Model = " + files.get(0) + ";\n")
        + ("CT$GenericModel = " + (files.size() > 1 ? files.get(1) : "\"Lorentz\"") + ";\n")
        + assignment(CountertermLists.ASSUMPTIONS, massive.stream().map(mass -> mass + " != 0"))
        + assignment(
            CountertermLists.ORDERS,
            model.interactionOrders().stream()
                .map(InteractionOrder::name)
                .map(name -> list(symbol(name), integer(isPerturbed(name) ? 1 : 0))))
        + assignment("R2$vertlist", vertices(Counterterm.Kind.R2))
        + assignment("UV$vertlist", vertices(Counterterm.Kind.UV))
        + assignment(
            CountertermLists.PARAMETERS,
            counterterms.constants().stream()
                .map(constant -> print(call("RuleDelayed", constant.symbol(), constant.value()))))
        + assignment(
            CountertermLists.CONSTANTS, counterterms.constants().stream().map(this::properties))
        + assignment(
            CountertermLists.RESTRICTIONS,
            model.definitions().stream()
                .filter(rule -> Formulas.leaves(rule.arg(1)).isEmpty())
                .map(rule -> list(rule.args())))
        + assignment(
            CountertermLists.MASSES,
            Leg.particlesOf(model).stream()
                .map(leg -> list(new Text(leg.symbol()), leg.particle().mass())));
  }

  private boolean isPerturbed(String order) {
    return counterterms.orders().contains(order);
  }

  private static String assignment(String name, Stream<?> items) {
    return items
        .map(item -> "\n" + item)
        .collect(Collectors.joining(",", "\n" + name + " = {", "};\n"));
  }

  private Stream<String> vertices(Counterterm.Kind kind) {
    return counterterms.vertices().stream()
        .filter(vertex -> vertex.kind() == kind)
        .map(vertex -> print(entry(vertex)));
  }

  private Expr entry(Counterterm vertex) {
    List<Expr> legs = new ArrayList<>();
    for (Leg leg : vertex.legs()) {
      Expr name = symbol(leg.particle().symbol());
      legs.add(list(leg.anti() ? call("anti", name) : name, integer(legs.size() + 1L)));
    }
    List<Expr> shares = new ArrayList<>();
    for (Counterterm.Share share : vertex.shares()) {
      Expr pole = rules.formula(new Vertex(vertex.legs(), share.pole()));
      Expr finite = rules.formula(new Vertex(vertex.legs(), share.finite()));
      Expr label =
          call(
              Expansion.LABEL,
              list(share.loop().stream().map(leg -> symbol(leg.symbol())).toList()));
      shares.add(
          times(
              labels && !share.loop().isEmpty() ? label : Rational.ONE,
              plus(times(pole, power(Expansion.EPSILON, Rational.MINUS_ONE)), finite)));
    }
    return list(list(legs), plus(shares));
  }

  private String properties(Variable constant) {
    List<Expr> orders = new ArrayList<>();
    constant.orders().forEach((name, power) -> orders.add(rule(new Text(name), power)));
    return print(
        list(
            constant.symbol(),
            new Text(constant.name()),
            bool(constant.complex()),
            list(orders),
            new Text(constant.description())));
  }

  private String print(Expr formula) {
    return Conditions.written(formula.replace(part -> Optional.ofNullable(symbols.get(part))))
        .toString();
  }
}
