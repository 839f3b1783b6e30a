package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;
import org.feynix.rules.internal.lagrangian.GaugeVariation;
import org.feynix.rules.internal.lagrangian.GaugeVariation.Convention;
import org.feynix.rules.internal.lagrangian.GaugeVariation.Slot;
import org.feynix.rules.internal.lagrangian.PlaneWaves;
import org.osgi.service.component.annotations.Component;

/**
 * What the checks need to know of a Lagrangian in gauge eigenstates. {@code
 * GaugeVariation$[Hold[parts...], {group -> {class -> charge, ...}, ...}]} evaluates each part with
 * the definitions of the fields held back, and returns three lists:
 *
 * <ul>
 *   <li>the classes that have a kinetic term;
 *   <li>{@code {part, reason}} for what could not be varied;
 *   <li>{@code {group, {classes}, derivatives, {factors}, atInputs, {{part, term, {symbols}},
 *       ...}}} for each piece of the change that does not vanish, with the parameters that are
 *       factors of it, whether it cancels for the present inputs, and a term of each part that it
 *       comes from.
 * </ul>
 *
 * Names are strings, and parts count from 0. Terms with ghosts are left out.
 */
@Component
public final class GaugeFunctions implements LanguageFunction {
  private static final double ROUNDING = 1e-12;

  /** Terms of the change that can cancel each other. */
  private record Piece(List<String> content, int derivatives) {}

  @Override
  public Set<String> names() {
    return Set.of("GaugeVariation$");
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Algebra algebra = Algebra.of(call.session());
    List<Sum> parts = new ArrayList<>();
    Set<Expr> skipped = new LinkedHashSet<>();
    for (Expr source : call.call().arg(0).args()) {
      int number = parts.size();
      parts.add(
          inGaugeBasis(
              algebra, source, reason -> skipped.add(list(integer(number), new Text(reason)))));
    }
    List<Expr> violations = new ArrayList<>();
    for (GaugeGroup group : algebra.model().gaugeGroups()) {
      try {
        Map<String, Scalar> charges = new HashMap<>();
        call.call().arg(1).args().stream()
            .filter(entry -> entry.arg(0).text().equals(group.name()))
            .flatMap(entry -> entry.arg(1).args().stream())
            .forEach(entry -> charges.put(entry.arg(0).text(), algebra.scalar(entry.arg(1))));
        violations.addAll(fewestViolations(algebra, group, charges, parts));
      } catch (FeynixException e) {
        call.session().checkpoint();
        skipped.add(list(integer(-1), new Text("under " + group.name() + ", " + e.getMessage())));
      }
    }
    Stream<String> kinetic =
        parts.stream()
            .flatMap(part -> part.terms().keySet().stream())
            .filter(term -> term.fields().size() == 2 && derivatives(term) > 0)
            .flatMap(term -> classes(term).stream());
    return Optional.of(list(texts(kinetic), list(List.copyOf(skipped)), list(violations)));
  }

  /** The functions that would put in physical fields only write out indices, or do nothing. */
  private static Sum inGaugeBasis(Algebra algebra, Expr source, Consumer<String> skipped) {
    Expr terms = symbol("terms$");
    Expr pattern = call("Pattern", terms, call("Blank"));
    Expr rest = call("BlankNullSequence");
    Expr held =
        call(
            "Block",
            list(symbol("ExpandIndices"), symbol("WeylToDirac"), symbol("Print")),
            call(
                "CompoundExpression",
                call("SetDelayed", call("ExpandIndices", pattern, rest), call("WeylBasis$", terms)),
                call("SetDelayed", call("WeylToDirac", pattern, rest), terms),
                call("SetDelayed", call("Print", rest), Exprs.NULL),
                source));
    Sum.Builder kept = algebra.sum();
    try {
      Expr value =
          plus(algebra.session().evaluate(held).items())
              .replace(
                  part -> Optional.<Expr>of(Rational.ZERO).filter(zero -> part.isSymbol("FR$CT")));
      algebra
          .read(value)
          .terms()
          .forEach(
              (term, coefficient) -> {
                if (term.fields().stream()
                    .anyMatch(field -> field.head().asField().type().kind() == FieldKind.GHOST)) {
                  return;
                }
                if (GaugeVariation.isDefinite(algebra, term, coefficient)) {
                  kept.addCanonical(term, coefficient);
                } else {
                  skipped.accept(
                      "it has terms whose indices or fields are definite only in mass eigenstates");
                }
              });
    } catch (FeynixException e) {
      algebra.session().checkpoint();
      skipped.accept("in gauge eigenstates, " + e.getMessage());
    }
    return kept.build();
  }

  /**
   * Other conventions than that of {@code DC} are tried where it fails, and kept if they fit
   * better.
   */
  private static List<Expr> fewestViolations(
      Algebra algebra, GaugeGroup group, Map<String, Scalar> charges, List<Sum> parts) {
    Function<Convention, List<Expr>> attempt =
        convention ->
            violations(
                algebra, group, new GaugeVariation(algebra, group, charges, convention), parts);
    Convention best =
        new Convention(
            algebra.session().evaluate(symbol("FR$DSign")).intValue().orElse(1), Set.of());
    List<Expr> found = attempt.apply(best);
    if (found.stream().anyMatch(violation -> !violation.arg(2).equals(Rational.ZERO))) {
      Convention opposite = new Convention(-best.sign(), Set.of());
      List<Expr> other = attempt.apply(opposite);
      if (other.size() < found.size()) {
        best = opposite;
        found = other;
      }
    }
    for (Slot slot : GaugeVariation.matrixSlots(algebra.model(), group)) {
      if (found.stream()
          .noneMatch(violation -> violation.arg(1).args().contains(new Text(slot.field())))) {
        continue;
      }
      Convention changed =
          new Convention(
              best.sign(),
              Stream.concat(best.conjugated().stream(), Stream.of(slot))
                  .collect(Collectors.toSet()));
      List<Expr> other = attempt.apply(changed);
      if (other.size() < found.size()) {
        best = changed;
        found = other;
      }
    }
    return found;
  }

  private static List<Expr> violations(
      Algebra algebra, GaugeGroup group, GaugeVariation variation, List<Sum> parts) {
    Map<Piece, Map<Integer, Map<Term, Scalar>>> pieces = new LinkedHashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      for (Map.Entry<Term, Scalar> entry : variation.of(parts.get(part)).terms().entrySet()) {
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
    List<Expr> violations = new ArrayList<>();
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
          List<Expr> sources = new ArrayList<>();
          byPart.forEach(
              (part, terms) -> sources.add(source(algebra, part, parts.get(part), terms, group)));
          violations.add(
              list(
                  new Text(group.name()),
                  list(classes(sample).stream().map(Text::new).toList()),
                  integer(piece.derivatives()),
                  texts(
                      byPart.values().stream()
                          .flatMap(terms -> terms.values().stream())
                          .flatMap(GaugeFunctions::factors)),
                  Exprs.bool(atInputs.size() > 0 && atInputs.remainder() < remainder / 100),
                  list(sources)));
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
  private static Expr source(
      Algebra algebra, int number, Sum part, Map<Term, Scalar> change, GaugeGroup group) {
    Term sample = change.keySet().iterator().next();
    List<String> rotated = new ArrayList<>(PlaneWaves.content(sample));
    rotated.remove(GaugeVariation.PARAMETER);
    List<String> shifted =
        Stream.concat(rotated.stream(), Stream.of(group.boson())).sorted().toList();
    Set<String> clues = new HashSet<>();
    change.forEach(
        (term, coefficient) -> clues.addAll(written(algebra, term, coefficient).symbols()));
    Expr term =
        part.terms().entrySet().stream()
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
    return list(integer(number), new Text(term.toString()), texts(term.symbols().stream()));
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

  private static List<String> classes(Term term) {
    return term.fields().stream()
        .map(field -> field.head().asField().type().name())
        .filter(name -> !name.equals(GaugeVariation.PARAMETER))
        .toList();
  }

  private static Expr texts(Stream<String> names) {
    return list(names.distinct().map(Text::new).toList());
  }
}
