package org.feynix.feynarts;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Waves;

/**
 * A model as FeynArts 3.12 loads it and takes couplings from it. Loading fails wherever its loader
 * or {@code CreateFeynAmp} would complain.
 */
final class FeynArtsModel {
  /** The difference for a vertex that only other inputs would give a value. */
  static final String ABSENT_ZERO = "not in the files, and zero at the present inputs";

  private static final double TOLERANCE = 1e-10;
  private static final double ROUNDING = 1e-14;
  private static final Set<String> OPTIONS =
      Set.of(
          "SelfConjugate",
          "Indices",
          "Mass",
          "QuantumNumbers",
          "PropagatorLabel",
          "PropagatorType",
          "PropagatorArrow",
          "InsertOnly",
          "MatrixTraceFactor",
          "MixingPartners");

  final FeynArtsSource source;
  final FeynArtsValues values;

  /** The options of each class, by its label. */
  final Map<Expr, Map<String, Expr>> classes = new LinkedHashMap<>();

  /** Which entry of each component is read: 0 at tree level, and 1 for the counterterm. */
  int column;

  private final Model model;
  private final Map<Expr, Leg> particles = new HashMap<>();
  private final Map<List<String>, FeynArtsGeneric> generic = new HashMap<>();
  private final Map<List<Expr>, List<Expr>> couplings = new LinkedHashMap<>();
  private final Map<List<Integer>, double[]> colours = new HashMap<>();
  private final Map<Object, Complex> expectedParts = new HashMap<>();

  /** A field of a diagram: a class with its sign, and the particle that its indices choose. */
  private record Inserted(Expr signedClass, Leg leg) {}

  /** A value, and what it would be if none of its terms cancelled. */
  private record Sized(Complex value, double size) {
    static final Sized ZERO = of(Complex.ZERO);

    static Sized of(Complex value) {
      return new Sized(value, value.abs());
    }

    Sized plus(Sized other) {
      return new Sized(value.plus(other.value), size + other.size);
    }

    Sized times(Sized other) {
      return new Sized(value.times(other.value), size * other.size);
    }
  }

  /**
   * Reads the files that were written from the model of a session.
   *
   * @param given values of parameters that win over those in the files
   */
  FeynArtsModel(Path directory, Lab lab, Function<Expr, Optional<Complex>> given) {
    source = FeynArtsSource.read(directory);
    values = new FeynArtsValues(source, given);
    model = lab.model();
    identifyClasses(lab);
    source.items("M$ClassesDescription").forEach(this::declare);
    for (Expr entry : source.items("M$GenericCouplings")) {
      FeynArtsGeneric coupling = new FeynArtsGeneric(entry, source);
      assertNull(
          generic.put(coupling.fields.stream().sorted().toList(), coupling), "declared twice");
      coupling.fields.forEach(this::checkPropagators);
      assertTrue(
          Collections.frequency(coupling.fields, "F") <= 2
              || source.value("$FermionLines").equals(Optional.of(Exprs.FALSE)),
          "fermion chains touch");
    }
    source.items("M$CouplingMatrices").forEach(this::couple);
  }

  FeynArtsModel(Path directory, Lab lab) {
    this(directory, lab, symbol -> Optional.empty());
  }

  private void identifyClasses(Lab lab) {
    Map<String, Leg> byName = new HashMap<>();
    for (FieldClass field : model.classes().values()) {
      byName.put(field.name(), new Leg(field, field.flavourSlot() < 0 ? 1 : 0, false));
      for (int member = 1; member <= field.members().size(); member++) {
        byName.putIfAbsent(field.members().get(member - 1).symbol(), new Leg(field, member, false));
      }
    }
    Expr renewed = lab.run("NewFeynArtsClasses[]");
    Expr names =
        renewed.items().isEmpty()
            ? lab.run("Map[(ClassName /. #[[2]]) -> #[[1]] &, M$ClassesDescription]")
            : renewed;
    for (Expr rule : names.items()) {
      Leg leg = byName.get(rule.arg(0).name());
      if (leg != null && leg.field().physical()) particles.put(rule.arg(1), leg);
    }
  }

  private void declare(Expr entry) {
    Map<String, Expr> options = new LinkedHashMap<>();
    entry.arg(1).items().forEach(rule -> options.put(rule.arg(0).name(), rule.arg(1)));
    Expr label = entry.arg(0);
    assertNull(classes.put(label, options), label + " is declared twice");
    assertEquals(
        ((Call) label).head().is("Mix", 2),
        options.containsKey("MixingPartners"),
        "mixing of " + label);
    for (Expr index : options.get("Indices").items()) {
      assertTrue(source.value("IndexRange[" + index + "]").isPresent(), index + " has no range");
    }
  }

  /** Whether every class has only options that FeynArts knows. */
  boolean hasKnownOptions() {
    return classes.values().stream().allMatch(options -> OPTIONS.containsAll(options.keySet()));
  }

  private void checkPropagators(String letter) {
    int indices = source.items("KinematicIndices[" + letter + "]").size();
    Set<String> types = new HashSet<>();
    for (Expr propagator : source.items("M$GenericPropagators")) {
      Expr field = FeynArtsSource.unsigned(propagator.arg(0).arg(0));
      if (!field.is(letter)) continue;
      String type = ((Call) propagator.arg(0)).head().arg(0).name();
      types.add(type);
      Expr last = field.args().size() > 2 ? field.arg(2) : list();
      assertEquals(indices > 0 && type.equals("Internal"), last.isRule(), "indices of " + field);
      for (Expr end : last.isRule() ? last.args() : List.of(last)) {
        assertEquals(indices, end.args().size(), "indices of " + field);
      }
    }
    assertEquals(Set.of("External", "Internal"), types, "propagators of " + letter);
  }

  private static Expr label(Expr field) {
    Expr unsigned = FeynArtsSource.unsigned(field);
    return call(unsigned.name(), unsigned.arg(0));
  }

  private static List<Expr> indices(Expr field) {
    Expr unsigned = FeynArtsSource.unsigned(field);
    return unsigned.args().size() > 1 ? unsigned.arg(1).args() : List.of();
  }

  private List<Expr> indexTypes(Expr field) {
    return classes.get(label(field)).get("Indices").items();
  }

  private void couple(Expr entry) {
    List<Expr> fields = entry.arg(0).args();
    String title = entry.arg(0).toString();
    for (Expr field : fields) {
      assertTrue(classes.containsKey(label(field)), "unknown field in " + title);
      assertEquals(indexTypes(field).size(), indices(field).size(), "indices in " + title);
      assertFalse(
          field.is("Times") && classes.get(label(field)).get("SelfConjugate").equals(Exprs.TRUE),
          "a self-conjugate field has a sign in " + title);
    }
    List<String> letters = fields.stream().map(field -> label(field).name()).toList();
    FeynArtsGeneric coupling = generic.get(letters.stream().sorted().toList());
    assertTrue(
        coupling != null && coupling.fields.equals(letters),
        title + " matches no generic coupling");
    assertEquals(coupling.size(), entry.arg(1).args().size(), "length of " + title);
    assertTrue(entry.arg(1).args().stream().allMatch(orders -> orders.is("List")), title);
    List<Expr> signed =
        fields.stream()
            .map(field -> field.is("Times") ? negate(label(field)) : label(field))
            .toList();
    couplings.computeIfAbsent(signed, key -> new ArrayList<>()).add(entry);
  }

  /** The members of a class. */
  List<Leg> members(Expr signedClass) {
    Leg leg = particles.get(label(signedClass));
    return (leg.member() > 0
            ? IntStream.of(leg.member())
            : IntStream.rangeClosed(1, leg.field().members().size()))
        .mapToObj(member -> new Leg(leg.field(), member, signedClass.is("Times")))
        .toList();
  }

  /** The masses of the members of all classes, as {@code TheMass} gives them. */
  Map<String, Complex> masses() {
    Map<String, Complex> masses = new TreeMap<>();
    classes.forEach(
        (label, options) -> {
          Expr mass = options.get("Mass");
          List<Expr> code = new ArrayList<>();
          source.assignments().stream()
              .filter(one -> one.arg(0).is(mass.name()) && mass instanceof Symbol)
              .forEach(code::add);
          for (Leg leg : members(label)) {
            List<Expr> indices =
                indexTypes(label).stream()
                    .map(type -> size(type) > 1 ? symbol("colour") : (Expr) integer(leg.member()))
                    .toList();
            Expr value = mass;
            if (!indices.isEmpty() && mass instanceof Symbol) {
              code.add(new Call(mass, indices));
              value =
                  FeynArtsSource.BLANK.session.evaluate(
                      call("Block", list(mass), call("CompoundExpression", code)));
            }
            masses.put(leg.symbol(), values.of(value));
          }
        });
    return masses;
  }

  private static int size(Expr indexType) {
    return Map.of("Colour", 3, "Sextet", 6, "Gluon", 8).getOrDefault(indexType.arg(0).name(), 1);
  }

  /** The vertex of these fields with {@link Waves}, leg n of which is the n-th field. */
  private Complex amplitude(List<Inserted> fields, List<Expr> declared) {
    FeynArtsGeneric coupling =
        generic.get(declared.stream().map(field -> label(field).name()).sorted().toList());
    List<Integer> legs =
        match(
            coupling.fields,
            fields.stream().map(field -> label(field.signedClass()).name()).toList());
    List<Expr> inDiagram = legs.stream().map(leg -> fields.get(leg).signedClass()).toList();
    List<Expr> reference = couplings.containsKey(inDiagram) ? inDiagram : declared;
    List<Integer> order = match(reference, inDiagram);
    List<Integer> numbers = legs.stream().map(leg -> leg + 1).toList();
    Complex sum = Complex.ZERO;
    for (Expr entry : couplings.get(reference)) {
      Map<String, Object> bound = new HashMap<>();
      for (int place = 0; place < order.size(); place++) {
        int leg = legs.get(order.get(place));
        Expr field = entry.arg(0).arg(place);
        for (int i = 0; i < indices(field).size(); i++) {
          int size = size(indexTypes(field).get(i));
          bound.put(
              indices(field).get(i).name(),
              size > 1 ? colour(leg + 1, size) : fields.get(leg).leg().member());
        }
      }
      List<FeynArtsGeneric.Found> found = coupling.resolve(order);
      for (int component = 0; component < found.size(); component++) {
        Complex coefficient =
            values.of(entry.arg(1).arg(found.get(component).component()).arg(column), bound);
        if (coefficient.abs() == 0) continue;
        sum =
            sum.plus(
                coefficient
                    .times(found.get(component).sign())
                    .times(coupling.value(component, numbers, values)));
      }
    }
    // The coupling is that of antighost times ghost; FeynArts has their sign in the loop.
    List<Boolean> ghosts =
        fields.stream()
            .map(Inserted::leg)
            .filter(leg -> leg.field().kind() == FieldKind.GHOST)
            .map(leg -> !leg.anti())
            .toList();
    return sum.times(FeynArtsSource.signature(ghosts));
  }

  private double[] colour(int leg, int size) {
    return colours.computeIfAbsent(List.of(leg, size), key -> Waves.colour(leg, size));
  }

  /** The place in {@code given} of each wanted item; equal ones keep their order. */
  private static <T> List<Integer> match(List<T> wanted, List<T> given) {
    List<T> left = new ArrayList<>(given);
    List<Integer> places = new ArrayList<>();
    for (T item : wanted) {
      places.add(left.indexOf(item));
      left.set(left.indexOf(item), null);
    }
    return places;
  }

  private static String title(List<Leg> legs) {
    return legs.stream().map(Leg::symbol).sorted().collect(Collectors.joining(" "));
  }

  /**
   * Compares every choice of members in every coupling with the vertices, each with its legs in a
   * random order. Gives the differences by the sorted names of the legs.
   */
  SortedMap<String, String> differences(List<Vertex> vertices) {
    Map<String, Vertex> left = new HashMap<>();
    vertices.forEach(vertex -> left.put(title(vertex.legs()), vertex));
    SortedMap<String, String> differences = new TreeMap<>();
    Set<String> seen = new HashSet<>();
    Random random = new Random(6);
    for (List<Expr> declared : couplings.keySet()) {
      Map<String, Sized> derived = new HashMap<>();
      Map<String, Complex> read = new HashMap<>();
      for (List<Inserted> choice : choices(declared)) {
        String title = title(choice.stream().map(Inserted::leg).toList());
        if (!seen.add(title)) continue;
        Collections.shuffle(choice, random);
        Vertex vertex = left.remove(title);
        derived.put(
            title,
            vertex == null
                ? Sized.ZERO
                : expected(vertex, choice.stream().map(Inserted::leg).toList()));
        read.put(title, amplitude(choice, declared));
      }
      // Where the members have no vertex, the class's formula cancels up to rounding.
      double largest = derived.values().stream().mapToDouble(Sized::size).max().orElse(0);
      derived.forEach(
          (title, expected) -> {
            double allowed = TOLERANCE * expected.size() + ROUNDING * largest;
            if (!(expected.value().minus(read.get(title)).abs() <= allowed)) {
              differences.put(title, "derived " + expected.value() + ", read " + read.get(title));
            }
          });
    }
    left.forEach(
        (title, vertex) -> {
          Sized expected = expected(vertex, vertex.legs());
          boolean zero = expected.value().abs() <= TOLERANCE * expected.size();
          differences.put(
              title, zero ? ABSENT_ZERO : "derived " + expected.value() + ", but not in the files");
        });
    return differences;
  }

  private List<List<Inserted>> choices(List<Expr> signedClasses) {
    List<List<Inserted>> choices = List.of(List.of());
    for (Expr signedClass : signedClasses) {
      List<List<Inserted>> longer = new ArrayList<>();
      for (Leg member : members(signedClass)) {
        for (List<Inserted> start : choices) {
          List<Inserted> choice = new ArrayList<>(start);
          choice.add(new Inserted(signedClass, member));
          longer.add(choice);
        }
      }
      choices = longer;
    }
    return choices;
  }

  private Sized expected(Vertex vertex, List<Leg> legs) {
    List<Integer> sizes = legs.stream().map(leg -> leg.field().colour()).toList();
    List<Integer> order = match(legs, vertex.legs()).stream().map(leg -> leg + 1).toList();
    Sized sum = Sized.ZERO;
    for (Vertex.Term term : vertex.reordered(order).terms()) {
      Complex colour =
          expectedParts.computeIfAbsent(
              List.of(term.colour(), sizes),
              key ->
                  number(
                      term.colour()
                          .contract(
                              IntStream.range(0, sizes.size())
                                  .mapToObj(
                                      leg -> Waves.exact(Waves.colour(leg + 1, sizes.get(leg))))
                                  .toList())));
      Complex lorentz =
          expectedParts.computeIfAbsent(
              List.of(term.lorentz(), legs.size()),
              key ->
                  number(
                          term.lorentz()
                              .contract(
                                  new Waves(legs.size())
                                      .onLegs(IntStream.rangeClosed(0, legs.size()).toArray())))
                      .times(term.lorentz().fermionSign()));
      sum =
          sum.plus(
              Sized.of(colour.times(lorentz))
                  .times(coupling(term.coupling().toExpr(), vertex, order)));
    }
    return sum;
  }

  private Sized coupling(Expr formula, Vertex vertex, List<Integer> order) {
    if (formula.is("Plus") || formula.is("Times")) {
      return formula.args().stream()
          .map(part -> coupling(part, vertex, order))
          .reduce(formula.is("Plus") ? Sized::plus : Sized::times)
          .orElseThrow();
    }
    if (model.formFactors().isEmpty()) {
      return Sized.of(expectedParts.computeIfAbsent(formula, key -> model.value(formula)));
    }
    return Sized.of(
        model.value(
            formula.replace(
                part ->
                    Optional.ofNullable(model.formFactors().get(part))
                        .map(formFactor -> atMomenta(formFactor, vertex, order)))));
  }

  private static Expr atMomenta(FormFactor formFactor, Vertex vertex, List<Integer> order) {
    List<Integer> legs = vertex.legsOf(formFactor);
    Function<Expr, double[]> momentum =
        place ->
            new Waves(order.size())
                .p(order.indexOf(legs.get(place.intValue().orElseThrow() - 1)) + 1);
    return formFactor
        .value()
        .replace(
            part ->
                part.is("SP", 2)
                    ? Optional.of(
                        new Real(
                            Waves.dot(momentum.apply(part.arg(0)), momentum.apply(part.arg(1)))))
                    : Optional.empty());
  }

  private Complex number(Scalar exact) {
    return model.value(exact.toExpr());
  }
}
