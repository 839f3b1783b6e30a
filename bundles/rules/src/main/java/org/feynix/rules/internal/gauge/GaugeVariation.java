package org.feynix.rules.internal.gauge;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Expansion;
import org.feynix.rules.internal.lagrangian.FreeIndices;

/**
 * The change of a Lagrangian in gauge eigenstates under an infinitesimal transformation of one
 * group. With D = ∂ − i s g A T, it is δφ = i s g α T φ, and δA has ∂α in addition.
 */
public final class GaugeVariation {
  /** The parameter α is a real scalar field with this name. */
  public static final String PARAMETER = "alpha$";

  /**
   * The change is taken to this order in gauge bosons, which covers four field strengths. Higher
   * orders only repeat the Jacobi identity, at great cost.
   */
  private static final int MOST_GAUGE_BOSONS = 4;

  private final Algebra algebra;
  private final GaugeGroup group;
  private final Map<String, Scalar> charges;
  private final Set<String> bosons;
  private final Set<Slot> conjugated;
  private final Scalar strength;
  private final Field parameter;
  private final Map<IndexType, Optional<Sum>> generators = new HashMap<>();

  /**
   * What a model that writes its covariant derivatives out is free to choose.
   *
   * @param sign s
   * @param conjugated the slots that are in the conjugate representation, as in Φ → U Φ V†
   */
  public record Convention(int sign, Set<Slot> conjugated) {}

  /** An index of a class. */
  public record Slot(String field, int position) {}

  /** {@code charges} are those of the classes under an abelian group. */
  public GaugeVariation(
      Algebra algebra, GaugeGroup group, Map<String, Scalar> charges, Convention convention) {
    this.conjugated = convention.conjugated();
    this.algebra = algebra;
    this.group = group;
    this.charges = charges;
    this.bosons =
        algebra.model().gaugeGroups().stream().map(GaugeGroup::boson).collect(Collectors.toSet());

    this.strength =
        algebra.scalar(group.coupling()).times(Scalar.I).times(Rational.of(convention.sign()));
    Particle only =
        new Particle(PARAMETER, PARAMETER, PARAMETER, 0, Rational.ZERO, Rational.ZERO, "", "");
    this.parameter =
        new Field(
            new FieldClass(
                PARAMETER,
                FieldKind.SCALAR,
                true,
                false,
                group.adjoint().stream().toList(),
                -1,
                List.of(only),
                Map.of(),
                Map.of()),
            0,
            false,
            false);
  }

  /** The slots that a group acts on in classes that are matrices, with two gauge indices. */
  public static List<Slot> matrixSlots(Model model, GaugeGroup group) {
    List<Slot> slots = new ArrayList<>();
    for (FieldClass field : model.classes().values()) {
      long rank =
          field.indices().stream()
              .filter(
                  type ->
                      type.colour() == 1
                          && model.gaugeGroups().stream()
                              .anyMatch(other -> other.generators().containsKey(type)))
              .count();
      for (int position = field.indices().size() - 1; position >= 0 && rank > 1; position--) {
        if (group.generators().containsKey(field.indices().get(position))) {
          slots.add(new Slot(field.name(), position));
        }
      }
    }
    return slots;
  }

  /** Whether all indices of a term are contracted, and no field hides in its coefficient. */
  public static boolean isDefinite(Algebra algebra, Term term, Scalar coefficient) {
    return term.indices().noneMatch(Indices::isFree)
        && algebra.coefficients().unknowns(coefficient).stream()
            .noneMatch(algebra.vocabulary()::hasField);
  }

  /** The change of a sum, with the definitions of all but the fields applied. */
  public Sum of(Sum lagrangian) {
    Sum.Builder change = algebra.sum();
    lagrangian
        .terms()
        .forEach(
            (term, coefficient) -> {
              long order =
                  term.fields().stream().filter(field -> bosons.contains(name(field))).count();
              for (int position = 0; position < term.factors().size(); position++) {
                Factor factor = term.factors().get(position);
                if (!factor.head().isField()) continue;
                if (order <= MOST_GAUGE_BOSONS) rotate(term, position, coefficient, change);
                if (order <= MOST_GAUGE_BOSONS + 1 && name(factor).equals(group.boson())) {
                  Factor shift =
                      alpha(group.adjoint().isPresent() ? factor.index(1) : 0)
                          .derivative(factor.index(0));
                  for (int mu : derivatives(factor)) shift = shift.derivative(mu);
                  change.add(term.replaced(position, List.of(shift)), coefficient);
                }
              }
            });
    return Expansion.keepingFields(algebra).physical(change.build(), type -> false);
  }

  private static String name(Factor field) {
    return field.head().asField().type().name();
  }

  private static int[] derivatives(Factor field) {
    return field.indices().skip((long) field.rank() - field.head().derivatives()).toArray();
  }

  private Factor alpha(int adjoint) {
    return new Factor(
        Head.field(parameter, 0), group.adjoint().isPresent() ? new int[] {adjoint} : new int[0]);
  }

  /** A conjugate field has the generator −Tᵀ. */
  private void rotate(Term term, int position, Scalar coefficient, Sum.Builder change) {
    Factor factor = term.factors().get(position);
    Field field = factor.head().asField();
    Scalar weight = coefficient.times(field.isAnti() ? strength.negate() : strength);
    int[] own = factor.indices().limit(field.type().indices().size()).toArray();
    Scalar charge = charges.getOrDefault(name(factor), Scalar.ZERO);
    if (!charge.isZero()) leibniz(term, position, own, 0, List.of(), weight.times(charge), change);
    int adjoint = -term.summed() - 1;
    int inner = adjoint - 1;
    for (int slot = 0; slot < own.length; slot++) {
      Optional<Sum> generator =
          generators.computeIfAbsent(field.type().indices().get(slot), this::generator);
      if (generator.isEmpty()) continue;
      int[] rotated = own.clone();
      rotated[slot] = inner;
      boolean opposite = conjugated.contains(new Slot(name(factor), slot));
      Scalar signed = opposite ? weight.negate() : weight;
      int[] slots =
          field.isAnti() != opposite
              ? new int[] {adjoint, inner, own[slot]}
              : new int[] {adjoint, own[slot], inner};
      generator
          .get()
          .terms()
          .forEach(
              (matrix, entry) -> {
                Term filled =
                    matrix
                        .shifted(-inner)
                        .map(
                            index ->
                                FreeIndices.isPlaceholder(index)
                                    ? slots[Indices.numberOfFree(index)]
                                    : index);
                leibniz(
                    term,
                    position,
                    rotated,
                    adjoint,
                    filled.factors(),
                    signed.times(entry),
                    change);
              });
    }
  }

  /** Replaces a field by α times the rotated one, with its derivatives shared in every way. */
  private void leibniz(
      Term term,
      int position,
      int[] rotated,
      int adjoint,
      List<Factor> matrix,
      Scalar coefficient,
      Sum.Builder change) {
    Factor factor = term.factors().get(position);
    int[] derivatives = derivatives(factor);
    for (int onAlpha = 0; onAlpha < 1 << derivatives.length; onAlpha++) {
      Factor alpha = alpha(adjoint);
      Factor field = new Factor(Head.field(factor.head().asField(), 0), rotated);
      for (int i = 0; i < derivatives.length; i++) {
        if ((onAlpha >> i & 1) == 1) {
          alpha = alpha.derivative(derivatives[i]);
        } else {
          field = field.derivative(derivatives[i]);
        }
      }
      change.add(
          term.replaced(position, Stream.concat(matrix.stream(), Stream.of(alpha, field)).toList()),
          coefficient);
    }
  }

  /**
   * Tᵃ_ij on placeholders. QCD acts on triplets and sextets even if the group does not list them.
   */
  private Optional<Sum> generator(IndexType type) {
    if (group.adjoint().isEmpty()) return Optional.empty();
    List<Expr> slots =
        IntStream.range(0, 3)
            .mapToObj(slot -> algebra.names().name(FreeIndices.placeholder(slot)))
            .toList();
    if (group.adjoint().get().equals(type)) {
      return Optional.of(
          algebra.read(
              times(negate(Exprs.I), call(group.structureConstant().orElseThrow(), slots))));
    }
    boolean coloured = group.adjoint().get().colour() == 8 && type.colour() > 1;
    return Optional.ofNullable(group.generators().get(type))
        .or(() -> Optional.of(type.colour() == 3 ? "T" : "T6").filter(name -> coloured))
        .map(name -> algebra.read(call(name, slots)));
  }
}
