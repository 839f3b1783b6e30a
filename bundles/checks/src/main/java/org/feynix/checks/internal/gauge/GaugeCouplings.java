package org.feynix.checks.internal.gauge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.feynix.checks.internal.run.TwoPoint;
import org.osgi.service.component.annotations.Component;

/**
 * The Ward identity: a photon without momentum couples to a particle as e Q times the derivative of
 * its kinetic term. That holds in mass eigenstates, where the photon has no group of its own. The
 * unit e is what most charged particles agree on.
 */
@Component(service = Check.class)
public final class GaugeCouplings extends BuiltIn {
  private static final int PHOTON = 22;

  public GaugeCouplings() {
    super("gauge-couplings", "Each particle couples to the photon and gluon as it is declared to");
  }

  /**
   * One chirality of a particle.
   *
   * @param slope the derivative of its kinetic term by the energy
   * @param strength the coupling over the slope, which should be e Q
   */
  private record Current(Leg leg, double charge, Scalar slope, Scalar coupling, Complex strength) {
    Complex unit() {
      return strength.times(1 / charge);
    }
  }

  /**
   * The particle comes in at rest with p² = 1, and leaves as it came; the photon has no momentum.
   */
  private record Forward(List<Leg> legs, int photon, int spinor)
      implements LorentzStructure.Wavefunctions {
    @Override
    public List<Scalar> vector(LorentzIndex index) {
      int leg = index.number() - 1;
      boolean momentum = index.kind() == LorentzIndex.Kind.MOMENTUM;
      if (leg == photon) return TwoPoint.unit(momentum ? -1 : 0, 4);
      Rational sign = Rational.of(legs.get(leg).anti() ? -1 : 1);
      return momentum
          ? List.of(Scalar.of(sign), Scalar.ZERO, Scalar.ZERO, Scalar.ZERO)
          : List.of(Scalar.ZERO, Scalar.ONE, Scalar.I.times(sign), Scalar.ZERO);
    }

    @Override
    public List<Scalar> column(int leg) {
      return TwoPoint.unit(spinor, 4);
    }

    @Override
    public List<Scalar> row(int leg) {
      return TwoPoint.unit(spinor ^ 2, 4);
    }
  }

  @Override
  public void examine(Examination exam) {
    if (!exam.request().hasTermsUpTo(3)) return;
    List<Leg> particles =
        Leg.particlesOf(exam.model()).stream()
            .filter(leg -> leg.field().kind() != FieldKind.GHOST)
            .toList();
    Map<List<String>, Vertex> vertices = new HashMap<>();
    exam.vertices().stream()
        .filter(vertex -> vertex.legs().size() <= 4)
        .forEach(vertex -> vertices.put(names(vertex.legs()), vertex));
    photon(exam, particles).ifPresent(photon -> electric(exam, vertices, particles, photon));
    for (Leg boson : particles) {
      if (!isMasslessVector(boson)) continue;
      for (Set<IndexType> indices : representations(exam.model(), boson)) {
        reportUncoupled(
            exam,
            vertices,
            boson,
            particles.stream()
                .filter(leg -> !Collections.disjoint(leg.field().indices(), indices))
                .toList(),
            leg ->
                "has the index "
                    + leg.field().indices().stream()
                        .filter(indices::contains)
                        .findFirst()
                        .orElseThrow()
                        .name());
      }
    }
  }

  /** The indices that a non-abelian boson acts on, for each group that it is the boson of. */
  private static List<Set<IndexType>> representations(Model model, Leg boson) {
    List<Set<IndexType>> found = new ArrayList<>();
    for (GaugeGroup group : model.gaugeGroups()) {
      if (!group.boson().equals(boson.field().name())
          || group.adjoint().isEmpty()
          || boson.field().members().size() > 1) {
        continue;
      }
      Set<IndexType> indices = new HashSet<>(group.generators().keySet());
      indices.add(group.adjoint().get());
      if (boson.field().colour() > 1) {
        model.indexTypes().values().stream()
            .filter(type -> type.colour() > 1)
            .forEach(indices::add);
      }
      found.add(indices);
    }
    return found;
  }

  private static List<String> names(List<Leg> legs) {
    return legs.stream().map(Leg::symbol).sorted().toList();
  }

  private static boolean isMasslessVector(Leg leg) {
    return leg.field().kind() == FieldKind.VECTOR
        && leg.field().selfConjugate()
        && leg.particle().mass().equals(Rational.ZERO);
  }

  /** By its code; or else the boson that gauges Q, or the only massless mixture of gauge bosons. */
  private static Optional<Leg> photon(Examination exam, List<Leg> particles) {
    List<Leg> massless =
        particles.stream()
            .filter(leg -> isMasslessVector(leg) && leg.field().indices().size() == 1)
            .toList();
    List<Leg> mixtures =
        massless.stream().filter(leg -> exam.ancestry().isDerived(leg.field())).toList();
    return Stream.of(
            massless.stream().filter(leg -> leg.particle().pdg() == PHOTON),
            massless.stream()
                .filter(
                    leg ->
                        exam.model().gaugeGroups().stream()
                            .anyMatch(
                                group ->
                                    group.boson().equals(leg.field().name())
                                        && group.charge().equals(Optional.of("Q")))),
            mixtures.stream().filter(leg -> mixtures.size() == 1))
        .flatMap(candidates -> candidates)
        .findFirst();
  }

  private static double charge(Examination exam, Leg leg) {
    Expr charge = leg.field().quantumNumbers().getOrDefault("Q", Rational.ZERO);
    return exam.numbers().of(charge.replace(exam.model()::resolve)).re();
  }

  private static void electric(
      Examination exam, Map<List<String>, Vertex> vertices, List<Leg> all, Leg photon) {
    List<Leg> particles = all.stream().filter(leg -> !leg.field().selfConjugate()).toList();
    List<Leg> charged = particles.stream().filter(leg -> Math.abs(charge(exam, leg)) > 0).toList();
    // With a mass term it is not the photon yet, as when a mixing matrix awaits its values.
    boolean massive =
        TwoPoint.find(exam.twoPoints(), photon)
            .filter(term -> exam.numbers().of(term.mass().get(0)).abs() > 1)
            .isPresent();
    if (charged.isEmpty() || massive) return;
    reportUncoupled(exam, vertices, photon, charged, leg -> declared(leg));
    List<Current> currents = new ArrayList<>();
    for (Leg leg : particles) {
      Vertex kinetic = vertices.get(names(List.of(leg, leg.conjugate())));
      Vertex cubic = vertices.get(names(List.of(leg, leg.conjugate(), photon)));
      if (kinetic == null || cubic == null) continue;
      int order = leg.field().kind().hasSpinorIndex() ? 1 : 2;
      for (int spinor = 0; spinor < (order == 1 ? 4 : 1); spinor++) {
        Scalar slope = forward(exam, kinetic, photon, spinor, order).times(Rational.of(order));
        Scalar coupling = forward(exam, cubic, photon, spinor, order - 1);
        Complex strength = exam.numbers().of(coupling).times(exam.numbers().of(slope).inverse());
        if (strength.isFinite()) {
          currents.add(new Current(leg, charge(exam, leg), slope, coupling, strength));
        }
      }
    }
    compare(exam, currents, photon);
    reportLinear(exam, vertices, currents, photon);
  }

  /** The square of a boson's covariant derivative also has a term with two photons. */
  private static void reportLinear(
      Examination exam, Map<List<String>, Vertex> vertices, List<Current> currents, Leg photon) {
    if (!exam.request().hasTermsUpTo(4)) return;
    exam.reportEach(
        Severity.WARNING,
        currents.stream()
            .filter(current -> current.charge() != 0 && current.strength().abs() > 0)
            .map(Current::leg)
            .filter(leg -> !leg.field().kind().hasSpinorIndex())
            .filter(
                leg -> !vertices.containsKey(names(List.of(leg, leg.conjugate(), photon, photon))))
            .filter(leg -> !isReported(exam, photon, leg))
            .toList(),
        leg -> place(exam, leg),
        leg ->
            leg.symbol()
                + " couples to one "
                + photon.symbol()
                + ", but has no vertex "
                + String.join(
                    " ", leg.conjugate().symbol(), leg.symbol(), photon.symbol(), photon.symbol())
                + ", which gauge invariance needs",
        "particles");
  }

  /** The terms of a vertex with so many momenta, for the first colour. */
  private static Scalar forward(
      Examination exam, Vertex vertex, Leg photon, int spinor, int momenta) {
    return TwoPoint.part(
        exam.firstComponent(vertex),
        momenta,
        new Forward(vertex.legs(), vertex.legs().indexOf(photon), spinor));
  }

  private static void compare(Examination exam, List<Current> currents, Leg photon) {
    List<Current> voters =
        currents.stream().filter(one -> one.charge() != 0 && one.strength().abs() > 0).toList();
    Optional<Current> reference =
        voters.stream()
            .max(
                Comparator.comparingLong(
                    one ->
                        voters.stream().filter(other -> deviation(other, one) < SLIGHT).count()));
    Map<Severity, List<Current>> found = new TreeMap<>();
    for (Current current : currents) {
      double deviation =
          reference.map(unit -> deviation(current, unit)).orElse(Math.abs(current.charge()));
      List<Current> known = found.values().stream().flatMap(List::stream).toList();
      if (!(deviation > SLIGHT)
          || known.stream().anyMatch(other -> other.leg().equals(current.leg()))
          || isReported(exam, photon, current.leg())) {
        continue;
      }
      boolean gross =
          deviation > GROSS
              && reference.filter(unit -> isOfHigherOrder(exam, current, unit)).isEmpty();
      found
          .computeIfAbsent(gross ? Severity.ERROR : Severity.WARNING, key -> new ArrayList<>())
          .add(current);
    }
    found.forEach(
        (severity, wrong) ->
            exam.reportEach(
                severity,
                wrong,
                current -> place(exam, (severity == Severity.ERROR ? current : wrong.get(0)).leg()),
                current ->
                    current.leg().symbol()
                        + " "
                        + declared(current.leg())
                        + ", but couples to "
                        + photon.symbol()
                        + " with the charge "
                        + reference
                            .map(
                                unit ->
                                    Numbers.show(current.strength().times(unit.unit().inverse()))
                                        + ", if "
                                        + unit.leg().symbol()
                                        + " has "
                                        + Numbers.show(unit.charge()))
                            .orElse("0"),
                "particles"));
  }

  /** The wrong part of a charge, relative to the declared one or else to e. */
  private static double deviation(Current current, Current reference) {
    double charge = current.charge();
    return current.strength().times(reference.unit().inverse()).minus(Complex.of(charge)).abs()
        / (charge == 0 ? 1 : Math.abs(charge));
  }

  private static boolean isOfHigherOrder(Examination exam, Current current, Current reference) {
    Function<Current, Scalar> charge =
        one -> Scalar.of(new Real(one.charge()), leaf -> Scalar.ZERO);
    Scalar ratio =
        current
            .coupling()
            .times(reference.slope())
            .times(current.slope().times(reference.coupling()).pow(-1));
    return exam.numbers()
        .isOfHigherOrder(ratio.times(charge.apply(reference)).minus(charge.apply(current)));
  }

  private static String declared(Leg leg) {
    Expr charge = leg.field().quantumNumbers().get("Q");
    return charge == null ? "declares no Q" : "has Q = " + charge;
  }

  private static Optional<Location> place(Examination exam, Leg leg) {
    return exam.locate(leg.field().name(), "QuantumNumbers");
  }

  /** Without a kinetic term, a particle may be no part of this Lagrangian, or an external one. */
  private static void reportUncoupled(
      Examination exam,
      Map<List<String>, Vertex> vertices,
      Leg boson,
      List<Leg> charged,
      Function<Leg, String> declaration) {
    Predicate<Leg> propagates =
        leg ->
            Stream.ofNullable(vertices.get(names(List.of(leg, leg.conjugate()))))
                .flatMap(vertex -> vertex.terms().stream())
                .anyMatch(term -> term.lorentz().momenta() > 0);
    List<Leg> uncoupled =
        charged.stream()
            .filter(leg -> !vertices.containsKey(names(List.of(leg, leg.conjugate(), boson))))
            .toList();
    Function<Leg, String> message =
        leg ->
            leg.symbol()
                + " "
                + declaration.apply(leg)
                + ", but no vertex "
                + String.join(" ", leg.conjugate().symbol(), leg.symbol(), boson.symbol());
    // A Lagrangian without the boson is only a part of the model's, or of a theory without it.
    boolean present = exam.vertices().stream().anyMatch(vertex -> vertex.legs().contains(boson));
    Set<String> aliases = exam.ancestry().aliases(boson.field().name());
    if (!present
        && exam.model().gaugeGroups().stream()
            .map(GaugeGroup::boson)
            .noneMatch(aliases::contains)) {
      if (uncoupled.stream().anyMatch(propagates)) {
        exam.report(
            Severity.NOTE,
            exam.locate(boson.field().name()),
            boson.symbol() + " has no vertex and no gauge group, so its couplings are not checked");
      }
      return;
    }
    exam.reportEach(
        present ? Severity.ERROR : Severity.WARNING,
        uncoupled.stream().filter(propagates).filter(leg -> !isReported(exam, boson, leg)).toList(),
        leg -> place(exam, leg),
        leg ->
            message.apply(leg)
                + "; does its kinetic term lack DC, or its class the charges that DC acts on?",
        "particles");
    if (!exam.missesTerms() || !propagates.test(boson)) return;
    List<Leg> inert =
        uncoupled.stream()
            .filter(propagates.negate())
            .filter(
                leg ->
                    exam.vertices().stream()
                        .anyMatch(
                            vertex -> vertex.legs().size() > 2 && vertex.legs().contains(leg)))
            .toList();
    exam.reportEach(
        Severity.WARNING,
        inert,
        leg -> place(exam, inert.get(0)),
        leg -> message.apply(leg) + ", as it has no kinetic term",
        "particles");
  }

  /** Whether the boson has a group of its own, whose check of invariance names the particle. */
  private static boolean isReported(Examination exam, Leg boson, Leg leg) {
    Predicate<GaugeGroup> own = group -> group.boson().equals(boson.field().name());
    return exam.runs(GaugeInvariance.class)
        && exam.model().gaugeGroups().stream().anyMatch(own)
        && exam.request().variation().violations().stream()
            .filter(violation -> own.test(violation.group()) && violation.derivatives() > 0)
            .flatMap(violation -> violation.classes().stream())
            .anyMatch(field -> exam.ancestry().aliases(leg.field().name()).contains(field.name()));
  }
}
