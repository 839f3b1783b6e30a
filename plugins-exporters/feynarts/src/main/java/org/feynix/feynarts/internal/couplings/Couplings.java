package org.feynix.feynarts.internal.couplings;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.feynarts.internal.classes.Classes;
import org.feynix.feynarts.internal.classes.Flavours;
import org.feynix.feynarts.internal.classes.GaugeParameters;
import org.feynix.feynarts.internal.classes.ParticleClass;
import org.feynix.feynarts.internal.classes.Settings;
import org.feynix.feynarts.internal.classes.Symbols;
import org.feynix.feynarts.internal.classes.Wolfram;

/** The couplings of the classes, and the kinematic vectors that they multiply. */
public final class Couplings {
  /** ε^{0123} is −1 here, and LeviCivita is −i ε with ε^{0123} = +1. */
  private static final Scalar EPSILON = Scalar.I.negate();

  /** The tensors that stay outside of a renamed coupling, where FeynArts and FormCalc see them. */
  private record Outside(Expr colour, Set<Expr> deltas) {}

  /** A product of parameters without its rational factor. */
  private record Product(boolean imaginary, List<Expr> plain, List<Expr> indexed) {}

  private static final Symbol COUNTERTERM = symbol("FR$CT");

  private record Entry(
      Expr fields,
      GenericCoupling generic,
      Map<Kinematics, Expr> values,
      Map<Kinematics, Expr> counterterms) {}

  private final Model model;
  private final Symbols symbols;
  private final Classes classes;
  private final Flavours flavours;
  private final FormFactors formFactors;
  private final GaugeParameters gauges;
  private final Settings settings;
  private final ColourAlgebra colours;
  private final Map<String, GenericCoupling> generic = new TreeMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Expr, Expr> renamed = new LinkedHashMap<>();
  private final Set<ParticleClass> interacting = new HashSet<>();
  private final Set<String> foreign = new TreeSet<>();

  public Couplings(
      Model model,
      Symbols symbols,
      Classes classes,
      Flavours flavours,
      GaugeParameters gauges,
      Settings settings) {
    this.model = model;
    this.symbols = symbols;
    this.classes = classes;
    this.flavours = flavours;
    this.formFactors = new FormFactors(model, symbols);
    this.gauges = gauges;
    this.settings = settings;
    this.colours = new ColourAlgebra(settings.colourTraces());
  }

  public void add(Vertex vertex) {
    List<Integer> order = GenericCoupling.order(vertex);
    // Reordering asks for definite flavours; the indices of classes are moved by Placement.
    List<Leg> legs =
        vertex.legs().stream().map(leg -> new Leg(leg.field(), 1, leg.anti())).toList();
    Placement placement = new Placement(vertex.legs().stream().map(classes::of).toList(), order);
    // At tree level, the terms of fewer than three fields are in the propagators.
    Map<Kinematics, Expr> values =
        legs.size() < 3 ? Map.of() : values(column(vertex, 0), legs, placement);
    Map<Kinematics, Expr> counterterms = values(column(vertex, 1), legs, placement);
    if (values.isEmpty() && counterterms.isEmpty()) return;
    List<Leg> sorted = order.stream().map(leg -> legs.get(leg - 1)).toList();
    GenericCoupling coupling =
        generic.computeIfAbsent(
            GenericCoupling.fields(vertex),
            key ->
                settings.genericFile()
                    ? new GenericCoupling(sorted, settings.diracIndices())
                    : GenericCoupling.standard(sorted, key));
    values.keySet().forEach(coupling::add);
    counterterms.keySet().forEach(coupling::add);
    interacting.addAll(placement.classes());
    List<Expr> fields =
        order.stream()
            .map(
                leg ->
                    legs.get(leg - 1).anti()
                        ? Exprs.negate(placement.field(leg))
                        : placement.field(leg))
            .toList();
    entries.add(new Entry(call("C", fields), coupling, values, counterterms));
  }

  /** The part of a vertex with this power of {@code FR$CT}. */
  private static Vertex column(Vertex vertex, int power) {
    List<Vertex.Term> terms = new ArrayList<>();
    for (Vertex.Term term : vertex.terms()) {
      Scalar part = term.coupling();
      if (part.atoms().contains(COUNTERTERM)) {
        part = part.byPowersOf(COUNTERTERM).getOrDefault(power, Scalar.ZERO);
      } else if (power > 0) {
        continue;
      }
      terms.add(new Vertex.Term(term.colour(), term.lorentz(), part));
    }
    return new Vertex(vertex.legs(), terms);
  }

  private Map<Kinematics, Expr> values(Vertex vertex, List<Leg> legs, Placement placement) {
    Map<Kinematics, Expr> values = new LinkedHashMap<>();
    collect(vertex, legs, placement.order())
        .forEach(
            (kinematics, parts) -> {
              List<Expr> terms = new ArrayList<>();
              parts.forEach(
                  (outside, sum) -> {
                    prune(sum);
                    if (!sum.isEmpty()) terms.add(term(outside, sum, placement));
                  });
              if (!terms.isEmpty()) values.put(kinematics, plus(terms));
            });
    return values;
  }

  private Map<Kinematics, Map<Outside, Map<Product, Rational>>> collect(
      Vertex vertex, List<Leg> legs, List<Integer> order) {
    Map<Kinematics, Map<Outside, Map<Product, Rational>>> sums = new LinkedHashMap<>();
    for (Vertex.Term term : vertex.terms()) {
      Map<List<Expr>, Kinematics.Signed> byFormFactors = new HashMap<>();
      Scalar coupling =
          term.lorentz().epsilon().isEmpty() ? term.coupling() : term.coupling().times(EPSILON);
      for (Map.Entry<Expr, Scalar> colour : colours.expand(term.colour()).entrySet()) {
        for (Scalar monomial : coupling.times(colour.getValue()).terms()) {
          List<Expr> plain = new ArrayList<>();
          List<Expr> indexed = new ArrayList<>();
          List<Expr> running = new ArrayList<>();
          Expr product = monomial.toExpr();
          for (Expr factor : product.is("Times") ? product.args() : List.of(product)) {
            if (factor instanceof Rational) continue;
            (formFactors.occurIn(factor)
                    ? running
                    : factor.contains(Flavours::isIndex) ? indexed : plain)
                .add(factor);
          }
          Optional<Set<Expr>> deltas = flavours.deltas(List.copyOf(indexed));
          if (deltas.isEmpty()) continue;
          indexed.removeIf(Flavours::isOwnDelta);
          Kinematics.Signed component =
              byFormFactors.computeIfAbsent(
                  running,
                  key ->
                      new Kinematics(term.lorentz(), formFactors.function(key, vertex))
                          .reordered(legs, order)
                          .canonical(settings.diracIndices()));
          boolean imaginary = plain.remove(Exprs.I);
          sums.computeIfAbsent(component.kinematics(), key -> new LinkedHashMap<>())
              .computeIfAbsent(
                  new Outside(colour.getKey(), deltas.get()), key -> new LinkedHashMap<>())
              .merge(
                  new Product(imaginary, plain, indexed),
                  monomial.leadingCoefficient().times(Rational.of(component.sign())),
                  Rational::plus);
        }
      }
    }
    return sums;
  }

  /**
   * Takes out the tensors whose factor is zero for all inputs. The derivation cannot tell while
   * their indices are symbolic.
   */
  private void prune(Map<Product, Rational> sum) {
    sum.values().removeIf(Rational.ZERO::equals);
    Map<List<Expr>, List<Expr>> factors = new HashMap<>();
    sum.forEach(
        (product, weight) ->
            factors
                .computeIfAbsent(product.indexed(), key -> new ArrayList<>())
                .add(
                    times(
                        weight,
                        product.imaginary() ? Exprs.I : Rational.ONE,
                        times(product.plain()))));
    factors.values().removeIf(terms -> model.vanishes(plus(terms)));
    sum.keySet().removeIf(product -> !factors.containsKey(product.indexed()));
  }

  /** The number of the first product is taken out, so that proportional couplings share a name. */
  private Expr term(Outside outside, Map<Product, Rational> sum, Placement placement) {
    Map.Entry<Product, Rational> first = sum.entrySet().iterator().next();
    boolean imaginary = first.getKey().imaginary();
    Rational scale = first.getValue().pow(-1);
    Map<List<Expr>, List<Expr>> byTensors = new LinkedHashMap<>();
    sum.forEach(
        (product, weight) -> {
          Rational ratio = weight.times(scale);
          Expr number =
              product.imaginary() == imaginary
                  ? ratio
                  : times(imaginary ? ratio.negate() : ratio, Exprs.I);
          byTensors
              .computeIfAbsent(product.indexed(), key -> new ArrayList<>())
              .add(times(number, times(product.plain())));
        });
    List<Expr> parts = new ArrayList<>();
    byTensors.forEach((tensors, plain) -> parts.add(times(plus(plain), flavours.summed(tensors))));
    Expr formula = plus(parts);
    Expr value = translate(formula, placement);
    if (settings.rename() && !value.equals(Rational.ONE)) {
      List<Expr> indices =
          Flavours.indices(formula).stream()
              .filter(index -> !Flavours.isSummed(index))
              .map(placement::index)
              .sorted(Comparator.comparing(Expr::name))
              .toList();
      value =
          renamed.computeIfAbsent(
              value,
              key -> {
                Symbol name = symbol("gc" + (renamed.size() + 1));
                return indices.isEmpty() ? name : new Call(name, indices);
              });
    }
    outside.colour().symbols().stream()
        .filter(Set.of("T6", "K6", "K6bar", "IndexSum", "dSUN")::contains)
        .forEach(name -> foreign.add(name.equals("IndexSum") ? "IndexSum over colours" : name));
    return times(
        first.getValue(),
        imaginary ? Exprs.I : Rational.ONE,
        value,
        translate(times(List.copyOf(outside.deltas())), placement),
        outside
            .colour()
            .replace(
                part ->
                    part.is(ColourAlgebra.LEG, 1)
                        ? Optional.of(placement.colour(part.arg(0).intValue().orElseThrow()))
                        : Optional.empty()));
  }

  private Expr translate(Expr formula, Placement placement) {
    return symbols.formula(
        formula,
        part -> {
          if (Flavours.isIndex(part)) return Optional.of(placement.index(part));
          if (part.is("GaugeXi", 1)) return Optional.of(gauges.written(part));
          if (part instanceof Symbol) return symbols.undeclared(part);
          if (part.is("FR$delta", 2)) {
            return Optional.of(((Call) part).with(0, translate(part.arg(0), placement)));
          }
          if (part.is("FR$deltaZ") || part.is("FR$deltat")) {
            return Optional.of(((Call) part).with(0, part.arg(0).replace(this::field)));
          }
          String head;
          if (part.is("IndexDelta") || part.is("IndexSum") || part.is("List")) {
            head = part.headName();
          } else if (part.is("Eps", 3)) {
            head = "IndexEps";
          } else if (flavours.isGroupTensor(part)) {
            head = symbols.of(part.headName()).name();
            foreign.add(head);
          } else {
            return Optional.empty();
          }
          return Optional.of(
              call(head, part.args().stream().map(one -> translate(one, placement)).toList()));
        });
  }

  private Optional<Expr> field(Expr name) {
    return name instanceof Symbol && !name.isSymbol("List")
        ? Optional.of(gauges.fieldSymbol(name.name()))
        : Optional.empty();
  }

  public int size() {
    return entries.size();
  }

  public Collection<GenericCoupling> generic() {
    return generic.values();
  }

  public Set<ParticleClass> interacting() {
    return interacting;
  }

  public boolean hasColourTraces() {
    return colours.hasTraces();
  }

  /** The group tensors that FeynArts passes on, but that FormCalc does not know. */
  public Set<String> foreign() {
    return foreign;
  }

  public void write(Wolfram file) {
    file.comment(
            "Couplings: for each component of the kinematic vector, its coefficient and its"
                + " counterterm.")
        .list("M$CouplingMatrices", entries.stream().map(Couplings::text).toList());
    List<Expr> rules = new ArrayList<>();
    renamed.forEach(
        (value, name) ->
            rules.add(
                rule(
                    name instanceof Call indexed ? indexed.map(index -> symbol(index + "_")) : name,
                    value)));
    file.comment("The renamed couplings in terms of the parameters.").list("M$FACouplings", rules);
    if (!formFactors.rules().isEmpty()) {
      file.comment("Form factors.").list("M$LastModelRules", formFactors.rules());
    }
  }

  private static String text(Entry entry) {
    return entry.generic().components().stream()
        .map(
            component ->
                "{"
                    + entry.values().getOrDefault(component, Rational.ZERO)
                    + ", "
                    + entry.counterterms().getOrDefault(component, Rational.ZERO)
                    + "}")
        .collect(Collectors.joining(", ", entry.fields() + " ==\n    {", "}"));
  }
}
