package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Correction;
import org.feynix.loops.internal.integrals.Conditions;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.integrals.Integrals;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Scheme;
import org.feynix.loops.internal.vertices.Legs;

/**
 * Solves the conditions on tadpoles and self-energies: no tadpole is left, and each particle has
 * its pole at its mass, with residue 1 and without a transition into another.
 *
 * <p>A tadpole is cancelled by a shift of its field, as Fleischer and Jegerlehner do, so no
 * parameter depends on the gauge. Goldstone bosons are never external, and stay MS-bar.
 */
final class OnShell {
  private static final List<Projector> SIDES = List.of(Projector.LEFT, Projector.RIGHT);

  private final Model model;
  private final Constants choice;
  private final Variation variation;
  private final Definitions names;
  private final Conditions conditions;
  private final Integrals integrals;
  private final Degeneracies degeneracies;
  private final Map<Constant, Change> values = new LinkedHashMap<>();
  private final List<Leg> shifted = new ArrayList<>();

  OnShell(Model model, Scheme scheme, Variation variation, Definitions names) {
    this.model = model;
    this.choice = scheme.constants();
    this.variation = variation;
    this.names = names;
    conditions = new Conditions(scheme.massive());
    integrals = new Integrals(names, conditions, scheme.complexMasses());
    degeneracies = new Degeneracies(model, names);
  }

  Degeneracies degeneracies() {
    return degeneracies;
  }

  /** Whether the conditions hold for this leg. */
  static boolean holdsFor(Leg leg, Constants choice) {
    return !leg.field().isGoldstone() && (Legs.isColoured(leg) || !choice.colouredOnly());
  }

  /** The constants of fields, masses and tadpoles. Those that it lacks are zero or MS-bar. */
  Map<Constant, Change> solve(List<Correction> functions) {
    for (Leg leg : variation.fields()) variation.mix(leg, leg);
    for (Correction function : functions) {
      if (function.legs().size() == 1) tadpole(function);
    }
    Map<List<Leg>, Correction> pairs = new TreeMap<>(variation.table()::compare);
    for (List<Leg> legs : variation.vertices()) {
      if (legs.size() == 2) pairs.put(legs, Correction.none(legs));
    }
    for (Correction function : functions) {
      if (function.legs().size() == 2) pairs.put(function.legs(), function);
    }
    pairs.values().forEach(this::transition);
    return values;
  }

  /** The shift of the conjugate field times −i m² cancels the tadpole. */
  private void tadpole(Correction function) {
    Leg field = function.legs().get(0).conjugate();
    if (!variation.fields().contains(field) || Variation.lagrangianMass(field).isZero()) return;
    variation.shift(field);
    if (!holdsFor(field, choice)) return;
    Change tadpole =
        Change.sum(
            function.bubbles().stream()
                .map(bubble -> Change.of(bubble.origin(), integrals.value(bubble, Scalar.ZERO)))
                .toList());
    Scalar factor = conditions.inverse(Legs.mass(field).pow(2)).times(Scalar.I).negate();
    put(
        new Constant.Shift(field),
        tadpole.times(factor),
        "dv" + field.symbol(),
        "the shift of " + field);
    shifted.add(field);
  }

  private void transition(Correction function) {
    Leg first = function.legs().get(0);
    Leg second = function.legs().get(1);
    if (first.field().kind() != second.field().kind()) return;
    if (!variation.fields().containsAll(function.legs())) return;
    boolean same = Legs.particle(first).equals(Legs.particle(second));
    boolean free = !holdsFor(first, choice) || !holdsFor(second, choice);
    if (!same && !free && !choice.mixing().test(Legs.particle(first), Legs.particle(second))) {
      return;
    }
    Map<LorentzStructure, Change> constants = new LinkedHashMap<>();
    for (Leg field : shifted) {
      Change shift = values.getOrDefault(new Constant.Shift(field), Change.NONE);
      for (Vertex.Term term : variation.byShift(function.legs(), field)) {
        constants.merge(term.lorentz(), shift.timesCoupling(term.coupling(), model), Change::plus);
      }
    }
    for (Leg leg : new LinkedHashSet<>(List.of(second, first))) {
      Leg bare = (leg.equals(first) ? second : first).conjugate();
      variation.mix(bare, leg);
      if (!holdsFor(leg, choice)) continue;
      SelfEnergy energy = new SelfEnergy(integrals, function, constants, leg);
      if (Legs.isFermion(leg)) {
        fermion(energy, bare, leg);
      } else {
        boson(energy, bare, leg);
      }
    }
  }

  private void boson(SelfEnergy energy, Leg bare, Leg leg) {
    Scalar mass = Legs.mass(leg);
    Scalar gap = Variation.lagrangianMass(bare).pow(2).minus(mass.pow(2));
    Change value = energy.plain(Projector.NONE, mass, false);
    Change field = value.times(conditions.inverse(gap).times(Rational.of(2)));
    Scalar degenerate = Scalar.ONE.minus(conditions.nonZero(gap));
    if (!degenerate.isZero()) {
      field = field.minus(energy.plain(Projector.NONE, mass, true).times(degenerate));
    }
    degeneracies.add(bare, leg, value);
    field(bare, leg, Projector.NONE, field);
    if (bare.equals(leg)) mass(leg, value);
  }

  private void fermion(SelfEnergy energy, Leg bare, Leg leg) {
    Scalar mass = Legs.mass(leg);
    Scalar other = Legs.mass(bare);
    Scalar gap = other.pow(2).minus(mass.pow(2));
    Scalar degenerate = Scalar.ONE.minus(conditions.nonZero(gap));
    // Where the masses have one size, this is their relative sign.
    Scalar sign = other.equals(mass) ? Scalar.ONE : other.times(conditions.inverse(mass));
    boolean massless = model.value(leg.particle().mass()).abs() == 0;
    for (Projector side : SIDES) {
      Projector opposite = side.past(1);
      Change slashed = energy.slashed(side, mass, false);
      Change plain = energy.plain(side, mass, false);
      Change plainOpposite = energy.plain(opposite, mass, false);
      Change transition =
          onShell(energy, side, mass, false)
              .times(mass)
              .plus(onShell(energy, opposite, mass, false).times(other));
      degeneracies.add(bare, leg, massless ? plain : transition);
      Change apart = transition.times(conditions.inverse(gap).times(Rational.of(2)));
      Change slope =
          mass.isZero() || degenerate.isZero()
              ? Change.NONE
              : both(energy, side, mass, sign, true).times(mass);
      // The first part is a chiral phase, which keeps the mass real.
      Change together =
          plain
              .times(sign)
              .minus(plainOpposite)
              .times(conditions.inverse(mass).times(Rational.HALF))
              .minus(slashed.plus(slope));
      field(bare, leg, side, apart.plus(together.times(degenerate)));
    }
    if (!bare.equals(leg)) return;
    mass(leg, both(energy, Projector.LEFT, mass, sign, false).times(Scalar.of(Rational.HALF)));
  }

  /** The self-energy on a spinor that obeys Dirac's equation, for one chirality. */
  private static Change onShell(
      SelfEnergy energy, Projector side, Scalar mass, boolean derivative) {
    return energy
        .slashed(side, mass, derivative)
        .times(mass)
        .plus(energy.plain(side.past(1), mass, derivative));
  }

  private static Change both(
      SelfEnergy energy, Projector side, Scalar mass, Scalar sign, boolean derivative) {
    return onShell(energy, side, mass, derivative)
        .plus(onShell(energy, side.past(1), mass, derivative).times(sign));
  }

  private void field(Leg bare, Leg leg, Projector side, Change value) {
    String letter = side == Projector.NONE ? "" : side.name().substring(0, 1);
    boolean own = bare.equals(leg);
    put(
        new Constant.Field(bare, leg, side),
        value,
        "dZ" + (own ? "" : bare.symbol()) + leg.symbol() + letter,
        "dZ" + letter + " of " + (own ? leg : leg + " in " + bare));
  }

  private void mass(Leg leg, Change value) {
    if (leg.anti() || Legs.isMassless(leg)) return;
    String kind = Legs.isFermion(leg) ? "dm" : "dm2";
    put(new Constant.Mass(leg), value, kind + leg.symbol(), kind + " of " + leg);
  }

  private void put(Constant constant, Change value, String stem, String quantity) {
    values.put(constant, value.named(names, stem, quantity, Map.of()));
  }

  /** The change of each mass that is on shell. Of particles that share one, the first counts. */
  Map<Expr, Change> masses() {
    Map<Expr, Change> masses = new LinkedHashMap<>();
    for (Leg leg : Leg.particlesOf(model)) {
      Change change = values.get(new Constant.Mass(leg));
      if (change == null) continue;
      Scalar factor =
          Legs.isFermion(leg)
              ? Scalar.ONE
              : conditions.inverse(Legs.mass(leg)).times(Rational.HALF);
      masses.putIfAbsent(leg.particle().mass(), change.times(factor));
    }
    return masses;
  }
}
