package org.feynix.api.vertex;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;

/**
 * An incoming particle of a vertex: the one that the field in the Lagrangian annihilates.
 *
 * @param member its number in the class, from 1; or 0 for the whole class, with a flavour index
 */
public record Leg(FieldClass field, int member, boolean anti) {
  /** A leg for each member of a class, without the antiparticles. */
  public static List<Leg> membersOf(FieldClass field) {
    List<Leg> legs = new ArrayList<>();
    while (legs.size() < field.members().size()) legs.add(new Leg(field, legs.size() + 1, false));
    return List.copyOf(legs);
  }

  /** A leg for each member of the physical classes, as declared and without the antiparticles. */
  public static List<Leg> particlesOf(Model model) {
    return model.classes().values().stream()
        .filter(FieldClass::physical)
        .flatMap(field -> membersOf(field).stream())
        .toList();
  }

  /**
   * The observable particle or antiparticle that has a name, in event generators or in Lagrangians,
   * in either case of letters if that is unambiguous.
   */
  public static Leg named(Model model, String word) {
    List<Leg> known =
        particlesOf(model).stream()
            .filter(leg -> !leg.field().kind().isWeyl())
            .flatMap(leg -> Stream.of(leg, leg.conjugate()))
            .distinct()
            .toList();
    List<Predicate<Leg>> tests =
        List.of(
            leg -> leg.name().equals(word),
            leg -> leg.symbol().equals(word),
            leg -> leg.name().equalsIgnoreCase(word),
            leg -> leg.symbol().equalsIgnoreCase(word));
    for (Predicate<Leg> test : tests) {
      List<Leg> found = known.stream().filter(test).toList();
      if (found.size() > 1) throw new FeynixException(word + " could be any of " + found);
      if (found.isEmpty()) continue;
      Leg leg = found.get(0);
      if (leg.field().kind() == FieldKind.GHOST || leg.field().isGoldstone()) {
        throw new FeynixException(leg + " is a ghost or Goldstone boson, and cannot be observed");
      }
      return leg;
    }
    throw new FeynixException(
        "the model has no particle "
            + word
            + Spelling.hint(word, known.stream().map(Leg::name).toList()));
  }

  /** The particle; only for a leg of definite flavour. */
  public Particle particle() {
    return field.members().get(member - 1);
  }

  /** The antiparticle's leg. */
  public Leg conjugate() {
    return field.selfConjugate() ? this : new Leg(field, member, !anti);
  }

  /** The name in Lagrangians, such as {@code tbar}. */
  public String symbol() {
    return (member == 0 ? field.name() : particle().symbol()) + (anti ? "bar" : "");
  }

  /** The name in event generators, such as {@code t~}. */
  public String name() {
    return member == 0 ? symbol() : anti ? particle().antiName() : particle().name();
  }

  /**
   * For a Goldstone boson or a ghost of definite flavour, the vector boson that its option {@code
   * Goldstone} or {@code Ghost} names. The option may list a name for each member, and the name of
   * a class stands for the member with this leg's number. Models name a charged boson whichever
   * sign they mean, so the result has the sign of this leg's charge.
   *
   * @param legs the candidates, of which each stands for its antiparticle too
   * @param values gives the values of charges
   */
  public Optional<Leg> vectorAmong(Collection<Leg> legs, Function<Expr, Complex> values) {
    List<Expr> names =
        field
            .options()
            .getOrDefault(field.isGoldstone() ? "Goldstone" : "Ghost", Exprs.list())
            .items();
    if (names.isEmpty()) return Optional.empty();
    String name = names.get(Math.min(member, names.size()) - 1).text();
    for (Leg leg : legs) {
      if (leg.field.kind() != FieldKind.VECTOR) continue;
      for (boolean bar : List.of(false, true)) {
        Leg named = new Leg(leg.field, leg.member, bar);
        if (name.equals(named.symbol())
            || (leg.member == member && name.equals(new Leg(leg.field, 0, bar).symbol()))) {
          double product = charge(field, values) * charge(leg.field, values);
          boolean opposite = product == 0 ? bar : product < 0;
          return Optional.of(
              new Leg(leg.field, leg.member, opposite != anti && !leg.field.selfConjugate()));
        }
      }
    }
    return Optional.empty();
  }

  private static double charge(FieldClass field, Function<Expr, Complex> values) {
    Expr charge = field.quantumNumbers().get("Q");
    return charge == null ? 0 : values.apply(charge).re();
  }

  @Override
  public String toString() {
    return name();
  }
}
