package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.Leg;

/** The first part of the model file: indices, classes, masses, labels and gauge parameters. */
public final class Declarations {
  private static final Symbol ANY = symbol("_");

  private final Model model;
  private final ExportRequest request;
  private final Symbols symbols;
  private final Classes classes;
  private final Set<ParticleClass> interacting;
  private final GaugeParameters gauges;
  private final Set<String> definitions = new LinkedHashSet<>();
  private final Set<String> massTensors = new HashSet<>();
  private final List<String> descriptions = new ArrayList<>();
  private boolean scalarVectorMixing;

  /** The classes in {@code interacting} are those that have couplings. */
  public Declarations(
      ExportRequest request,
      Symbols symbols,
      Classes classes,
      GaugeParameters gauges,
      Set<ParticleClass> interacting) {
    this.gauges = gauges;
    this.model = request.model();
    this.request = request;
    this.symbols = symbols;
    this.classes = classes;
    this.interacting = interacting;
    classes.all().forEach(this::describe);
  }

  /**
   * The tensors whose components the model file defines, because they are the masses of a class.
   */
  public Set<String> massTensors() {
    return massTensors;
  }

  public boolean hasScalarVectorMixing() {
    return scalarVectorMixing;
  }

  public boolean hasMassiveTensor() {
    return classes.all().stream()
        .anyMatch(one -> one.field().kind() == FieldKind.TENSOR && isMassive(one));
  }

  private boolean isMassive(ParticleClass one) {
    return masses(one).stream().anyMatch(mass -> !mass.equals(Rational.ZERO));
  }

  private List<Expr> masses(ParticleClass one) {
    return one.particles().stream().map(particle -> symbols.formula(particle.mass())).toList();
  }

  private void describe(ParticleClass one) {
    ClassOptions options = new ClassOptions(one, request);
    FieldClass field = one.field();
    Map<String, Expr> entries = new LinkedHashMap<>();
    entries.put("SelfConjugate", Exprs.bool(field.selfConjugate()));
    entries.put("Indices", list(one.indices().stream().map(symbols::index).toList()));
    entries.put("Mass", mass(one, options));
    entries.put("QuantumNumbers", charges(field, options));
    entries.put("PropagatorLabel", options.label());
    entries.put("PropagatorType", options.line());
    entries.put("PropagatorArrow", options.arrow());
    options.insertOnly().ifPresent(kinds -> entries.put("InsertOnly", kinds));
    if (field.options().containsKey("MatrixTraceFactor")) {
      entries.put(
          "MatrixTraceFactor",
          formula(options, "MatrixTraceFactor", field.options().get("MatrixTraceFactor")));
    }
    if (field.kind() == FieldKind.TENSOR
        && hasMassiveTensor()
        && masses(one).contains(Rational.ZERO)) {
      options.departure(
          "Mass",
          "FeynArts has one propagator for all of spin 2, here the massive one, so a class with a"
              + " massless particle can only be external");
      entries.put("InsertOnly", list(symbol("External")));
    }
    Expr label = one.label();
    List<Expr> partners = partners(one, options);
    if (partners.isEmpty()) {
      options.reportUnused();
      define(one, options);
    } else {
      List<Symbol> kinds = partners.stream().map(partner -> symbol(kind(partner))).toList();
      label = new Call(call("Mix", kinds), label.args());
      scalarVectorMixing |= !kinds.get(0).equals(kinds.get(1));
      entries.put("MixingPartners", list(partners));
      // Without options of its own, each half of the line is drawn like its partner.
      entries.remove("PropagatorLabel");
      List<Expr> halves = options.items("PropagatorLabel");
      if (!halves.isEmpty()) {
        entries.put("PropagatorLabel", list(halves.stream().map(ClassOptions::asLabel).toList()));
      }
      if (options.items("PropagatorType").size() != 1) entries.remove("PropagatorType");
    }
    descriptions.add(
        entries.entrySet().stream()
            .map(entry -> entry.getKey() + " -> " + entry.getValue())
            .collect(Collectors.joining(",\n    ", label + " == {\n    ", "}")));
  }

  private Expr formula(ClassOptions options, String option, Expr value) {
    try {
      return symbols.formula(
          value,
          part ->
              part.is("Index", 1)
                  ? Optional.ofNullable(model.indexTypes().get(part.arg(0).name()))
                      .map(symbols::index)
                  : Optional.empty());
    } catch (FeynixException e) {
      throw options.fault(option, "in " + option + ", " + e.getMessage());
    }
  }

  private Expr charges(FieldClass field, ClassOptions options) {
    List<Expr> charges = new ArrayList<>();
    field
        .quantumNumbers()
        .forEach(
            (name, value) ->
                charges.add(times(formula(options, "QuantumNumbers", value), symbols.of(name))));
    charges.removeIf(Rational.ZERO::equals);
    return list(charges);
  }

  /** FeynArts applies the mass of a class to all of a particle's indices, unless it is a number. */
  private Expr mass(ParticleClass one, ClassOptions options) {
    List<Expr> masses = masses(one);
    Expr first = masses.get(0);
    boolean uniform = masses.stream().allMatch(first::equals);
    if (one.indices().isEmpty()
        || (uniform && (first instanceof Rational || first instanceof Real))) {
      return first;
    }
    if (uniform) {
      boolean plain = first instanceof Symbol && !Formulas.isOperation(first);
      Expr head = plain ? first : symbols.fresh("M" + one.name());
      definitions.add(head + "[___] = " + first);
      return head;
    }
    String declared = options.items("Mass").stream().findFirst().map(Expr::name).orElse("");
    Parameter vector = model.parameters().get(declared);
    boolean usable =
        vector != null
            && vector.indices().size() == 1
            && Symbols.components(vector).stream().map(symbols::formula).toList().equals(masses)
            && massTensors.add(declared);
    Symbol head = usable ? symbols.of(declared) : symbols.fresh("M" + one.name());
    for (int member = 1; member <= masses.size(); member++) {
      definitions.add(head + "[" + member + "] = " + masses.get(member - 1));
    }
    if (one.indices().size() > 1) {
      List<Expr> pattern = new ArrayList<>(Collections.nCopies(one.indices().size(), ANY));
      pattern.set(one.flavourPlace(), symbol("member_"));
      definitions.add(new Call(head, pattern) + " := " + head + "[member]");
    }
    return head;
  }

  private void define(ParticleClass one, ClassOptions options) {
    if (one.flavourPlace() >= 0) {
      for (int member = 1; member <= one.particles().size(); member++) {
        List<Expr> pattern = new ArrayList<>(Collections.nCopies(one.flavourPlace(), ANY));
        pattern.addAll(List.of(integer(member), symbol("___")));
        definitions.add(call("TheLabel", one.label(pattern)) + " = " + options.label(member));
      }
    }
    FieldKind kind = one.field().kind();
    if (kind == FieldKind.FERMION || kind == FieldKind.TENSOR) return;
    Call label = (Call) one.label();
    Expr parameter = boson(one).map(gauges::of).orElse(Rational.ONE);
    if (gauges.assigned(one.field()).filter(given -> !given.equals(parameter)).isPresent()) {
      options.departure(
          "ClassName",
          "its gauge parameter follows from the option Goldstone or Ghost, so it is "
              + parameter
              + " and not what the model assigns to GaugeXi");
    }
    definitions.add(
        "GaugeXi["
            + (one.indices().isEmpty() ? label : call(kind.letter(), label.arg(0), symbol("___")))
            + "] = "
            + parameter);
    if (kind == FieldKind.VECTOR
        && interacting.contains(one)
        && isMassive(one)
        && interacting.stream()
            .noneMatch(
                other ->
                    other.field().isGoldstone() && boson(other).equals(Optional.of(one.field())))) {
      options.warn(
          "ClassName",
          "no Goldstone boson has vertices, so its propagator needs the unitary gauge, "
              + gauges.of(one.field())
              + " -> Infinity, but CreateFeynAmp takes the Feynman gauge unless GaugeRules -> {}");
    }
  }

  /** The vector boson whose gauge parameter a vector, a ghost or a Goldstone boson has. */
  private Optional<FieldClass> boson(ParticleClass one) {
    FieldClass field = one.field();
    if (field.kind() == FieldKind.VECTOR) return Optional.of(field);
    return new Leg(field, Math.max(1, one.member()), false)
        .vectorAmong(Leg.particlesOf(model), charge -> Complex.ZERO)
        .map(Leg::field);
  }

  /** The two fields that a mixing propagator joins; none for an ordinary class. */
  private List<Expr> partners(ParticleClass one, ClassOptions options) {
    List<Expr> given = options.items("MixingPartners");
    if (given.isEmpty()) return List.of();
    List<Expr> partners = given.stream().flatMap(name -> partner(name).stream()).toList();
    String problem;
    if (interacting.contains(one)) {
      problem = "FeynArts keeps it for mixing propagators, which have no vertices of their own";
    } else if (given.size() != 2 || partners.size() != 2) {
      problem = "it must name two classes of the output";
    } else {
      String left = kind(partners.get(0));
      String right = kind(partners.get(1));
      String own = one.field().kind().letter();
      if ((left.equals(own) && right.equals(own)) || (left + right).equals("SV")) return partners;
      problem = "it must name two classes of its own kind, or a scalar and then a vector";
    }
    options.departure("MixingPartners", "MixingPartners is left out: " + problem);
    return List.of();
  }

  /** A partner is given by its name or by its label in the model file, negative if conjugate. */
  private Optional<Expr> partner(Expr given) {
    if (given.is("Times", 2) && given.arg(0).equals(Rational.MINUS_ONE)) {
      return partner(given.arg(1)).map(Exprs::negate);
    }
    List<ParticleClass> found =
        given instanceof Symbol
            ? classes.named(given.name())
            : classes.all().stream()
                .filter(one -> classes.declaredLabel(one.field()).equals(Optional.of(given)))
                .toList();
    if (found.size() != 1) return Optional.empty();
    ParticleClass partner = found.get(0);
    boolean anti = given.isSymbol(partner.name() + "bar") && !partner.field().selfConjugate();
    return Optional.of(anti ? Exprs.negate(partner.label()) : partner.label());
  }

  private static String kind(Expr partner) {
    return (partner.is("Times") ? partner.arg(1) : partner).headName();
  }

  public void write(Wolfram file) {
    List<Expr> information = new ArrayList<>();
    information.add(rule(symbol("ModelName"), new Text(model.name())));
    for (String key :
        List.of("Authors", "Version", "Date", "Institutions", "Emails", "References", "URLs")) {
      List<Text> texts =
          model.information().getOrDefault(key, List.of()).stream().map(Text::new).toList();
      if (texts.isEmpty()) continue;
      information.add(rule(symbol(key), texts.size() == 1 ? texts.get(0) : list(texts)));
    }
    file.comment("What the model is, and the classes that were made in place of its own.")
        .list("FR$ModelInformation", information)
        .list(
            "FR$ClassesTranslation",
            classes.renewed().stream()
                .map(one -> rule(gauges.fieldSymbol(one.name()), one.label()))
                .toList())
        .list(
            "FR$GoldstoneList",
            classes.all().stream()
                .filter(one -> one.field().isGoldstone())
                .map(ParticleClass::label)
                .toList());
    file.comment("Indices.");
    for (IndexType type : model.indexTypes().values()) {
      if (type.isSpacetime()) continue;
      Expr range = call("Range", integer(type.size()));
      boolean folded =
          request
              .session()
              .evaluate(call("IndexRange", call("Index", symbol(type.name()))))
              .is("NoUnfold");
      file.statement(
          call("IndexRange", symbols.index(type))
              + " = "
              + (folded ? call("NoUnfold", range) : range));
    }
    file.comment("Classes.").list("M$ClassesDescription", descriptions);
    file.comment("The masses, labels and gauge parameters of their members.");
    definitions.forEach(file::statement);
  }
}
