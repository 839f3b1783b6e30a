package org.feynix.validation.internal.process;

import static org.feynix.api.expr.Exprs.times;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Amplitudes;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.CardService;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.validation.Settings;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.validation.internal.ufo.LorentzReader;
import org.feynix.validation.internal.ufo.Point;
import org.feynix.validation.internal.ufo.StockFiles;
import org.feynix.validation.internal.ufo.Ufo;
import org.jspecify.annotations.Nullable;

/** An independent implementation of the model, whose amplitudes we compute in unitary gauge. */
public final class StockModel {
  private final Model model;
  private final Ufo ufo;
  private final List<String> notes = new ArrayList<>();
  private final Map<Leg, Leg> theirs = new LinkedHashMap<>();
  private final Map<Leg, Leg> ours = new HashMap<>();
  private final Point point;
  private final List<Vertex> vertices;
  private final Amplitudes amplitudes;

  public StockModel(
      Session session,
      Settings.Stock stock,
      AmplitudeService service,
      Supplier<CardService> cards) {
    model = ModelService.current(session);
    ufo = new Ufo(session, stock.ufo(), false);
    point =
        new Point(
            ufo,
            stock
                .card()
                .map(card -> fromCard(session, card, cards.get()))
                .orElseGet(this::fromOurs));
    matchParticles(session, stock.translation());
    if (!ufo.particles.withPropagator.isEmpty()) {
      notes.add(
          "the usual propagators replace those of "
              + String.join(", ", ufo.particles.withPropagator));
    }
    vertices =
        ufo.interactions.stream()
            .filter(one -> one.outgoing().size() <= 4)
            .map(this::vertex)
            .toList();
    amplitudes = service.prepare(point::exactly, vertices, Set.of());
  }

  private Map<String, Complex> fromCard(Session session, Path card, CardService cards) {
    // Widths are not used.
    Set<CardEntry> wanted =
        ufo.inputs().stream()
            .map(input -> input.entry().orElseThrow())
            .filter(entry -> !entry.block().equals("DECAY"))
            .collect(Collectors.toSet());
    Map<CardEntry, Double> values =
        cards.values(card.toString(), session.readText(card), wanted, session.reporter());
    if (values.isEmpty()) throw new FeynixException(card + " sets no input of the stock model");
    return inputs(
        input -> Optional.ofNullable(values.get(input.entry().orElseThrow())).map(Complex::of),
        card.toString());
  }

  /** The numbers of FRBlock are handed out automatically, so there only names can be trusted. */
  private Map<String, Complex> fromOurs() {
    Map<Object, Complex> values = new HashMap<>();
    for (Variable variable : model.variables().values()) {
      variable
          .entry()
          .ifPresent(
              entry -> {
                values.put(variable.name(), model.value(variable.symbol()));
                String block = entry.block().toUpperCase(Locale.ROOT);
                if (!block.startsWith("FRBLOCK")) {
                  values.put(new CardEntry(block, entry.code()), model.value(variable.symbol()));
                }
              });
    }
    return inputs(
        input ->
            Optional.ofNullable(
                values.getOrDefault(input.name(), values.get(input.entry().orElseThrow()))),
        "the model");
  }

  private Map<String, Complex> inputs(
      Function<Ufo.Variable, Optional<Complex>> source, String origin) {
    Map<String, Complex> inputs = new HashMap<>();
    List<String> left = new ArrayList<>();
    for (Ufo.Variable input : ufo.inputs()) {
      if (input.entry().orElseThrow().block().equals("DECAY")) continue;
      source
          .apply(input)
          .ifPresentOrElse(value -> inputs.put(input.name(), value), () -> left.add(input.name()));
    }
    notes.add(
        inputs.size()
            + " inputs are taken from "
            + origin
            + (left.isEmpty() ? "" : "; at their defaults stay " + some(left)));
    return inputs;
  }

  private static String some(List<String> names) {
    return names.stream().limit(12).collect(Collectors.joining(", "))
        + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "");
  }

  /** By the translation file, or else by name, or else by PDG code. */
  private void matchParticles(Session session, Optional<Path> file) {
    List<Leg> legs =
        Subject.particles(model).stream()
            .filter(leg -> leg.field().physical() && !leg.field().kind().isWeyl())
            .toList();
    Map<String, Leg> named = ufo.particles.byName;
    Set<String> ourNames = legs.stream().map(Leg::name).collect(Collectors.toSet());
    Map<String, String> translation =
        file.map(path -> StockFiles.translation(session, path, ourNames, named.keySet()))
            .orElse(Map.of());
    Map<Integer, Leg> coded = new HashMap<>();
    named.values().forEach(leg -> coded.putIfAbsent(ufo.particles.numbers(leg).pdg(), leg));
    List<Leg> observable = legs.stream().filter(StockModel::isObservable).toList();
    for (Leg leg : observable) {
      Leg other = named.get(translation.getOrDefault(leg.name(), ""));
      if (other != null && !link(leg, other)) {
        throw new FeynixException(
            file.orElseThrow()
                + ": "
                + leg
                + " cannot be "
                + other
                + ", as their spins, colours or antiparticles differ");
      }
    }
    observable.forEach(leg -> link(leg, named.get(leg.name())));
    observable.forEach(leg -> link(leg, coded.get((leg.anti() ? -1 : 1) * leg.particle().pdg())));
    if (theirs.isEmpty()) {
      throw new FeynixException("the stock model shares no particle with the model");
    }
    List<String> missing =
        observable.stream()
            .filter(leg -> !leg.anti() && !theirs.containsKey(leg))
            .map(Leg::name)
            .toList();
    if (!missing.isEmpty()) {
      notes.add(
          "processes with " + some(missing) + " are not compared, as it has no such particle");
    }
  }

  private static boolean isObservable(Leg leg) {
    return leg.field().kind() != FieldKind.GHOST && !leg.field().isGoldstone();
  }

  private boolean link(Leg leg, @Nullable Leg other) {
    if (other == null || theirs.containsKey(leg) || ours.containsKey(other)) {
      return Objects.equals(theirs.get(leg), other);
    }
    if (!isObservable(other)
        || leg.field().kind() != other.field().kind()
        || leg.field().colour() != other.field().colour()
        || leg.field().selfConjugate() != other.field().selfConjugate()) {
      return false;
    }
    theirs.put(leg, other);
    theirs.put(leg.conjugate(), other.conjugate());
    ours.put(other, leg);
    ours.put(other.conjugate(), leg.conjugate());
    return true;
  }

  private Vertex vertex(Ufo.Interaction interaction) {
    List<Vertex.Term> terms = new ArrayList<>();
    for (Ufo.Term term : interaction.terms()) {
      Complex coupling = point.exactly(term.coupling().formula());
      if (coupling.abs() == 0) continue;
      for (LorentzReader.Piece piece : term.lorentz().pieces) {
        term.colour()
            .forEach(
                (colour, weight) -> {
                  Expr value =
                      times(
                          coupling.times(weight).times(piece.weight()).toExpr(),
                          times(piece.formulas()));
                  terms.add(new Vertex.Term(colour, piece.structure(), Scalar.atom(value, false)));
                });
      }
    }
    return new Vertex(interaction.outgoing().stream().map(Leg::conjugate).toList(), terms);
  }

  private static Optional<List<Leg>> translate(List<Leg> legs, Map<Leg, Leg> partners) {
    return partners.keySet().containsAll(legs)
        ? Optional.of(legs.stream().map(partners::get).toList())
        : Optional.empty();
  }

  /** Its processes among our particles. */
  public List<Scattering> processes() {
    return amplitudes.processes().stream()
        .flatMap(process -> translate(process.particles(), ours).stream())
        .map(Scattering::new)
        .toList();
  }

  /** Its amplitude for one of our processes, if it has the particles. */
  public Optional<Amplitude> amplitude(Scattering process) {
    return translate(process.particles(), theirs).map(Scattering::new).map(amplitudes::of);
  }

  /** The legs of one of its vertices as our particles, if we have them all. */
  public Optional<List<Leg>> legs(Vertex vertex) {
    return translate(vertex.legs(), ours);
  }

  /** A sentence on one of our particles, if it has another mass there. */
  public Optional<String> otherMass(Leg leg) {
    Leg other = theirs.get(leg);
    if (other == null) return Optional.empty();
    double here = model.value(leg.particle().mass()).abs();
    double there = point.exactly(other.particle().mass()).abs();
    return Math.abs(here - there) <= 1e-10 * here
        ? Optional.empty()
        : Optional.of(
            leg.particle().name()
                + " has the mass "
                + Digits.of(there)
                + " GeV, but "
                + Digits.of(here)
                + " GeV in the model");
  }

  public List<String> notes() {
    return notes;
  }

  /** Objects whose printed forms cover all that its amplitudes depend on. */
  public List<Object> contents() {
    List<Object> contents = new ArrayList<>(vertices);
    contents.add(theirs);
    ufo.variables.forEach(variable -> contents.add(point.parameter(variable.name())));
    ufo.particles
        .byName
        .values()
        .forEach(leg -> contents.add(List.of(leg.particle(), leg.field().isGoldstone())));
    return contents;
  }
}
