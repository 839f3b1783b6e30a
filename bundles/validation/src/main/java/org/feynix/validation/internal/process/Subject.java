package org.feynix.validation.internal.process;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Amplitudes;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.validation.Settings;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** All that is known of the model under validation. Safe for concurrent use. */
public final class Subject {
  /** Changes whenever the same model would give other outcomes, so that no run mixes them. */
  private static final int METHOD = 1;

  public final Model model;
  public final Settings settings;
  final Amplitudes unitary;
  final Optional<Amplitudes> feynman;
  final Map<String, StockModel> stocks;
  final MassTerms massTerms;
  private final Gauges gauges;
  private final Map<Leg, Double> masses = new ConcurrentHashMap<>();
  private final IdentityHashMap<Vertex, String> labels = new IdentityHashMap<>();
  private final Map<Leg, Integer> ranks = new HashMap<>();

  public Subject(
      Model model,
      Gauges gauges,
      AmplitudeService service,
      Map<String, StockModel> stocks,
      Settings settings) {
    this.model = model;
    this.gauges = gauges;
    this.stocks = stocks;
    this.settings = settings;
    unitary = service.prepare(model, gauges.unitary(), Set.of());
    feynman =
        gauges.hasGoldstones() && !gauges.switchedOff()
            ? Optional.of(
                service.prepare(
                    model, gauges.loaded(), Set.of(AmplitudeService.Option.FEYNMAN_GAUGE)))
            : Optional.empty();
    massTerms = new MassTerms(model, gauges.loaded());
    for (Leg leg : particles(model)) ranks.putIfAbsent(leg, ranks.size());
    Stream.concat(gauges.loaded().stream(), gauges.unitary().stream())
        .forEach(vertex -> labels.put(vertex, withConjugate(vertex.legs())));
  }

  /** Every member of every class and its antiparticle, as declared. */
  public static List<Leg> particles(Model model) {
    return model.classes().values().stream()
        .flatMap(field -> Leg.membersOf(field).stream())
        .flatMap(leg -> Stream.of(leg, leg.conjugate()).distinct())
        .toList();
  }

  /** Fermions first and scalars last, then as declared. */
  Comparator<Leg> order() {
    return Comparator.<Leg>comparingInt(
            leg -> leg.field().kind().hasSpinorIndex() ? 0 : 5 - leg.field().kind().twiceSpin())
        .thenComparingInt(leg -> ranks.getOrDefault(leg, 0));
  }

  String withConjugate(List<Leg> legs) {
    return Stream.of(legs.stream(), legs.stream().map(Leg::conjugate))
        .map(some -> some.sorted(order()).map(Leg::name).collect(Collectors.joining(" ")))
        .distinct()
        .sorted()
        .collect(Collectors.joining(" / "));
  }

  /** The same name in both gauges, and for the conjugate vertex. */
  String label(Vertex vertex) {
    return Objects.requireNonNull(labels.get(vertex));
  }

  double mass(Leg leg) {
    return masses.computeIfAbsent(leg, key -> model.value(leg.particle().mass()).abs());
  }

  boolean checks(String name) {
    return !settings.skipped().contains(name);
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (feynman.isEmpty() && checks(Examination.GAUGE)) {
      notes.add(
          gauges.switchedOff()
              ? "The gauges are not compared: FeynmanGauge is False. --gauge feynman turns it on."
              : "The gauges are not compared: the Lagrangian has no Goldstone bosons.");
    }
    stocks.forEach((name, stock) -> stock.notes().forEach(note -> notes.add(name + ": " + note)));
    return notes;
  }

  public String fingerprint() {
    List<Object> parts = new ArrayList<>(List.of(METHOD, settings.tolerance(), settings.energy()));
    parts.add(new TreeSet<>(settings.skipped()));
    parts.add(new TreeSet<>(settings.generators().keySet()));
    parts.add(feynman.isPresent());
    model.variables().keySet().forEach(symbol -> parts.add(symbol + "=" + model.value(symbol)));
    parts.add(new TreeSet<>(model.formFactors().values().stream().map(Object::toString).toList()));
    for (Leg leg : particles(model)) {
      parts.add(List.of(leg, leg.field().kind(), leg.field().colour(), leg.particle()));
      parts.add(leg.field().options().getOrDefault("Goldstone", Exprs.FALSE));
    }
    parts.addAll(gauges.loaded());
    parts.addAll(gauges.unitary());
    stocks.values().forEach(stock -> parts.addAll(stock.contents()));
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(part -> digest.update((part + "\n").getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest(), 0, 12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
