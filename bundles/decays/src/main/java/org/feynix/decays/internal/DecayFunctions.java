package org.feynix.decays.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.VertexService;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The script functions for widths. A list of decays is {@code {{{parent, first, second}, width},
 * ...}}.
 */
@Component
public final class DecayFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of("ComputeWidths", "PartialWidth", "TotWidth", "BranchingRatio", "UpdateWidths");
  private static final Symbol SAVED = symbol("FR$PartialWidths");

  /** The relative precision to which a width that cannot be set should agree with its decays. */
  private static final double AGREEMENT = 1e-6;

  private static final Set<String> OPTIONS =
      Set.of("Save", "Simplify", "SimplifyDecays", "ThreeBody", "Loops", "MinBranchingRatio");

  private final Calculators calculators;
  private final DecayService decays;
  private final VertexService vertices;
  private final ModelService models;

  @Activate
  public DecayFunctions(
      BundleContext context,
      @Reference DecayService decays,
      @Reference VertexService vertices,
      @Reference ModelService models) {
    this.calculators = new Calculators(context, decays, vertices);
    this.decays = decays;
    this.vertices = vertices;
    this.models = models;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return Set.of("PartialWidth", "TotWidth", "BranchingRatio").contains(name);
  }

  @Override
  public Set<String> assigns(String name) {
    if (name.equals("ComputeWidths")) return Set.of(SAVED.name());
    return name.equals("UpdateWidths") ? Set.of(MODEL) : Set.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Model model = ModelService.current(call.session());
    return Optional.of(
        switch (call.name()) {
          case "ComputeWidths" -> compute(call, model);
          case "UpdateWidths" -> update(call.session(), model, given(call, 0, model));
          case "TotWidth" -> total(model, call.argument(0), given(call, 1, model));
          case "PartialWidth" -> {
            call.options(Set.of("Verbose"));
            yield partial(call, model, given(call, 1, model));
          }
          default -> {
            List<ListedDecay> all = given(call, 1, model);
            Expr partial = partial(call, model, all);
            yield partial.equals(Rational.ZERO)
                ? partial
                : times(
                    partial, power(total(model, call.argument(0).arg(0), all), Rational.MINUS_ONE));
          }
        });
  }

  private Expr compute(Invocation call, Model model) {
    Session session = call.session();
    Map<String, Expr> given = call.options(OPTIONS);
    Expr bound = given.get("MinBranchingRatio");
    WidthOptions options =
        new WidthOptions(
            flag(given, "ThreeBody"),
            flag(given, "Loops"),
            bound == null ? WidthOptions.DEFAULT_BOUND : model.value(bound).re());
    Calculator calculator =
        calculators.prepare(
            session,
            vertices.lagrangianOf(session, call.argument(0)),
            options,
            Map.of("ConservedQuantumNumbers", Exprs.FALSE));
    decays.review(model, calculator.formulas(), session.reporter());
    List<ListedDecay> all = new ArrayList<>();
    calculator.formulas().forEach(decay -> all.add(ListedDecay.of(decay)));
    if (!options.isPlain()) {
      for (DecayTable table : calculator.compute(parent -> true)) {
        for (DecayTable.Channel channel : table.channels()) {
          if (calculator.hasFormula(table.parent(), channel)) continue;
          all.removeIf(decay -> decay.is(table.parent(), channel.products()));
          all.add(new ListedDecay(table.parent(), channel.products(), new Real(channel.width())));
        }
      }
    }
    calculator.advise(parent -> true, "ThreeBody -> True", "Loops -> True");
    Expr result = list(all.stream().map(ListedDecay::toExpr).toList());
    if (!Exprs.FALSE.equals(given.get("Save"))) session.evaluate(call("Set", SAVED, result));
    session
        .reporter()
        .explain(result, new Exhibit.Widths(() -> tables(ModelService.current(session), all)));
    return result;
  }

  private static List<DecayTable> tables(Model model, List<ListedDecay> all) {
    List<DecayTable> tables = new ArrayList<>();
    for (Leg parent : all.stream().map(ListedDecay::parent).distinct().toList()) {
      List<DecayTable.Channel> open =
          all.stream()
              .filter(decay -> decay.parent().equals(parent) && decay.isOpenIn(model))
              .map(decay -> new DecayTable.Channel(decay.products(), decay.valueIn(model)))
              .filter(channel -> channel.width() != 0)
              .toList();
      double mass = Math.abs(model.value(parent.particle().mass()).re());
      if (!open.isEmpty()) tables.add(new DecayTable(parent, mass, open));
    }
    return tables;
  }

  private static boolean flag(Map<String, Expr> options, String name) {
    Expr value = options.getOrDefault(name, Exprs.FALSE);
    if (!value.equals(Exprs.TRUE) && !value.equals(Exprs.FALSE)) {
      throw new FeynixException(name + " must be True or False, not " + value);
    }
    return value.equals(Exprs.TRUE);
  }

  private static boolean isChannel(Expr legs) {
    return legs.is("List", 3) || legs.is("List", 4);
  }

  /** The channels of the list given at {@code position}, or else of the saved one. */
  private static List<ListedDecay> given(Invocation call, int position, Model model) {
    Expr given =
        call.arguments().size() > position
            ? call.argument(position)
            : call.session().evaluate(SAVED);
    if (!given.is("List")
        || !given.args().stream()
            .allMatch(decay -> decay.is("List", 2) && isChannel(decay.arg(0)))) {
      throw new FeynixException(call.name() + " needs the result of ComputeWidths");
    }
    return given.args().stream()
        .map(
            decay ->
                new ListedDecay(
                    leg(model, decay.arg(0).arg(0)),
                    decay.arg(0).args().stream().skip(1).map(name -> leg(model, name)).toList(),
                    decay.arg(1)))
        .toList();
  }

  private static Leg leg(Model model, Expr name) {
    return model.classes().values().stream()
        .flatMap(field -> Leg.membersOf(field).stream())
        .flatMap(leg -> Stream.of(leg, leg.conjugate()))
        .filter(
            leg ->
                name.isSymbol(leg.symbol())
                    || (leg.field().selfConjugate() && name.isSymbol(leg.symbol() + "bar")))
        .findFirst()
        .orElseThrow(() -> new FeynixException(name + " is not a particle"));
  }

  private static Expr partial(Invocation call, Model model, List<ListedDecay> all) {
    Expr channel = call.argument(0);
    if (!isChannel(channel)) {
      throw new FeynixException(
          "a channel is {parent, first, second}, with or without a third, not " + channel);
    }
    boolean anti = leg(model, channel.arg(0)).anti();
    List<Leg> legs =
        channel.args().stream()
            .map(name -> anti ? leg(model, name).conjugate() : leg(model, name))
            .toList();
    List<ListedDecay> found =
        all.stream().filter(decay -> decay.is(legs.get(0), legs.subList(1, legs.size()))).toList();
    Expr width = sum(model, found);
    if (!found.isEmpty() && !found.get(0).isOpenIn(model)) {
      call.session()
          .reporter()
          .warn(null, "the channel " + channel + " is closed at these inputs, so its width is 0");
    }
    return width;
  }

  private static Expr total(Model model, Expr name, List<ListedDecay> all) {
    return sum(model, of(leg(model, name), all));
  }

  private static List<ListedDecay> of(Leg parent, List<ListedDecay> all) {
    return all.stream()
        .filter(decay -> decay.parent().equals(parent) || decay.parent().equals(parent.conjugate()))
        .toList();
  }

  /** The formula for the open channels. It is a fault if one has a value that no width can have. */
  private static Expr sum(Model model, List<ListedDecay> channels) {
    List<Expr> open = new ArrayList<>();
    for (ListedDecay decay : channels) {
      boolean numerical =
          Formulas.leaves(decay.width().replace(model::resolve)).stream()
              .allMatch(model.variables()::containsKey);
      if (numerical) decay.valueIn(model);
      if (decay.isOpenIn(model)) open.add(decay.width());
    }
    return plus(open);
  }

  /** A width that several particles share takes the value of the first. */
  private Expr update(Session session, Model model, List<ListedDecay> all) {
    Map<Expr, Double> widths = new LinkedHashMap<>();
    List<String> kept = new ArrayList<>();
    for (FieldClass field : model.classes().values()) {
      if (!field.physical() || field.isGoldstone() || field.kind() == FieldKind.GHOST) continue;
      for (Leg leg : Leg.membersOf(field)) {
        double total = of(leg, all).stream().mapToDouble(decay -> decay.valueIn(model)).sum();
        Expr symbol = leg.particle().width();
        Variable width = model.variables().get(symbol);
        double taken =
            width != null && width.isInput()
                ? widths.computeIfAbsent(symbol, key -> total)
                : model.value(symbol).re();
        if (Math.abs(taken - total) > AGREEMENT * total
            && (total > 0 || widths.containsKey(symbol))) {
          kept.add(String.format(Locale.ROOT, "%s (%.4g instead of %.4g)", leg, taken, total));
        }
      }
    }
    if (!kept.isEmpty()) {
      session
          .reporter()
          .warn(
              null,
              "UpdateWidths cannot set a width that is no input, or is shared with an earlier"
                  + " particle: "
                  + String.join(", ", kept));
    }
    models.setInputs(session, widths);
    return Exprs.NULL;
  }
}
