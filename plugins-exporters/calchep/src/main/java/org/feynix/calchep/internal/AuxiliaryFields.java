package org.feynix.calchep.internal;

import java.util.ArrayList;
import org.feynix.api.vertex.Leg;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;
import java.util.stream.Stream;

/**
 * The auxiliary fields that carry the terms of {@link Splitter}, and their vertices.
 *
 * <p>Such a field X has a constant propagator to its partner, so X O + X̄ J gives O J. The programs
 * square an amplitude by looking up the mirror image of each vertex, which therefore has to exist.
 * If J is a real multiple of O†, an ordinary complex field does. Any other term, with its conjugate,
 * is written as 2 Re O Re J − 2 Im O Im J, with a pair of real fields for each of the two products.
 */
final class AuxiliaryFields {
  /** A vertex of a current with an auxiliary field. */
  record Coupling(Current current, Field field) {}

  /** What the terms that share a field have in common. */
  private record Key(Current source, boolean hermitian, int strongPower) {}

  private final Particles particles;
  private final Rows rows;
  private final Map<Key, List<Current>> partners = new LinkedHashMap<>();

  AuxiliaryFields(Particles particles, Rows rows) {
    this.particles = particles;
    this.rows = rows;
  }

  /**
   * Adds a term of a Hermitian Lagrangian.
   *
   * @param withConjugate whether it also stands for its conjugate, which is not added
   */
  void add(Splitter.Contact contact, boolean withConjugate) {
    Current source = contact.source();
    Current partner = contact.partner().scaled(Scalar.of(withConjugate ? 2 : 1));
    if (contact.hermitian()) {
      // Only the real part is written, so a term may stand as its conjugate.
      Current adjoint = source.adjoint();
      Scalar size = adjoint.value().leading();
      if (adjoint.scaled(size.pow(-1)).key().compareTo(source.key()) < 0) {
        source = adjoint.scaled(size.pow(-1));
        partner = partner.adjoint().scaled(size);
      }
    }
    // A row has one power of the running coupling.
    for (Map.Entry<Integer, LorentzSum> part : rows.byStrongPower(partner.value()).entrySet()) {
      partners
          .computeIfAbsent(
              new Key(source, contact.hermitian(), part.getKey()), key -> new ArrayList<>())
          .add(partner.with(part.getValue()));
    }
  }

  /** Declares the fields, and gives their vertices. */
  List<Coupling> declare() {
    List<Coupling> couplings = new ArrayList<>();
    partners.forEach(
        (key, currents) -> {
          List<Current> source = List.of(key.source());
          if (key.hermitian()) {
            Scalar quarter = Scalar.of(Rational.of(1, 4));
            join(realPart(source, Scalar.ONE), realPart(currents, quarter), true, couplings);
            join(
                realPart(source, Scalar.I),
                realPart(currents, quarter.times(Scalar.I).negate()),
                true,
                couplings);
          } else {
            join(source, gathered(currents.stream()), false, couplings);
          }
        });
    return couplings;
  }

  /** The currents times a factor, plus the adjoint of that. */
  private static List<Current> realPart(List<Current> currents, Scalar factor) {
    return gathered(
        currents.stream()
            .map(current -> current.scaled(factor))
            .flatMap(current -> Stream.of(current, current.adjoint())));
  }

  /** One current for each pair of legs. */
  private static List<Current> gathered(Stream<Current> currents) {
    Map<List<Leg>, Current> sums = new LinkedHashMap<>();
    currents.forEach(
        current -> sums.merge(current.legs(), current, (a, b) -> a.with(a.value().add(b.value()))));
    return sums.values().stream().filter(sum -> !sum.value().isZero()).toList();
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
