package org.feynix.validation.internal.ufo;

import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;

/** The particles of a UFO as legs, with a class for each pair of particle and antiparticle. */
public final class UfoParticles {
  private static final Map<Integer, FieldKind> KINDS =
      Map.of(
          -1, FieldKind.GHOST,
          1, FieldKind.SCALAR,
          2, FieldKind.FERMION,
          3, FieldKind.VECTOR,
          4, FieldKind.RARITA_SCHWINGER,
          5, FieldKind.TENSOR);
  private static final Map<Integer, String> COLOURS = Map.of(3, "Colour", 6, "Sextet", 8, "Gluon");

  /** The numbers that a particle is declared with. */
  public record Numbers(int pdg, int spin, int colour, Expr charge, Expr mass, Expr width) {
    Numbers anti() {
      return new Numbers(
          -pdg, spin, colour == 1 || colour == 8 ? colour : -colour, negate(charge), mass, width);
    }
  }

  final Map<String, Leg> byVariable = new LinkedHashMap<>();
  public final Map<String, Leg> byName = new LinkedHashMap<>();

  /** The names of those that have a propagator of their own. */
  public final Set<String> withPropagator = new TreeSet<>();

  private final Map<Leg, Numbers> numbers = new HashMap<>();

  UfoParticles(
      Reporter reporter,
      Map<String, Declaration> declared,
      Map<String, Expr> parameters,
      Scope scope) {
    for (Declaration particle : declared.values()) {
      Leg leg;
      if (particle.fields().containsKey("anti")) {
        Leg other = particle.resolve(particle.get("anti"), byVariable);
        leg = other.conjugate();
        numbers.putIfAbsent(leg, numbers(other).anti());
      } else {
        Numbers own =
            new Numbers(
                particle.whole(particle.get("pdg_code")),
                particle.whole(particle.get("spin")),
                particle.whole(particle.get("color")),
                particle.within(() -> scope.formula(particle.get("charge"))),
                parameter(particle, "mass", parameters, reporter),
                parameter(particle, "width", parameters, reporter));
        if (byName.containsKey(particle.text("name"))) {
          throw particle.fault("another particle is called " + particle.text("name") + " too");
        }
        Leg partner = byName.get(particle.text("antiname"));
        if (partner != null && !partner.conjugate().name().equals(particle.text("name"))) {
          throw particle.fault(partner + " has another antiparticle");
        }
        leg = partner != null ? partner.conjugate() : new Leg(field(particle, own), 1, false);
        numbers.put(leg, own);
        if (!particle.fields().getOrDefault("propagator", symbol("None")).isSymbol("None")) {
          withPropagator.add(leg.name());
        }
      }
      byVariable.put(particle.variable(), leg);
      byName.put(leg.name(), leg);
    }
  }

  public Numbers numbers(Leg leg) {
    return Objects.requireNonNull(numbers.get(leg));
  }

  private static Expr parameter(
      Declaration particle, String field, Map<String, Expr> parameters, Reporter reporter) {
    String name = Declaration.variableOf(particle.get(field));
    if (!parameters.containsKey(name) && !name.equals("ZERO")) {
      reporter.warn(
          particle.location(),
          "the " + field + " " + name + " is not declared, and is taken as zero");
    }
    return parameters.getOrDefault(name, Rational.ZERO);
  }

  private static FieldClass field(Declaration particle, Numbers own) {
    FieldKind kind = KINDS.get(own.spin());
    int size = Math.abs(own.colour());
    if (kind == null) throw particle.fault("there is no spin " + own.spin());
    if (size != 1 && !COLOURS.containsKey(size)) {
      throw particle.fault("there is no colour " + own.colour());
    }
    String name = particle.text("name");
    String anti = particle.text("antiname");
    boolean goldstone =
        particle.fields().entrySet().stream()
            .anyMatch(
                entry ->
                    entry.getKey().matches("(?i)goldstone(boson)?")
                        && entry.getValue().isSymbol("True"));
    return new FieldClass(
        name,
        kind,
        name.equals(anti),
        true,
        size == 1
            ? List.of()
            : List.of(new IndexType(COLOURS.getOrDefault(size, ""), size, false, "c")),
        -1,
        List.of(new Particle(name, name, anti, own.pdg(), own.mass(), own.width(), name, anti)),
        Map.of(),
        goldstone ? Map.of("Goldstone", Exprs.TRUE) : Map.of());
  }
}
