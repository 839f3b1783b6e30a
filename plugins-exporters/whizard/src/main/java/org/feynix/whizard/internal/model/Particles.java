package org.feynix.whizard.internal.model;

import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.whizard.internal.model.Settings.Gauge;
import org.jspecify.annotations.Nullable;

/**
 * The particles that are written, in the chosen gauge.
 *
 * <p>Each massive vector may have a gauge parameter of its own. So one without a Goldstone boson
 * stays in unitary gauge, as does a colour octet, for which O'Mega has no other propagator.
 */
public final class Particles {
  private static final int FIRST_FREE_CODE = 9_000_001;

  private final ExportRequest request;
  private final Settings settings;
  private final Parameters parameters;
  private final List<Leg> members;
  private final Expr xi;
  private final boolean bispinors;
  private final Map<Leg, Species> written = new LinkedHashMap<>();
  private final Map<Leg, String> refused = new HashMap<>();

  public Particles(
      ExportRequest request, Settings settings, Parameters parameters, Vocabulary vocabulary) {
    this.request = request;
    this.settings = settings;
    this.parameters = parameters;
    members = Vocabulary.members(request.model());
    xi = settings.gauge() == Gauge.RXI ? parameters.gaugeParameter(settings) : Rational.ONE;
    bispinors =
        members.stream().anyMatch(Particles::needsBispinors)
            || request.vertices().stream().anyMatch(Particles::hasClashingArrows);
    Map<Leg, Leg> vectors = vectorsOfGoldstones();
    Set<Integer> codes = new HashSet<>();
    for (Leg leg : members) {
      if (leg.field().isGoldstone() && !vectors.containsKey(leg)) continue;
      Optional<String> obstacle = obstacle(leg);
      if (obstacle.isPresent()) {
        refused.put(leg, obstacle.get());
        departure(leg, "is left out: " + obstacle.get());
        continue;
      }
      Leg vector = vectors.get(leg);
      boolean masslessInRxi =
          settings.gauge() == Gauge.RXI && isVector(leg) && isMassless(leg) && !isOctet(leg);
      written.put(
          leg,
          new Species(
              leg,
              written.size() + 1,
              code(leg, codes),
              vector == null ? mass(leg) : goldstoneMass(leg, vector),
              (vector != null && settings.autoGauge() ? vector : leg).particle().width(),
              masslessInRxi || vectors.containsValue(leg)));
      reportNames(leg, vocabulary);
      reportImaginaryPart(leg, "width", leg.particle().width());
    }
  }

  private void reportNames(Leg leg, Vocabulary vocabulary) {
    Leg anti = leg.conjugate();
    if (!vocabulary.name(leg).equals(leg.name())) {
      departure(leg, "is called " + vocabulary.name(leg));
    }
    if (!anti.equals(leg) && !vocabulary.name(anti).equals(anti.name())) {
      departure(anti, "is called " + vocabulary.name(anti));
    }
  }

  private void reportImaginaryPart(Leg leg, String property, Expr formula) {
    Complex value = parameters.value(formula);
    if (!value.isFinite() || Math.abs(value.im()) > 1e-9 * value.abs()) {
      departure(
          leg,
          "has the " + property + " " + value.toExpr() + ", of which WHIZARD takes the real part");
    }
  }

  public List<Species> all() {
    return List.copyOf(written.values());
  }

  /** The gauge parameter, which is 1 unless the gauge is Rξ. */
  public Expr xi() {
    return xi;
  }

  /** Whether O'Mega must use its rules for Majorana fermions. */
  public boolean bispinors() {
    return bispinors;
  }

  public Species of(Leg leg) {
    return Objects.requireNonNull(written.get(particle(leg)));
  }

  /** Whether the leg is a ghost, or a Goldstone boson that the gauge removes. */
  public boolean isGaugedAway(Leg leg) {
    return !written.containsKey(particle(leg)) && !refused.containsKey(particle(leg));
  }

  /** Why O'Mega cannot have this particle, if so. */
  public Optional<String> refusal(Leg leg) {
    return Optional.ofNullable(refused.get(particle(leg)));
  }

  private static Leg particle(Leg leg) {
    return new Leg(leg.field(), leg.member(), false);
  }

  /** Only the propagator of Majorana fermions has a version for octets. */
  private static boolean needsBispinors(Leg leg) {
    return leg.field().kind() == FieldKind.FERMION && (leg.field().selfConjugate() || isOctet(leg));
  }

  private static boolean hasClashingArrows(Vertex vertex) {
    List<Leg> fermions =
        vertex.legs().stream().filter(leg -> leg.field().kind() == FieldKind.FERMION).toList();
    return vertex.legs().size() == 3
        && vertex.legs().stream().noneMatch(leg -> leg.field().colour() == 6)
        && fermions.size() == 2
        && fermions.get(0).anti() == fermions.get(1).anti();
  }

  private Optional<String> obstacle(Leg leg) {
    FieldClass field = leg.field();
    if (field.kind().isWeyl()) {
      return Optional.of("O'Mega has no Weyl fermions; use WeylToDirac");
    }
    if (field.kind() == FieldKind.RARITA_SCHWINGER) {
      return Optional.of("particles of spin 3/2 are not written for O'Mega");
    }
    if (field.colour() == 6
        || (field.colour() == 3 && field.selfConjugate())
        || field.indices().stream().filter(index -> index.colour() > 1).count() > 1) {
      return Optional.of("O'Mega has only colour singlets, complex triplets and octets");
    }
    if (field.kind() != FieldKind.TENSOR) return Optional.empty();
    if (isOctet(leg) || isMassless(leg)) {
      return Optional.of("O'Mega has no massless or colour-octet particles of spin 2");
    }
    return bispinors
        ? Optional.of("O'Mega has no spin 2 together with Majorana fermions or clashing arrows")
        : Optional.empty();
  }

  /** The Goldstone bosons that stay, each with its vector. */
  private Map<Leg, Leg> vectorsOfGoldstones() {
    Map<Leg, Leg> vectors = new HashMap<>();
    if (settings.gauge() == Gauge.UNITARY) return vectors;
    Set<Leg> interacting =
        request.vertices().stream()
            .flatMap(vertex -> vertex.legs().stream())
            .map(Particles::particle)
            .collect(Collectors.toSet());
    List<Leg> goldstones = members.stream().filter(leg -> leg.field().isGoldstone()).toList();
    if (!goldstones.isEmpty() && !request.feynmanGauge().orElse(true)) {
      throw new FeynixException(
          "the "
              + settings.gauge().label
              + " gauge needs the vertices of the Goldstone bosons, but FeynmanGauge is False");
    }
    for (Leg goldstone : goldstones) {
      if (!interacting.contains(goldstone)) continue;
      Leg vector = vectorOf(goldstone);
      if (!isOctet(vector) && !isMassless(vector)) vectors.put(goldstone, vector);
    }
    List<String> unitary = new ArrayList<>();
    for (Leg leg : members) {
      if (isVector(leg) && !isMassless(leg) && !vectors.containsValue(leg)) unitary.add(leg.name());
    }
    if (!unitary.isEmpty()) {
      request
          .reporter()
          .departure(
              null,
              "these vectors stay in unitary gauge, since they are colour octets or no Goldstone"
                  + " boson of theirs has a vertex: "
                  + String.join(", ", unitary));
    }
    return vectors;
  }

  private Leg vectorOf(Leg goldstone) {
    FieldClass field = goldstone.field();
    Set<String> named = Objects.requireNonNull(field.options().get("Goldstone")).symbols();
    return goldstone
        .vectorAmong(members, charge -> Complex.ZERO)
        .map(Particles::particle)
        // A class of another size does not say which of its members is meant.
        .filter(
            vector ->
                vector.field().members().size() == field.members().size()
                    || named.contains(vector.symbol())
                    || named.contains(vector.symbol() + "bar"))
        .orElseThrow(
            () ->
                new FeynixException(
                    place(goldstone),
                    "the option Goldstone of "
                        + goldstone.symbol()
                        + " must name a physical vector boson"));
  }

  private Expr goldstoneMass(Leg goldstone, Leg vector) {
    Expr right =
        xi.equals(Rational.ONE)
            ? vector.particle().mass()
            : times(power(xi, Rational.HALF), vector.particle().mass());
    Expr declared = goldstone.particle().mass();
    Expr difference = Exprs.plus(declared, Exprs.negate(right));
    boolean differs = parameters.value(difference).abs() > 1e-9 * parameters.value(right).abs();
    if (settings.autoGauge()) {
      // A model in Feynman gauge declares the vector's mass, which the option is there to scale.
      if (differs && !declared.equals(vector.particle().mass())) {
        departure(goldstone, "gets the mass " + right + " of its gauge, not " + declared);
      }
      return right;
    }
    if (differs) {
      throw new FeynixException(
          place(goldstone),
          "in the "
              + settings.gauge().label
              + " gauge the mass of "
              + goldstone.symbol()
              + " must be "
              + right
              + "; declare it so, or set WOAutoGauge -> True");
    }
    if (!request.model().vanishes(difference)) {
      request
          .reporter()
          .warn(
              place(goldstone),
              "the particle "
                  + goldstone.symbol()
                  + " has the mass "
                  + right
                  + " only at the present inputs");
    }
    return declared;
  }

  private Expr mass(Leg leg) {
    Expr mass = leg.particle().mass();
    reportImaginaryPart(leg, "mass", mass);
    if (!isVector(leg) || !isMassless(leg)) return mass;
    if (!mass.equals(Rational.ZERO)) {
      departure(leg, "is written as a massless vector, whatever value " + mass + " is given later");
    }
    return Rational.ZERO;
  }

  /** WHIZARD tells particles by their codes, and gives the positive code to a triplet. */
  private int code(Leg leg, Set<Integer> taken) {
    int given = leg.particle().pdg();
    int code = leg.field().selfConjugate() || leg.field().colour() == 3 ? Math.abs(given) : given;
    if (code == 0 || taken.contains(Math.abs(code))) {
      Set<Integer> declared =
          members.stream().map(one -> Math.abs(one.particle().pdg())).collect(Collectors.toSet());
      code = FIRST_FREE_CODE;
      while (taken.contains(code) || declared.contains(code)) code++;
    }
    taken.add(Math.abs(code));
    if (code != given) {
      departure(leg, "gets the PDG code " + code + ", since WHIZARD refuses " + given);
    }
    return code;
  }

  private static boolean isVector(Leg leg) {
    return leg.field().kind() == FieldKind.VECTOR;
  }

  private static boolean isOctet(Leg leg) {
    return leg.field().colour() == 8;
  }

  private boolean isMassless(Leg leg) {
    return parameters.value(leg.particle().mass()).abs() == 0;
  }

  public void departure(Leg leg, String message) {
    request.reporter().departure(place(leg), "the particle " + leg.symbol() + " " + message);
  }

  private @Nullable Location place(Leg leg) {
    Expr name = Exprs.symbol(leg.field().name());
    return request.session().locate(Exprs.rule(Exprs.symbol("ClassName"), name), name).orElse(null);
  }
}
