package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.notation.Notation;
import org.feynix.rules.internal.notation.Vocabulary;
import org.feynix.rules.internal.validity.Validation;
import org.feynix.rules.internal.vertex.Selection;
import org.feynix.rules.internal.writing.Writer;
import org.osgi.service.component.annotations.Component;

/** The script functions that build Lagrangians and take them apart. */
@Component
public final class LagrangianFunctions implements LanguageFunction {
  private static final Map<String, Predicate<Term>> PARTS =
      Map.of(
          "ExpandIndices", term -> true,
          "ApplyDefinitions", term -> true,
          "SelectFieldContent", term -> true,
          "GetQuadraticTerms", term -> term.fields().size() == 2,
          "GetKineticTerms", term -> term.fields().size() == 2 && hasDerivative(term),
          "GetMassTerms", term -> term.fields().size() == 2 && !hasDerivative(term),
          "GetInteractionTerms", term -> term.fields().size() > 2);

  /** With these, FeynRules prepares terms for its own use. */
  private static final Set<String> IDLE_OPTIONS = Set.of("SymmetryFactor", "StandAlone", "Fields");

  private static final Set<String> NAMES =
      Stream.of(
              Notation.FUNCTIONS,
              PARTS.keySet(),
              Set.of(
                  "OptimizeIndex",
                  "Tonc",
                  Unbroken.WRITE_OUT,
                  "Eps",
                  "IndexDelta",
                  "MajoranaPhase"))
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  private static boolean hasDerivative(Term term) {
    return term.factors().stream().anyMatch(factor -> factor.head().derivatives() > 0);
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    if (Notation.FUNCTIONS.contains(call.name())) return new Notation(session).apply(call.call());
    if (call.call().is("Eps") || call.call().is("IndexDelta", 2)) return component(call.call());
    Vocabulary vocabulary = Vocabulary.of(session);
    if (call.call().is("ExpandIndices")
        && !vocabulary.hasModel()
        && call.argument(0) instanceof Call list
        && list.is("List")) {
      return Optional.of(list.map(item -> call.call().with(0, item)));
    }
    if (call.call().is("ExpandIndices", 1)
        && !vocabulary.hasModel()
        && isFormula(call.argument(0), session)) {
      return Optional.of(Exprs.call("Expand", call.argument(0)));
    }
    if (!vocabulary.hasModel() || !call.call().is(call.name()) || call.call().args().isEmpty()) {
      return Optional.empty();
    }
    Expr first = call.call().arg(0);
    return switch (call.name()) {
      case "IndexDelta" -> Optional.empty();
      case "MajoranaPhase" ->
          vocabulary
              .field(first)
              .map(
                  found ->
                      found.field().type().options().getOrDefault("MajoranaPhase", Rational.ZERO));
      default -> Optional.of(expand(call, Algebra.of(session), first));
    };
  }

  /** Whether there is no need to wait for the model: no index is a name, and no name a field's. */
  private static boolean isFormula(Expr expression, Session session) {
    Set<String> declared =
        session
            .evaluate(Exprs.list(symbol("M$ClassesDescription"), symbol("M$Superfields")))
            .symbols();
    return Formulas.leaves(expression).stream()
        .allMatch(
            leaf ->
                !declared.contains(leaf.name())
                    && !declared.contains(leaf.name().replaceFirst("bar$", ""))
                    && leaf.args().stream().allMatch(index -> index.intValue().isPresent()));
  }

  private static Optional<Expr> component(Call tensor) {
    List<OptionalInt> values =
        tensor.args().stream()
            .map(index -> (index.is("Index", 2) ? index.arg(1) : index).intValue())
            .toList();
    if (values.size() < 2 || values.stream().anyMatch(OptionalInt::isEmpty)) {
      return Optional.empty();
    }
    int parity = Indices.parity(values.stream().mapToInt(OptionalInt::getAsInt).toArray());
    return Optional.of(integer(tensor.is("Eps") ? parity : 1 - Math.abs(parity)));
  }

  private static Expr expand(Invocation call, Algebra algebra, Expr expression) {
    if (expression instanceof Call list && list.is("List")) {
      return list.map(item -> expand(call, algebra, item));
    }
    Sum sum = algebra.read(expression);
    if (!PARTS.containsKey(call.name())) {
      Writer.Style style =
          switch (call.name()) {
            case "Tonc" -> Writer.Style.CANONICAL;
            case "OptimizeIndex" -> Writer.Style.BILINEARS;
            default -> Writer.Style.GRASSMANN_BASIS;
          };
      // Fixed names let equal terms cancel; new ones let results be multiplied.
      boolean fixedNames = call.name().equals("OptimizeIndex") || call.arguments().size() > 1;
      return algebra.writer().write(sum, fixedNames, style).orElse(expression);
    }
    algebra.culprits().noteOrigins(sum);
    Map<String, Expr> options = call.options();
    for (String option : options.keySet()) {
      if (Selection.OPTIONS.contains(option) || IDLE_OPTIONS.contains(option)) continue;
      // Models call these functions, and FeynRules passes over a misspelt option.
      algebra
          .culprits()
          .departure(
              symbol(option),
              call.call(),
              call.name()
                  + " has no option "
                  + option
                  + ", so it has no effect"
                  + Spelling.hint(option, Selection.OPTIONS));
    }
    if (call.name().equals("SelectFieldContent")) options.put("SelectParticles", call.argument(1));
    Selection selection = new Selection(algebra, options, algebra.session().reporter());
    Sum wanted =
        selection
            .expanded(sum, type -> selection.expandsAllFlavours() || selection.expands(type))
            .filter(Objects.requireNonNull(PARTS.get(call.name())).and(selection.terms(0)));
    Optional<Expr> written =
        algebra.writer().write(wanted, false).or(() -> algebra.writer().writeMatrix(wanted));
    if (written.isEmpty() && !List.of("ExpandIndices", "ApplyDefinitions").contains(call.name())) {
      new Validation(algebra, false, algebra.culprits()).check(wanted, 0);
    }
    return written.orElse(expression);
  }
}
