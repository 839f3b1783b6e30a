package org.feynix.loops.internal.renormalisation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Loops;
import org.feynix.loops.internal.parameters.Dependence;
import org.feynix.loops.internal.parameters.Partials;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Theory;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;
import org.feynix.loops.internal.vertices.Terms;

/** The change of the vertices before any loop is computed, with a symbol for each constant. */
final class Placeholders {
  private final Model model;
  private final Constants choice;
  private final Partials partials;
  private final Set<Expr> independent = new LinkedHashSet<>();
  private final Dependence dependence;
  private final Map<Constant, Scalar> known = new HashMap<>();

  private Placeholders(Model model, Constants choice) {
    this.model = model;
    this.choice = choice;
    partials = new Partials(model);
    for (Leg leg : Leg.particlesOf(model)) {
      boolean massive = !Legs.isGhost(leg) && !Legs.isMassless(leg);
      if (massive && OnShell.holdsFor(leg, choice)) independent.add(leg.particle().mass());
    }
    Set<Expr> masses = Set.copyOf(independent);
    Map<Expr, Expr> switches = new LinkedHashMap<>(choice.switches());
    switches.keySet().retainAll(masses);
    for (Variable variable : model.variables().values()) {
      Expr symbol = variable.symbol();
      if (!variable.isInput() || choice.massesOnly()) continue;
      if (choice.colouredOnly() && !variable.orders().containsKey(Loops.STRONG)) continue;
      if (!switches.containsValue(symbol) && !choice.identified().containsKey(symbol)) {
        independent.add(symbol);
      }
    }
    dependence =
        new Dependence(model, partials, masses, choice.identified(), switches, formula -> formula);
  }

  static List<Vertex> of(Theory theory, Constants choice) {
    return new Placeholders(theory.model(), choice).vertices(theory);
  }

  private List<Vertex> vertices(Theory theory) {
    Variation variation = new Variation(theory, new NormalForms(), partials);
    for (Leg leg : variation.fields()) {
      if (choice.colouredOnly() && !Legs.isColoured(leg)) continue;
      for (Leg bare : variation.fields()) {
        if (bare.equals(leg) || mayMix(bare, leg)) variation.mix(bare, leg);
      }
      boolean neutral = Legs.isScalar(leg) && !Legs.isColoured(leg) && charges(leg).isEmpty();
      if (neutral && !Variation.lagrangianMass(leg).isZero()) variation.shift(leg);
    }
    List<Vertex> vertices = new ArrayList<>();
    for (List<Leg> legs : variation.vertices()) {
      if (legs.size() < 2 || (!choice.fourScalars() && Legs.areFourScalars(legs))) continue;
      Terms sum = new Terms();
      variation
          .of(legs)
          .forEach(
              (constant, terms) -> sum.add(terms, known.computeIfAbsent(constant, this::symbol)));
      List<Vertex.Term> terms = sum.toList();
      if (!terms.isEmpty()) vertices.add(new Vertex(legs, terms));
    }
    return vertices;
  }

  private boolean mayMix(Leg bare, Leg leg) {
    return bare.field().kind() == leg.field().kind()
        && bare.field().colour() == leg.field().colour()
        && (bare.anti() == leg.anti() || !List.of(3, 6).contains(leg.field().colour()))
        && charges(bare).equals(charges(leg))
        && choice.mixing().test(Legs.particle(bare), Legs.particle(leg));
  }

  private Map<String, Long> charges(Leg leg) {
    Map<String, Long> charges = new HashMap<>();
    leg.field()
        .quantumNumbers()
        .forEach(
            (name, value) ->
                charges.put(name, Math.round(model.value(value).re() * (leg.anti() ? -1e6 : 1e6))));
    charges.values().removeIf(value -> value == 0);
    return charges;
  }

  private Scalar symbol(Constant constant) {
    if (constant instanceof Constant.Field field) {
      List<Expr> arguments =
          new ArrayList<>(
              List.of(list(name(field.bare()), name(field.renormalised())), list(list())));
      if (field.chirality() != Projector.NONE) {
        arguments.add(new Text(field.chirality().name().substring(0, 1)));
      }
      return Scalar.atom(call("FR$deltaZ", arguments), false);
    }
    if (constant instanceof Constant.Shift shift) {
      Scalar tadpole = Scalar.atom(call("FR$deltat", name(shift.field())), false);
      return tadpole.times(Legs.mass(shift.field()).pow(-2)).negate();
    }
    if (constant instanceof Constant.Mass own) {
      Scalar mass = Legs.mass(own.particle());
      Scalar change = symbol(new Constant.Parameter(own.particle().particle().mass()));
      return Legs.isFermion(own.particle()) ? change : change.times(mass.plus(mass));
    }
    List<Scalar> parts = new ArrayList<>();
    for (Expr source : independent) {
      Expr slope = dependence.derivative(((Constant.Parameter) constant).variable(), source);
      parts.add(
          partials.scalar(slope).times(Scalar.atom(call("FR$delta", list(source), list()), true)));
    }
    return Scalar.sum(parts);
  }

  private static Expr name(Leg leg) {
    return Exprs.symbol(leg.symbol());
  }
}
