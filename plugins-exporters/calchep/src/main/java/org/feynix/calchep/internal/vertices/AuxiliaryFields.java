package org.feynix.calchep.internal.vertices;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.calchep.internal.tables.Field;
import org.feynix.calchep.internal.tables.Particles;

/**
 * The auxiliary fields that carry the terms of {@link Splitter}, and their vertices.
 *
 * <p>Such a field X has a constant propagator to its partner, so X O + X̄ J gives O J. The programs
 * square an amplitude by looking up the mirror image of each vertex, and the mirror image of each
 * diagram must be its complex conjugate. There are three ways to have that:
 *
 * <ul>
 *   <li>A square c O O† with a real c needs one complex field.
 *   <li>O J + h.c. is 2 Re O Re J − 2 Im O Im J, with a pair of real fields for each product. Real
 *       fields are singlets or octets.
 *   <li>s̄ O Q† + h.c. is (|O + s Q|² − |O − s Q|²)/2, for s = 1 and s = −i.
 * </ul>
 */
final class AuxiliaryFields {
  /** A vertex of a current with an auxiliary field. */
  record Coupling(Current current, Field field) {}

  /** What the terms that share a field have in common. */
  private record Key(List<Current> sources, boolean real, int strongPower) {}

  private static final Scalar QUARTER = Scalar.of(Rational.of(1, 4));

  private final Particles particles;
  private final Rows rows;
  private final Map<Key, List<Current>> partners = new LinkedHashMap<>();

  AuxiliaryFields(Particles particles, Rows rows) {
    this.particles = particles;
    this.rows = rows;
  }

  /**
   * Adds the real part of a term of a Hermitian Lagrangian.
   *
   * @param withConjugate whether it also stands for its conjugate, which is not added
   */
  void add(Splitter.Contact contact, boolean withConjugate) {
    Current source = contact.source();
    Current partner = contact.partner().scaled(Scalar.of(withConjugate ? 2 : 1));
    switch (contact.carrier()) {
      case SQUARE -> add(List.of(source), partner, false);
      case REAL_FIELDS -> {
        // A term and its conjugate have the same real part, and so share their fields.
        Scalar size = source.adjoint().value().leading();
        Current adjoint = source.adjoint().scaled(size.pow(-1));
        if (adjoint.key().compareTo(source.key()) < 0) {
          add(List.of(adjoint), partner.adjoint().scaled(size), true);
        } else {
          add(List.of(source), partner, true);
        }
      }
      case DIFFERENCE_OF_SQUARES -> addSquares(source, partner);
    }
  }

  private void addSquares(Current source, Current partner) {
    Map<Scalar, LorentzSum> byCoupling = new LinkedHashMap<>();
    partner
        .value()
        .terms()
        .forEach(
            (structure, coupling) -> {
              Rational weight = coupling.leadingCoefficient();
              byCoupling.merge(
                  coupling.times(weight.pow(-1)),
                  LorentzSum.of(structure, Scalar.of(weight)),
                  LorentzSum::add);
            });
    byCoupling.forEach(
        (coupling, structures) -> {
          Current other = partner.with(structures).adjoint();
          for (Scalar phase : List.of(Scalar.ONE, Scalar.I.negate())) {
            Scalar turned = coupling.times(phase);
            Scalar part = turned.plus(turned.conjugate()).times(Rational.HALF);
            for (Scalar sign : List.of(Scalar.ONE, Scalar.of(-1))) {
              List<Current> sum = gathered(Stream.of(source, other.scaled(phase.times(sign))));
              Scalar weight = part.times(sign).times(QUARTER);
              sum.forEach(current -> add(sum, current.adjoint().scaled(weight), false));
            }
          }
        });
  }

  private void add(List<Current> sources, Current partner, boolean real) {
    // A row has one power of the running coupling.
    rows.byStrongPower(partner.value())
        .forEach(
            (power, part) ->
                partners
                    .computeIfAbsent(new Key(sources, real, power), key -> new ArrayList<>())
                    .add(partner.with(part)));
  }

  /** Declares the fields, and gives their vertices. */
  List<Coupling> declare() {
    List<Coupling> couplings = new ArrayList<>();
    partners.forEach(
        (key, currents) -> {
          if (!key.real()) {
            join(key.sources(), gathered(currents.stream()), false, couplings);
            return;
          }
          for (Scalar phase : List.of(Scalar.ONE, Scalar.I)) {
            join(
                realPart(key.sources(), phase),
                realPart(currents, QUARTER.times(phase.conjugate())),
                true,
                couplings);
          }
        });
    return couplings;
  }

  /** The currents times a factor, plus the adjoint of that. */
  private List<Current> realPart(List<Current> currents, Scalar factor) {
    return gathered(
        currents.stream()
            .map(current -> current.scaled(factor))
            .flatMap(current -> Stream.of(current, current.adjoint())));
  }

  /** One current for each pair of legs. */
  private List<Current> gathered(Stream<Current> currents) {
    Map<List<Leg>, Current> sums = new LinkedHashMap<>();
    currents.forEach(
        current -> sums.merge(current.legs(), current, (a, b) -> a.with(a.value().add(b.value()))));
    return sums.values().stream()
        .map(sum -> sum.with(rows.simplified(sum.value())))
        .filter(sum -> !sum.value().isZero())
        .toList();
  }

  private void join(
      List<Current> sources, List<Current> others, boolean hermitian, List<Coupling> couplings) {
    if (sources.isEmpty() || others.isEmpty()) return;
    Current first = sources.get(0);
    List<Field> fields =
        particles
            .auxiliary(first.rank() > 0, first.colour(), -particles.charge(first.legs()), hermitian)
            .stream()
            .map(field -> first.rank() == 2 ? field.derived('t') : field)
            .toList();
    // The propagator is 1 for a scalar, −g for a vector and g g for a tensor.
    Scalar sign = Scalar.of(first.rank() == 1 ? -1 : 1);
    sources.forEach(source -> couplings.add(new Coupling(source, fields.get(0))));
    others.forEach(other -> couplings.add(new Coupling(other.scaled(sign), fields.get(1))));
  }
}
