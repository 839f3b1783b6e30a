package org.feynix.calchep.internal.vertices;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Decomposition;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.calchep.internal.tables.Field;
import org.feynix.calchep.internal.tables.Gauge;
import org.feynix.calchep.internal.tables.Inexpressible;
import org.feynix.calchep.internal.tables.Particles;
import org.feynix.calchep.internal.tables.Settings;
import org.feynix.calchep.internal.tables.Table;

/** {@code lgrngN.mdl}. A row is the derivative of the Lagrangian: the Feynman rule divided by i. */
public final class Lagrangian {
  /** Fermions first, and a ghost after its antighost, which is the order that gives no sign. */
  private static final Comparator<Leg> ORDER =
      Comparator.comparing((Leg leg) -> !leg.field().kind().hasSpinorIndex())
          .thenComparing(leg -> leg.field().kind() != FieldKind.GHOST)
          .thenComparing(leg -> !(leg.anti() && leg.field().kind().anticommutes()));

  private static final double ROUNDING = 1e-9;

  private final ExportRequest request;
  private final Settings settings;
  private final Particles particles;
  private final Rows rows;
  private final Decomposition decomposition;
  private final YangMills yangMills;
  private final Splitter splitter;
  private final AuxiliaryFields auxiliaries;
  private final Map<List<String>, Entry> entries = new LinkedHashMap<>();
  private final Map<List<String>, Vertex> byLegs = new HashMap<>();
  private final Set<Vertex> splitAsConjugate = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<String> partlyFixed = new ArrayList<>();

  private record Entry(List<Field> fields, Rows.Row row, Optional<Vertex> origin) {}

  public Lagrangian(ExportRequest request, Settings settings, Particles particles, Rows rows) {
    this.request = request;
    this.settings = settings;
    this.particles = particles;
    this.rows = rows;
    decomposition = new Decomposition(request.model());
    yangMills = new YangMills(request.model(), decomposition);
    splitter = new Splitter(request.model(), settings, particles, decomposition);
    auxiliaries = new AuxiliaryFields(particles, rows);
  }

  /** The file, with every vertex that can be expressed. */
  public String text() {
    List<Vertex> vertices =
        request.vertices().stream()
            .filter(vertex -> vertex.legs().stream().noneMatch(particles.gauge()::removes))
            .toList();
    vertices.forEach(vertex -> byLegs.put(key(vertex.legs().stream().map(Leg::symbol)), vertex));
    for (Vertex vertex : vertices) {
      request.session().checkpoint();
      try {
        add(vertex);
      } catch (Inexpressible e) {
        request.omit(vertex, e.reason());
      }
    }
    auxiliaries.declare().forEach(this::add);
    warnOfFixedCouplings();
    Table table =
        new Table(
            settings.compHep() ? "Lagrangian" : "Vertices",
            List.of("P1", "P2", "P3", "P4", "> Factor", "> Lorentz part"));
    for (Entry entry : entries.values()) {
      if (entry.origin().isPresent()
          && !entries.containsKey(key(entry.fields().stream().map(Field::mirror)))) {
        request.omit(entry.origin().get(), "its conjugate vertex is missing");
        continue;
      }
      List<String> cells = new ArrayList<>(entry.fields().stream().map(Field::name).toList());
      if (cells.size() == 3) cells.add("");
      cells.addAll(List.of(entry.row().factor(), entry.row().lorentz()));
      table.add(cells);
    }
    return table.text(request.model().name());
  }

  private static List<String> key(Stream<String> names) {
    return names.sorted().toList();
  }

  private List<Field> fields(List<Leg> legs) throws Inexpressible {
    List<Field> fields = new ArrayList<>();
    for (Leg leg : legs) fields.add(particles.field(leg));
    return fields;
  }

  private void add(Vertex vertex) throws Inexpressible {
    List<Leg> legs = vertex.legs();
    if (legs.size() < 3 || legs.size() > 4) throw new Inexpressible("a row has three or four legs");
    List<Field> fields = fields(legs);
    Set<Expr> formFactors = request.model().formFactors().keySet();
    if (!formFactors.isEmpty()
        && vertex.terms().stream()
            .anyMatch(term -> term.coupling().toExpr().contains(formFactors::contains))) {
      throw new Inexpressible("a row has no form factors");
    }
    List<Boolean> ghosts =
        legs.stream().filter(leg -> leg.field().kind() == FieldKind.GHOST).map(Leg::anti).toList();
    boolean contact =
        legs.size() == 4
            && (legs.stream().allMatch(leg -> leg.field().colour() > 1)
                || legs.stream().allMatch(leg -> leg.field().kind().hasSpinorIndex()));
    if (!ghosts.isEmpty()
        && (contact || ghosts.size() != 2 || ghosts.get(0).equals(ghosts.get(1)))) {
      throw new Inexpressible("a row has one ghost and one antighost, and three colours at most");
    }
    if (!contact) {
      direct(vertex);
      return;
    }
    Optional<LorentzSum> tensor = areGluons(legs) ? yangMills.tensorRow(vertex) : Optional.empty();
    if (tensor.isPresent()) {
      Field gluon = fields.get(0);
      put(List.of(gluon, gluon, gluon.derived('t')), tensor.get(), vertex);
    } else if (!splitAsConjugate.contains(vertex)) {
      split(vertex);
    }
  }

  private boolean areGluons(List<Leg> legs) {
    Leg first = legs.get(0);
    return legs.stream().allMatch(first::equals)
        && first.field().colour() == 8
        && first.field().selfConjugate()
        && particles.gauge().isFeynman(first)
        && particles.gauge().isMassless(first);
  }

  private void direct(Vertex given) throws Inexpressible {
    List<Integer> numbers = IntStream.rangeClosed(1, given.legs().size()).boxed().toList();
    Vertex vertex =
        given.reordered(
            numbers.stream()
                .sorted(Comparator.comparing(leg -> given.legs().get(leg - 1), ORDER))
                .toList());
    List<Integer> colours = vertex.legs().stream().map(ImplicitColours::of).toList();
    LorentzSum sum =
        ImplicitColours.implicit(colours, numbers)
            .filter(tensor -> !settings.compHep() || ImplicitColours.isInCompHep(colours))
            .flatMap(tensor -> multiplying(vertex, tensor))
            .orElseThrow(
                () ->
                    new Inexpressible(
                        "its colour is not the one that "
                            + settings.program()
                            + " gives these legs"))
            .scaled(Scalar.I.times(ImplicitColours.phase(colours)).pow(-1));
    List<Field> fields = fields(vertex.legs());
    put(fields, sum, given);
    supplyGhosts(vertex, fields.get(0), sum);
  }

  private Optional<LorentzSum> multiplying(Vertex vertex, ColourStructure tensor) {
    return vertex.terms().stream().allMatch(term -> term.colour().equals(tensor))
        ? Optional.of(LorentzSum.of(vertex.terms()))
        : decomposition.byColour(vertex, List.of(tensor)).map(parts -> LorentzSum.of(parts.get(0)));
  }

  /** Massless vectors are always in Feynman gauge, where those that interact need their ghosts. */
  private void supplyGhosts(Vertex vertex, Field boson, LorentzSum sum) throws Inexpressible {
    Gauge gauge = particles.gauge();
    List<Leg> legs = vertex.legs();
    if (legs.size() != 3
        || !legs.stream().allMatch(leg -> gauge.isFeynman(leg) && gauge.isMassless(leg))
        || legs.stream().allMatch(gauge::hasGhosts)
        || sum.terms().keySet().stream().noneMatch(term -> term.momenta() == 1)) {
      return;
    }
    Optional<LorentzSum> row = areGluons(legs) ? yangMills.ghostRow(vertex, sum) : Optional.empty();
    if (row.isEmpty()) {
      request
          .reporter()
          .warn(
              null,
              "the massless vectors of the vertex "
                  + legs
                  + " need ghosts; without them "
                  + settings.program()
                  + " counts unphysical polarisations");
      return;
    }
    put(List.of(boson.derived('C'), boson.derived('c'), boson), row.get(), vertex);
    request.reporter().note("Added the vertex of " + legs.get(0).symbol() + " with its ghosts");
  }

  private void split(Vertex vertex) throws Inexpressible {
    Vertex conjugate = byLegs.get(key(vertex.legs().stream().map(leg -> leg.conjugate().symbol())));
    if (conjugate == null) throw new Inexpressible("its conjugate vertex is missing");
    if (!areConjugate(vertex, conjugate)) {
      throw new Inexpressible("it is not Hermitian, which auxiliary fields require");
    }
    List<Splitter.Contact> contacts = splitter.split(vertex);
    for (Splitter.Contact contact : contacts) {
      rows.check(contact.source().value(), vertex.legs().get(0));
      rows.check(contact.partner().value(), vertex.legs().get(0));
    }
    boolean distinct = !conjugate.legs().equals(vertex.legs());
    contacts.forEach(contact -> auxiliaries.add(contact, distinct));
    splitAsConjugate.add(conjugate);
  }

  private boolean areConjugate(Vertex vertex, Vertex other) {
    List<Integer> order = new ArrayList<>();
    for (Leg leg : vertex.legs()) {
      order.add(
          IntStream.rangeClosed(1, other.legs().size())
              .filter(n -> !order.contains(n) && other.legs().get(n - 1).equals(leg.conjugate()))
              .findFirst()
              .orElseThrow());
    }
    Vertex aligned = other.reordered(order);
    // Both rules have a factor i, so the one plus the adjoint of the other must vanish.
    List<Vertex.Term> sum = new ArrayList<>(aligned.terms());
    for (Vertex.Term term : vertex.terms()) {
      sum.addAll(
          LorentzSum.of(List.of(term))
              .adjoint()
              .withColour(ImplicitColours.conjugate(term.colour())));
    }
    List<List<Vertex.Term>> basis =
        sum.stream()
            .map(term -> List.of(new Vertex.Term(term.colour(), term.lorentz(), Scalar.ONE)))
            .distinct()
            .toList();
    // A model often is Hermitian only because its inputs form a symmetric matrix.
    ToDoubleFunction<Scalar> size = coupling -> request.model().value(coupling.toExpr()).abs();
    return decomposition.couplings(new Vertex(aligned.legs(), sum), basis).orElseThrow().stream()
        .filter(rest -> !rest.isZero())
        .allMatch(
            rest ->
                size.applyAsDouble(rest)
                    <= ROUNDING * sum.stream().map(Vertex.Term::coupling).mapToDouble(size).sum());
  }

  private void add(AuxiliaryFields.Coupling coupling) {
    List<Leg> legs = coupling.current().legs();
    try {
      List<Field> fields = fields(legs);
      fields.add(coupling.field());
      put(new Entry(fields, rows.of(coupling.current().value(), legs.get(0)), Optional.empty()));
    } catch (Inexpressible e) {
      throw new FeynixException(null, "the current " + legs + " has no row: " + e.reason(), e);
    }
  }

  private void put(List<Field> fields, LorentzSum sum, Vertex origin) throws Inexpressible {
    if (sum.isZero()) return;
    put(new Entry(fields, rows.of(sum, origin.legs().get(0)), Optional.of(origin)));
    if (rows.byStrongPower(sum).size() > 1) partlyFixed.add(origin.legs().toString());
  }

  private void put(Entry entry) {
    List<String> key = key(entry.fields().stream().map(Field::name));
    if (entries.put(key, entry) != null) {
      throw new FeynixException(
          "two vertices would be the row "
              + String.join(" ", key)
              + "; a vector boson can have only one ghost and one Goldstone boson");
    }
  }

  private void warnOfFixedCouplings() {
    if (partlyFixed.isEmpty()) return;
    request
        .reporter()
        .warn(
            null,
            "a row has one power of the running strong coupling; higher powers keep the model's"
                + " value in "
                + String.join(", ", partlyFixed));
  }
}
