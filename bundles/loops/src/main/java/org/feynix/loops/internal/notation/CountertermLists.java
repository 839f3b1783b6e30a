package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Reads the lists of an {@code .nlo} file into the counterterms of the model that is loaded now.
 */
public final class CountertermLists {
  static final String ORDERS = "FR$InteractionOrderPerturbativeExpansion";
  static final String PARAMETERS = "FR$CTparam";
  static final String ASSUMPTIONS = "NLOCT$assumptions";

  /** Our own files list {@code {symbol, name, complex, orders, description}} for each constant. */
  static final String CONSTANTS = "Feynix$CTConstants";

  /** Our own files list {@code {particle, mass}} as the calculation had them. */
  static final String MASSES = "Feynix$CTMasses";

  /** Our own files list {@code {parameter, number}} for those that the calculation did not have. */
  static final String RESTRICTIONS = "Feynix$CTRestrictions";

  private static final int MOST_NAMED = 8;

  private record Tensors(ColourStructure colour, LorentzStructure lorentz) {}

  /** The poles and the finite parts of one share. */
  private record Sums(Map<Tensors, Scalar> pole, Map<Tensors, Scalar> finite) {}

  private final Session session;
  private final Model model;
  private final Particles particles;
  private final Restriction restriction;
  private final Expansion expansion;
  private final Couplings couplings;
  private final Map<Expr, Optional<List<Leg>>> loops = new HashMap<>();
  private final Set<String> gone = new TreeSet<>();
  private final Set<Leg> met = new HashSet<>();

  private CountertermLists(Session session, Model model, Expr parameters) {
    this.session = session;
    this.model = model;
    this.particles = new Particles(model);
    Map<Expr, Expr> abbreviations = new HashMap<>();
    for (Expr rule : items(parameters, "CTParameters", "a list of rules")) {
      if (!rule.isRule()) throw new FeynixException("CTParameters must be a list of rules");
      abbreviations.put(rule.arg(0), rule.arg(1));
    }
    for (Expr rule : variable(PARAMETERS)) {
      if (rule.isRule()) abbreviations.putIfAbsent(rule.arg(0), rule.arg(1));
    }
    Map<Expr, Variable> constants = new HashMap<>();
    for (Expr entry : variable(CONSTANTS)) {
      Expr value = entry.is("List", 5) ? abbreviations.remove(entry.arg(0)) : null;
      if (value != null) constants.put(entry.arg(0), constant(entry, value));
    }
    this.restriction = new Restriction(model, constants);
    this.expansion = new Expansion(restriction, abbreviations);
    this.couplings = new Couplings(model, restriction, label -> loop(label).isPresent());
  }

  /**
   * The arguments are the values of the options {@code UVCounterterms}, {@code R2Vertices} and
   * {@code CTParameters}. Constants that the last lacks are looked for in {@code FR$CTparam}.
   */
  public static Counterterms read(Session session, Model model, Expr uv, Expr r2, Expr parameters) {
    CountertermLists reader = new CountertermLists(session, model, parameters);
    List<Counterterm> vertices = new ArrayList<>();
    reader.add(Counterterm.Kind.R2, items(r2, "R2Vertices", "a list of vertices"), vertices);
    reader.add(Counterterm.Kind.UV, items(uv, "UVCounterterms", "a list of vertices"), vertices);
    reader.review();
    Set<Expr> atoms = new HashSet<>();
    for (Counterterm vertex : vertices) {
      for (Counterterm.Share share : vertex.shares()) {
        share.pole().forEach(term -> atoms.addAll(term.coupling().atoms()));
        share.finite().forEach(term -> atoms.addAll(term.coupling().atoms()));
      }
    }
    return new Counterterms(
        reader.orders(), reader.restriction.constants(atoms), List.copyOf(vertices));
  }

  private static List<Expr> items(Expr value, String option, String expected) {
    if (value.is("List")) return value.items();
    throw new FeynixException(
        option
            + " must be "
            + expected
            + (value instanceof Symbol
                ? ", but " + value + " has no value; read the .nlo file with Get, after LoadModel"
                : ""));
  }

  private List<Expr> variable(String name) {
    Expr value = session.evaluate(symbol(name));
    return value.is("List") ? value.items() : List.of();
  }

  private static Variable constant(Expr entry, Expr value) {
    Map<String, Rational> orders = new TreeMap<>();
    for (Expr order : entry.arg(3).items()) {
      if (order.isRule() && order.arg(1) instanceof Rational power) {
        orders.put(order.arg(0).text(), power);
      }
    }
    return new Variable(
        entry.arg(0),
        entry.arg(1).text(),
        !entry.arg(2).equals(Exprs.FALSE),
        value,
        Optional.empty(),
        orders,
        entry.arg(0),
        entry.arg(4).text());
  }

  private List<String> orders() {
    List<String> orders = new ArrayList<>();
    for (Expr entry : variable(ORDERS)) {
      if (!entry.is("List", 2) || entry.arg(1).intValue().orElse(0) <= 0) continue;
      String name = entry.arg(0).text();
      if (model.interactionOrders().stream().anyMatch(order -> order.name().equals(name))) {
        orders.add(name);
      }
    }
    return List.copyOf(orders);
  }

  private void add(Counterterm.Kind kind, List<Expr> entries, List<Counterterm> vertices) {
    Map<List<Leg>, Map<List<Leg>, Sums>> byLegs = new LinkedHashMap<>();
    for (Expr entry : entries) {
      session.checkpoint();
      if (!entry.is("List", 2)
          || !entry.arg(0).is("List")
          || entry.arg(0).args().isEmpty()
          || !entry.arg(0).args().stream().allMatch(leg -> leg.is("List", 2))) {
        throw new FeynixException(
            "an entry of the "
                + kind
                + " list is not {{{field, 1}, {field, 2}, ...}, formula}: number "
                + (entries.indexOf(entry) + 1));
      }
      List<Expr> names = entry.arg(0).args().stream().map(leg -> leg.arg(0)).toList();
      try {
        legs(names)
            .ifPresent(
                legs ->
                    addFormula(
                        entry, legs, byLegs.computeIfAbsent(legs, key -> new LinkedHashMap<>())));
      } catch (FeynixException e) {
        throw new FeynixException(
            session.locate(entry.arg(0).replace(this::asWritten), entry).orElse(null),
            "in the " + kind + " counterterm " + list(names) + ": " + e.getMessage(),
            e);
      }
    }
    byLegs.forEach(
        (legs, sums) -> {
          List<Counterterm.Share> shares = new ArrayList<>();
          sums.forEach(
              (loop, sum) ->
                  shares.add(new Counterterm.Share(loop, terms(sum.pole()), terms(sum.finite()))));
          shares.removeIf(share -> share.pole().isEmpty() && share.finite().isEmpty());
          if (!shares.isEmpty()) vertices.add(new Counterterm(kind, legs, List.copyOf(shares)));
        });
  }

  /** A file has {@code anti[t]}, which has become {@code tbar} by now. */
  private Optional<Expr> asWritten(Expr name) {
    return particles.all(name).stream()
        .filter(leg -> name instanceof Symbol && leg.anti())
        .<Expr>map(leg -> call("anti", symbol(leg.particle().symbol())))
        .findFirst();
  }

  private void addFormula(Expr entry, List<Leg> legs, Map<List<Leg>, Sums> shares) {
    List<Expr> numbers = entry.arg(0).args().stream().map(leg -> leg.arg(1)).toList();
    for (Map.Entry<List<Expr>, Scalar> product : expansion.of(entry.arg(1)).entrySet()) {
      if (product.getValue().isZero()) continue;
      for (Vertex.Term term : Structures.read(product.getKey(), numbers)) {
        Structures.check(term, legs);
        couplings
            .of(product.getValue())
            .forEach(
                (place, coupling) -> {
                  Sums sums =
                      shares.computeIfAbsent(
                          loop(place.label()).orElseThrow(),
                          key -> new Sums(new LinkedHashMap<>(), new LinkedHashMap<>()));
                  (place.pole() ? sums.pole() : sums.finite())
                      .merge(
                          new Tensors(term.colour(), term.lorentz()),
                          coupling.times(term.coupling()),
                          Scalar::plus);
                });
      }
    }
  }

  private static List<Vertex.Term> terms(Map<Tensors, Scalar> sums) {
    return sums.entrySet().stream()
        .filter(sum -> !sum.getValue().isZero())
        .map(sum -> new Vertex.Term(sum.getKey().colour(), sum.getKey().lorentz(), sum.getValue()))
        .toList();
  }

  /** Empty if the model lacks one of them. */
  private Optional<List<Leg>> legs(List<Expr> names) {
    List<Leg> legs = new ArrayList<>();
    for (Expr name : names) {
      particles
          .one(name)
          .ifPresentOrElse(
              legs::add, () -> gone.add((name.is("anti", 1) ? name.arg(0) : name).toString()));
    }
    met.addAll(legs);
    return legs.size() == names.size() ? Optional.of(List.copyOf(legs)) : Optional.empty();
  }

  private Optional<List<Leg>> loop(Expr label) {
    return loops.computeIfAbsent(
        label,
        key ->
            legs(key.args().stream().flatMap(names -> names.items().stream()).toList())
                .map(
                    legs ->
                        Leg.particlesOf(model).stream()
                            .filter(leg -> legs.contains(leg) || legs.contains(leg.conjugate()))
                            .toList()));
  }

  /** Tells where the model is not the one for which the lists were computed. */
  private void review() {
    Reporter reporter = session.reporter();
    if (!gone.isEmpty()) {
      reporter.departure(
          null,
          "the model has no particle "
              + String.join(", ", gone)
              + ", so the counterterms with it on a leg or in the loop are left out");
    }
    List<String> changed = new ArrayList<>();
    for (Expr entry : variable(MASSES)) {
      if (!entry.is("List", 2)) continue;
      particles
          .one(symbol(entry.arg(0).text()))
          .filter(leg -> met.contains(leg) || met.contains(leg.conjugate()))
          .filter(leg -> isKnown(entry.arg(1)))
          .filter(
              leg ->
                  !model.vanishes(
                      plus(restriction.of(entry.arg(1)), negate(leg.particle().mass()))))
          .ifPresent(leg -> changed.add(entry.arg(1) + " for " + leg.symbol()));
    }
    if (!changed.isEmpty()) {
      reporter.contradiction(
          null,
          "the counterterms were computed with other masses than this model has, and are wrong"
              + " for it: "
              + String.join(", ", changed));
    }
    List<String> lifted =
        variable(RESTRICTIONS).stream()
            .filter(entry -> entry.is("List", 2) && entry.args().stream().allMatch(this::isKnown))
            .filter(
                entry -> !model.vanishes(restriction.of(plus(entry.arg(0), negate(entry.arg(1))))))
            .map(entry -> entry.arg(0) + " = " + entry.arg(1))
            .toList();
    if (!lifted.isEmpty()) {
      reporter.warn(
          null,
          "the counterterms were computed with restrictions that this model lacks, and miss the"
              + " terms that these removed: "
              + String.join(", ", lifted.subList(0, Math.min(lifted.size(), MOST_NAMED)))
              + (lifted.size() > MOST_NAMED ? " and more" : ""));
    }
    for (Expr assumption : variable(ASSUMPTIONS)) {
      if (isFalse(assumption)) {
        reporter.contradiction(
            session.locate(symbol(ASSUMPTIONS), assumption).orElse(null),
            "the counterterms assume " + assumption + ", which does not hold at the inputs");
      }
    }
  }

  private boolean isKnown(Expr formula) {
    return Formulas.leaves(formula).stream()
        .allMatch(leaf -> !model.undefined().containsKey(leaf) && model.resolve(leaf).isPresent());
  }

  private boolean isFalse(Expr assumption) {
    try {
      return model.value(Conditions.choice(assumption, Rational.ONE, Rational.ZERO)).abs() == 0;
    } catch (FeynixException e) {
      // It is of another kind, or about parameters that are gone.
      return false;
    }
  }
}
