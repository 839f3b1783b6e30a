package org.feynix.validation.internal.process;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * Finds where the masses in the propagators are not those of the Lagrangian. That breaks gauge
 * invariance although every vertex is right, and is the commonest reason for a failure.
 */
final class MassTerms {
  private static final double TOLERANCE = 1e-10;

  private final Model model;
  private final Formulas formulas;
  private final Map<String, Set<String>> faults = new HashMap<>();

  MassTerms(Model model, List<Vertex> vertices) {
    this.model = model;
    formulas = new Formulas(model::value, 1e-12);
    for (Vertex vertex : vertices) {
      List<Leg> legs = vertex.legs();
      if (legs.size() == 2
          && legs.get(0).field().kind() == legs.get(1).field().kind()
          && legs.stream().allMatch(MassTerms::isOrdinary)
          && vertex.terms().stream()
              .flatMap(term -> term.coupling().atoms().stream())
              .noneMatch(atom -> atom.contains(model.formFactors()::containsKey))) {
        examine(vertex);
      }
    }
    List<Leg> all = Subject.particles(model);
    for (Leg goldstone : all) {
      if (goldstone.anti() || !goldstone.field().isGoldstone()) continue;
      goldstone
          .vectorAmong(all, model::value)
          .filter(boson -> differ(Math.abs(mass(goldstone)), Math.abs(mass(boson))))
          .ifPresent(
              boson ->
                  add(
                      List.of(goldstone),
                      String.format(
                          Locale.ROOT,
                          "the Goldstone boson %s has the mass %s GeV, but %s has %s GeV",
                          goldstone,
                          Digits.of(mass(goldstone)),
                          boson,
                          Digits.of(mass(boson)))));
    }
  }

  private static boolean isOrdinary(Leg leg) {
    return !leg.field().isGoldstone()
        && Set.of(FieldKind.SCALAR, FieldKind.FERMION, FieldKind.VECTOR)
            .contains(leg.field().kind());
  }

  private double mass(Leg leg) {
    return model.value(leg.particle().mass()).re();
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
  }

  private void examine(Vertex vertex) {
    Leg first = vertex.legs().get(0);
    Leg second = vertex.legs().get(1);
    boolean fermion = first.field().kind() == FieldKind.FERMION;
    for (FermionChain.Projector other :
        List.of(FermionChain.Projector.LEFT, FermionChain.Projector.RIGHT)) {
      // The rule is −i m for a fermion, −i m² for a scalar and i m² g for a vector.
      Complex term = Complex.ZERO;
      for (Vertex.Term part : vertex.terms()) {
        if (part.lorentz().momenta() == 0
            && part.lorentz().chains().stream().noneMatch(chain -> chain.projector() == other)) {
          term = term.plus(formulas.evaluate(part.coupling().toExpr()));
        }
      }
      term = term.times(Complex.I).times(first.field().kind() == FieldKind.VECTOR ? -1 : 1);
      int power = fermion ? 1 : 2;
      double declared = Math.pow(mass(second), power);
      if (!first.equals(second.conjugate())) {
        double scale = Math.max(Math.abs(declared), Math.abs(Math.pow(mass(first), power)));
        if (term.abs() > TOLERANCE * scale) {
          add(
              vertex.legs(),
              String.format(
                  Locale.ROOT,
                  "the Lagrangian has a mass term that mixes %s and %s",
                  first.particle().name(),
                  second.particle().name()));
        }
      } else if (differ(term.re(), declared) || Math.abs(term.im()) > TOLERANCE * term.abs()) {
        add(
            List.of(first),
            first.particle().name()
                + " has the mass "
                + Digits.of(mass(first))
                + " GeV, but the Lagrangian gives it "
                + describe(term, fermion));
      }
    }
  }

  private static String describe(Complex term, boolean fermion) {
    if (Math.abs(term.im()) > TOLERANCE * term.abs()) return "a complex one";
    if (!fermion && term.re() < 0) return "the squared mass " + Digits.of(term.re()) + " GeV^2";
    return Digits.of(fermion ? term.re() : Math.sqrt(term.re())) + " GeV";
  }

  private void add(List<Leg> legs, String fault) {
    legs.forEach(
        leg -> faults.computeIfAbsent(leg.particle().symbol(), key -> new TreeSet<>()).add(fault));
  }

  Set<String> faultsOf(Leg leg) {
    return faults.getOrDefault(leg.particle().symbol(), Set.of());
  }
}
