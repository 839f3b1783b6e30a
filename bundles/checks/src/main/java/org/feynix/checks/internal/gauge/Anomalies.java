package org.feynix.checks.internal.gauge;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.times;
import static org.feynix.api.vertex.InternalIndices.degree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.feynix.algebra.colour.Representations;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Charges;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/**
 * The triangle anomalies of the gauge groups, and Witten's of SU(2). They are warnings, because a
 * simplified model leaves out the heavy fermions that cancel them.
 */
@Component(service = Check.class)
public final class Anomalies extends BuiltIn {
  public Anomalies() {
    super("anomalies", "The gauge anomalies of the chiral fermions cancel");
  }

  /**
   * A class of fermions; {@code weight} is its number of left-handed states less right-handed ones.
   */
  private record Multiplet(FieldClass field, int weight) {}

  @Override
  public void examine(Examination exam) {
    Model model = exam.model();
    List<Multiplet> fermions =
        model.classes().values().stream()
            .filter(
                field ->
                    field.kind().twiceSpin() == 1
                        && exam.request().variation().propagating().contains(field))
            .map(
                field ->
                    new Multiplet(
                        field,
                        chirality(exam, field)
                            * field.indices().stream()
                                .skip(1)
                                .mapToInt(IndexType::size)
                                .reduce(1, Math::multiplyExact)))
            .filter(multiplet -> multiplet.weight() != 0)
            .toList();
    List<GaugeGroup> abelian =
        model.gaugeGroups().stream().filter(group -> group.charge().isPresent()).toList();
    for (int i = 0; i < abelian.size(); i++) {
      GaugeGroup a = abelian.get(i);
      sum(exam, fermions, a, a.name() + "-gravity-gravity", field -> charge(exam, a, field));
      for (int j = 0; j <= i; j++) {
        for (GaugeGroup c : abelian.subList(0, j + 1)) {
          GaugeGroup b = abelian.get(j);
          sum(
              exam,
              fermions,
              a,
              a.name() + "-" + b.name() + "-" + c.name(),
              field -> charge(exam, a, field) * charge(exam, b, field) * charge(exam, c, field));
        }
      }
    }
    for (GaugeGroup group : model.gaugeGroups()) {
      if (group.adjoint().isEmpty()) continue;
      String twice = "-" + group.name() + "-" + group.name();
      for (GaugeGroup a : abelian) {
        sum(
            exam,
            fermions,
            a,
            a.name() + twice,
            field ->
                charge(exam, a, field) * perState(group, field, type -> dynkinIndex(group, type)));
      }
      if (degree(group) > 2) {
        sum(
            exam,
            fermions,
            group,
            group.name() + twice,
            field -> perState(group, field, type -> cubicIndex(group, type)));
      } else if (degree(group) == 2) {
        double doublets =
            fermions.stream()
                .mapToDouble(
                    multiplet ->
                        2
                            * Math.abs(multiplet.weight())
                            * perState(group, multiplet.field(), type -> dynkinIndex(group, type)))
                .sum();
        if (Math.round(doublets) % 2 == 1) {
          exam.report(
              Severity.WARNING,
              exam.locate(group.name()),
              group.name() + " has an odd number of chiral doublets, and so Witten's anomaly");
        }
      }
    }
  }

  private static void sum(
      Examination exam,
      List<Multiplet> fermions,
      GaugeGroup group,
      String triangle,
      ToDoubleFunction<FieldClass> perState) {
    double total = 0;
    List<String> shares = new ArrayList<>();
    for (Multiplet multiplet : fermions) {
      double share = multiplet.weight() * perState.applyAsDouble(multiplet.field());
      total += share;
      if (share != 0) shares.add(multiplet.field().name() + " " + Numbers.show(share));
    }
    if (Double.isNaN(total)) {
      exam.report(
          Severity.NOTE,
          exam.locate(group.name()),
          "the anomaly " + triangle + " is not checked, as a charge or representation is unknown");
    } else if (Math.abs(total) > SLIGHT) {
      exam.report(
          Severity.WARNING,
          exam.locate(group.name()),
          "the anomaly "
              + triangle
              + " is "
              + Numbers.show(total)
              + ", from "
              + Numbers.some(shares));
    }
  }

  /** 1 for a left-handed fermion, −1 for a right-handed one, 0 if it has both parts. */
  private static int chirality(Examination exam, FieldClass field) {
    if (field.kind().isWeyl()) return field.indices().get(0).equals(IndexType.SPIN_LEFT) ? 1 : -1;
    if (field.physical()) return 0;
    Session session = exam.session();
    List<Expr> indices =
        field.indices().stream()
            .map(
                type ->
                    type.isSpacetime() || type.colour() > 1
                        ? session.unique("i")
                        : (Expr) Rational.ONE)
            .toList();
    ToIntFunction<String> lacks =
        projector ->
            session
                    .evaluate(
                        call(
                            "ExpandIndices",
                            times(
                                call(projector, session.unique("s"), indices.get(0)),
                                call(field.name(), indices))))
                    .equals(Rational.ZERO)
                ? 1
                : 0;
    return lacks.applyAsInt("ProjP") - lacks.applyAsInt("ProjM");
  }

  private static double charge(Examination exam, GaugeGroup group, FieldClass field) {
    return Charges.of(exam.model(), group, field)
        .map(charge -> exam.numbers().of(charge.replace(exam.model()::resolve)).re())
        .orElse(0.0);
  }

  /** An index of a representation, shared out among its states. */
  private static double perState(
      GaugeGroup group, FieldClass field, ToDoubleFunction<IndexType> index) {
    return field.indices().stream()
        .filter(
            type ->
                group.generators().containsKey(type) || group.adjoint().orElseThrow().equals(type))
        .mapToDouble(type -> index.applyAsDouble(type) / type.size())
        .sum();
  }

  private static double number(Optional<Rational> index) {
    return index.map(Rational::doubleValue).orElse(Double.NaN);
  }

  private static double dynkinIndex(GaugeGroup group, IndexType type) {
    return number(Representations.dynkinIndex(degree(group), type.size()));
  }

  /**
   * Of two representations of one size, the one that is not Colour, or is listed second, is the
   * conjugate.
   */
  private static double cubicIndex(GaugeGroup group, IndexType type) {
    double index = number(Representations.cubicIndex(degree(group), type.size()));
    if (index == 0) return 0;
    boolean first =
        group.adjoint().orElseThrow().colour() == 8
            ? type.colour() > 1
            : group.generators().keySet().stream()
                .filter(other -> other.size() == type.size())
                .findFirst()
                .orElseThrow()
                .equals(type);
    return first ? index : -index;
  }
}
