package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.lagrangian.Variation.Violation;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.gauge.GaugeVariation;
import org.feynix.rules.internal.gauge.GaugeVariation.Convention;
import org.feynix.rules.internal.gauge.GaugeVariation.Slot;
import org.feynix.rules.internal.gauge.PlaneWaves;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;

/** Varies the parts of a Lagrangian, in gauge eigenstates, under each gauge group. */
final class Variations {

  private static final double ROUNDING = 1e-12;

  private final Algebra algebra;
  private final List<Part> parts;
  private final List<Sum> sums = new ArrayList<>();
  private final Map<Optional<Part>, Set<String>> gaps = new LinkedHashMap<>();

  /** Terms of the change that can cancel each other. */
  private record Piece(List<String> content, int derivatives) {}

  Variations(Algebra algebra, List<Part> parts) {
    this.algebra = algebra;
    this.parts = parts;
  }

  Variation vary(BiFunction<GaugeGroup, FieldClass, Optional<Expr>> declared) {
    for (Part part : parts) {
      sums.add(inGaugeBasis(part.source(), reason -> skip(Optional.of(part), reason)));
    }
    List<Violation> violations = new ArrayList<>();
    for (GaugeGroup group : algebra.model().gaugeGroups()) {
      try {
        Map<String, Scalar> charges = new HashMap<>();
        for (FieldClass field : algebra.model().classes().values()) {
          declared
              .apply(group, field)
              .map(algebra.session()::evaluate)
              .ifPresent(charge -> charges.put(field.name(), algebra.scalar(charge)));
        }
        violations.addAll(fewestViolations(group, charges));
      } catch (FeynixException e) {
        algebra.budget().checkpoint();
        skip(Optional.empty(), "under " + group.name() + ", " + e.getMessage());
      }
    }
    return new Variation(
        Unbroken.propagating(sums).stream()
            .filter(algebra.model().classes()::containsValue)
            .collect(Collectors.toSet()),
        gaps.entrySet().stream()
            .map(gap -> new Variation.Gap(gap.getKey(), String.join("; ", gap.getValue())))
            .toList(),
        List.copyOf(violations));
  }

  private void skip(Optional<Part> part, String reason) {
    gaps.computeIfAbsent(part, key -> new LinkedHashSet<>()).add(reason);
  }

  private Sum inGaugeBasis(Expr source, Consumer<String> skipped) {
    Sum.Builder kept = algebra.sum();
    try {
      Unbroken.terms(algebra, source)
          .terms()
          .forEach(
              (term, coefficient) -> {
                if (GaugeVariation.isDefinite(algebra, term, coefficient)) {
                  kept.addCanonical(term, coefficient);
                } else {
                  skipped.accept(
                      "it has terms whose indices or fields are definite only in mass eigenstates");
                }
              });
    } catch (FeynixException e) {
      algebra.budget().checkpoint();
      skipped.accept("in gauge eigenstates, " + e.getMessage());
    }
    return kept.build();
  }

  /**
   * Other conventions than that of {@code DC} are tried where it fails, and kept if they fit
   * better.
   */
  private List<Violation> fewestViolations(GaugeGroup group, Map<String, Scalar> charges) {
    Function<Convention, List<Violation>> attempt =
        convention -> violations(group, new GaugeVariation(algebra, group, charges, convention));
    Convention best =
        new Convention(
            algebra.session().evaluate(symbol("FR$DSign")).intValue().orElse(1), Set.of());
    List<Violation> found = attempt.apply(best);
    if (found.stream().anyMatch(violation -> violation.derivatives() != 0)) {
      Convention opposite = new Convention(-best.sign(), Set.of());
      List<Violation> other = attempt.apply(opposite);
      if (other.size() < found.size()) {
        best = opposite;
        found = other;
      }
    }
    for (Slot slot : GaugeVariation.matrixSlots(algebra.model(), group)) {
      if (found.stream()
          .flatMap(violation -> violation.classes().stream())
          .noneMatch(field -> field.name().equals(slot.field()))) {
        continue;
      }
      Convention changed =
          new Convention(
              best.sign(),
              Stream.concat(best.conjugated().stream(), Stream.of(slot))
                  .collect(Collectors.toSet()));
      List<Violation> other = attempt.apply(changed);
      if (other.size() < found.size()) {
        best = changed;
        found = other;
      }
    }
    return found;
  }

  private List<Violation> violations(GaugeGroup group, GaugeVariation variation) {
    Map<Piece, Map<Integer, Map<Term, Scalar>>> pieces = new LinkedHashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      for (Map.Entry<Term, Scalar> entry : variation.of(sums.get(part)).terms().entrySet()) {
        pieces
            .computeIfAbsent(
                new Piece(PlaneWaves.content(entry.getKey()), derivatives(entry.getKey())),
                key -> new LinkedHashMap<>())
            .computeIfAbsent(part, key -> new LinkedHashMap<>())
            .put(entry.getKey(), entry.getValue());
      }
    }
    // The last test point is near the inputs, and has no parameter that is zero by chance.
    List<Formulas> points = algebra.model().testPoints();
    PlaneWaves generic =
        new PlaneWaves(algebra, points.get(points.size() - 1)::evaluate, group.boson());
    PlaneWaves present = new PlaneWaves(algebra, algebra.model()::value, group.boson());
    List<Violation> violations = new ArrayList<>();
    pieces.forEach(
        (piece, byPart) -> {
          Map<Integer, PlaneWaves.Action> actions = new LinkedHashMap<>();
          byPart.forEach((part, terms) -> actions.put(part, action(generic, terms)));
          double remainder = total(actions.values().stream()).remainder();
          if (!(remainder > ROUNDING)) return;
          PlaneWaves.Action atInputs =
              total(byPart.values().stream().map(terms -> action(present, terms)));
          actions.values().removeIf(action -> action.remainder() <= ROUNDING);
          byPart.keySet().retainAll(actions.keySet());
          if (byPart.isEmpty()) return;
          Term sample = byPart.values().iterator().next().keySet().iterator().next();
          violations.add(
              new Violation(
                  group,
                  classes(sample),
                  piece.derivatives(),
                  byPart.values().stream()
                      .flatMap(terms -> terms.values().stream())
                      .flatMap(Variations::factors)
                      .collect(Collectors.toSet()),
                  atInputs.size() > 0 && atInputs.remainder() < remainder / 100,
                  byPart.entrySet().stream()
                      .map(part -> source(part.getKey(), part.getValue(), group))
                      .toList()));
        });
    return violations;
  }

  private static PlaneWaves.Action action(PlaneWaves waves, Map<Term, Scalar> terms) {
    return total(
        terms.entrySet().stream().map(entry -> waves.of(entry.getKey(), entry.getValue())));
  }

  private static PlaneWaves.Action total(Stream<PlaneWaves.Action> actions) {
    return actions.reduce(PlaneWaves.Action.ZERO, PlaneWaves.Action::plus);
  }

  /** The term of a part that a piece of its change most likely comes from. */
  private Variation.Source source(int number, Map<Term, Scalar> change, GaugeGroup group) {
    Term sample = change.keySet().iterator().next();
    List<String> rotated = new ArrayList<>(PlaneWaves.content(sample));
    rotated.remove(GaugeVariation.PARAMETER);
    List<String> shifted =
        Stream.concat(rotated.stream(), Stream.of(group.boson())).sorted().toList();
    Set<String> clues = new HashSet<>();
    change.forEach(
        (term, coefficient) -> clues.addAll(written(algebra, term, coefficient).symbols()));
    Expr term =
        sums.get(number).terms().entrySet().stream()
            .filter(
                entry -> {
                  List<String> content = PlaneWaves.content(entry.getKey());
                  int missing = derivatives(sample) - derivatives(entry.getKey());
                  return content.equals(rotated)
                      ? missing == 0
                      : missing == 1 && content.equals(shifted);
                })
            .map(entry -> written(algebra, entry.getKey(), entry.getValue()))
            .min(
                Comparator.comparingLong(
                    candidate ->
                        candidate.symbols().stream()
                            .filter(
                                name ->
                                    algebra.model().parameters().containsKey(name)
                                        && !clues.contains(name))
                            .count()))
            .orElseThrow();
    return new Variation.Source(parts.get(number), term.toString(), term.symbols());
  }

  private static Expr written(Algebra algebra, Term term, Scalar coefficient) {
    return Culprits.asWritten(
        times(coefficient.terms().get(0).toExpr(), algebra.writer().write(term)));
  }

  private static Stream<String> factors(Scalar coefficient) {
    return coefficient.atoms().stream()
        .filter(atom -> coefficient.byPowersOf(atom).lastKey() > 0)
        .flatMap(atom -> atom.symbols().stream());
  }

  private static int derivatives(Term term) {
    return term.factors().stream().mapToInt(factor -> factor.head().derivatives()).sum();
  }

  /** The parameter of the transformation is no class of the model. */
  private List<FieldClass> classes(Term term) {
    return term.fields().stream()
        .map(field -> field.head().asField().type().name())
        .flatMap(name -> Stream.ofNullable(algebra.model().classes().get(name)))
        .toList();
  }
}
