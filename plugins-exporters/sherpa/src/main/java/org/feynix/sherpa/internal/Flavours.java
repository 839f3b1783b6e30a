package org.feynix.sherpa.internal;

import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;
import org.jspecify.annotations.Nullable;

/**
 * The particles that Sherpa gets, and {@code Particle.dat}. Its particle is the one with the
 * positive code, which may be the model's antiparticle.
 */
final class Flavours {
  /** A line of the table; {@code leg} is the state with the positive code. */
  record Flavour(Leg leg, int code, String name, double mass, double width) {}

  /** Codes that Sherpa keeps for containers and helper fields, or that it turns into others. */
  private static final Set<Integer> RESERVED_CODES =
      Set.of(
          0, 89, 90, 91, 92, 93, 94, 95, 96, 97, 99, 921, 923, 924, 925, 10111, 10211, 10221, 10331,
          13122, 23122, 9000111, 9000211, 9010221);

  private static final int FIRST_SPARE_CODE = 9900001;
  private static final Set<String> CONTAINERS =
      Set.of("j", "r", "bj", "Q", "fermion", "lepton", "neutrino");

  /** Sherpa replaces the last character of these particles' names by the sign of their charge. */
  private static final Map<Integer, String> SIGNS =
      Map.of(11, "-", 13, "-", 15, "-", 24, "+", 37, "+");

  /**
   * Sherpa's own masses of the quarks and charged leptons. Where the matrix elements take one as
   * massless, the later stages of an event still need it.
   */
  private static final Map<Integer, Double> KINEMATIC_MASSES =
      Map.of(
          1, 0.01, 2, 0.005, 3, 0.2, 4, 1.42, 5, 4.8, 6, 175.0, 11, 0.000511, 13, 0.105, 15, 1.777);

  private final ExportRequest request;
  private final Model model;
  private final List<Flavour> table = new ArrayList<>();
  private final Map<Leg, Integer> codes = new HashMap<>();
  private final Set<String> written = new HashSet<>(CONTAINERS);

  /** An antiparticle is called as its particle with a "b". */
  private final Names names =
      new Names(
          Integer.MAX_VALUE, true, name -> written.contains(name) || written.contains(name + "b"));

  Flavours(ExportRequest request) {
    this.request = request;
    this.model = request.model();
    Set<Integer> declared = new HashSet<>();
    model
        .classes()
        .values()
        .forEach(field -> field.members().forEach(member -> declared.add(Math.abs(member.pdg()))));
    for (FieldClass field : model.classes().values()) {
      if (!field.physical() || isGaugeArtefact(field)) continue;
      Optional<String> obstacle = obstacle(field);
      if (obstacle.isPresent()) {
        departure(field, field.name() + " is left out: " + obstacle.get());
        continue;
      }
      for (Leg leg : Leg.membersOf(field)) add(leg, declared);
    }
  }

  /** Sherpa works at tree level in the unitary gauge, where these do not contribute. */
  static boolean isGaugeArtefact(FieldClass field) {
    return field.kind() == FieldKind.GHOST || field.isGoldstone();
  }

  /** Why Sherpa cannot have the field, if so. */
  static Optional<String> obstacle(FieldClass field) {
    if (field.kind().twiceSpin() > 2) return Optional.of("the format has no spin above 1");
    if (field.kind().isWeyl()) return Optional.of("the format has no two-component fermions");
    return field.colour() == 6
            || field.indices().stream().filter(index -> index.colour() > 1).count() > 1
        ? Optional.of("the format has only colour singlets, triplets and octets")
        : Optional.empty();
  }

  private void add(Leg declaredLeg, Set<Integer> declaredCodes) {
    Particle particle = declaredLeg.particle();
    Leg leg = particle.pdg() < 0 ? declaredLeg.conjugate() : declaredLeg;
    int code = Math.abs(particle.pdg());
    if (RESERVED_CODES.contains(code) || codes.containsValue(code)) {
      code = FIRST_SPARE_CODE;
      while (!declaredCodes.add(code)) code++;
      departure(
          leg.field(),
          "the PDG code "
              + particle.pdg()
              + " is taken in Sherpa, so "
              + leg.name()
              + " gets "
              + code);
    }
    codes.put(leg.conjugate(), -code);
    codes.put(leg, code);
    String wanted = Names.ascii(leg.name()).replaceAll("[^\\w+~-]", "_");
    String sign = SIGNS.getOrDefault(code, "");
    if (wanted.isEmpty()) wanted = "P" + code;
    String name = names.claim(wanted.endsWith(sign) ? wanted : wanted + sign);
    written.add(name);
    if (!leg.field().selfConjugate()) written.add(name + "b");
    double mass = real(leg, "mass", particle.mass());
    if (mass < 0 && leg.field().kind() == FieldKind.FERMION) {
      request
          .reporter()
          .warn(
              locate(leg.field()),
              leg.name()
                  + " has a negative mass, whose sign Sherpa's generator AMEGIC++ uses but Comix"
                  + " ignores");
    }
    table.add(new Flavour(leg, code, name, mass, real(leg, "width", particle.width())));
  }

  private double real(Leg leg, String property, Expr formula) {
    Complex value = model.value(formula);
    if (!value.isFinite() || Math.abs(value.im()) > 1e-10 * value.abs()) {
      throw new FeynixException(
          locate(leg.field()),
          "the " + property + " of " + leg + " is not a real number at these inputs");
    }
    return value.re();
  }

  List<Flavour> table() {
    return table;
  }

  /** The code of an incoming particle; it is negative for an antiparticle. */
  int code(Leg leg) {
    return Objects.requireNonNull(codes.get(leg));
  }

  String text() {
    StringBuilder text = new StringBuilder("! Written by Feynix\n");
    text.append(row("kf Mass Width 3*e Y SU(3) 2*Spin maj on stbl m_on IDName TeXName".split(" ")));
    for (Flavour flavour : table) {
      FieldClass field = flavour.leg().field();
      int sign = flavour.leg().anti() ? -1 : 1;
      boolean massive = flavour.mass() != 0;
      text.append(
          row(
              String.valueOf(flavour.code()),
              SherpaFormulas.decimal(
                  massive
                      ? Math.abs(flavour.mass())
                      : KINEMATIC_MASSES.getOrDefault(flavour.code(), 0.0)),
              SherpaFormulas.decimal(flavour.width()),
              String.valueOf(sign * thirds(flavour.leg())),
              "0",
              String.valueOf(field.colour() == 3 ? 3 * sign : field.colour() == 8 ? 8 : 0),
              String.valueOf(field.kind().twiceSpin()),
              !field.selfConjugate() ? "0" : field.kind() == FieldKind.FERMION ? "1" : "-1",
              "1",
              "1",
              massive ? "1" : "0",
              flavour.name(),
              flavour.name()));
    }
    return text.toString();
  }

  private static String row(String... columns) {
    return String.format(
        Locale.ROOT,
        "%-9s %-23s %-23s %3s %2s %5s %6s %3s %2s %4s %4s  %-9s %s\n",
        (Object[]) columns);
  }

  /** The class's electric charge in thirds. */
  private long thirds(Leg leg) {
    Expr charge = leg.field().quantumNumbers().getOrDefault("Q", Rational.ZERO);
    double thirds = 3 * real(leg, "charge", charge);
    if (Math.abs(thirds - Math.rint(thirds)) > 1e-9) {
      departure(
          leg.field(),
          "Sherpa's table has charges in thirds, so the charge "
              + charge
              + " of "
              + leg.particle().name()
              + " is rounded there; its vertices are exact");
    }
    return Math.round(thirds);
  }

  private void departure(FieldClass field, String message) {
    request.reporter().departure(locate(field), message);
  }

  private @Nullable Location locate(FieldClass field) {
    Expr name = symbol(field.name());
    return request.session().locate(rule(symbol("ClassName"), name), name).orElse(null);
  }
}
