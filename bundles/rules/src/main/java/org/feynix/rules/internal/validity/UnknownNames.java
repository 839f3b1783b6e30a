package org.feynix.rules.internal.validity;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;
import org.feynix.rules.internal.lagrangian.Expansion;
import org.feynix.rules.internal.notation.Notation;
import org.feynix.rules.internal.notation.Vocabulary;

/**
 * Decides whether the terms with an unknown name may be passed over. The name may be a misspelt
 * field, and then a vertex would be lost; published models have slips that lose none.
 */
final class UnknownNames {
  /** A product of a Lagrangian whose coefficient has the {@code unknowns}. */
  record Use(Term term, Scalar coefficient, List<Expr> unknowns) {
    List<Field> fields() {
      return term.fields().stream().map(factor -> factor.head().asField()).toList();
    }
  }

  private final Algebra algebra;
  private final Vocabulary vocabulary;
  private final Map<Term, Scalar> terms;
  private final int legs;
  private final Set<String> ghosts = new HashSet<>();

  /** A term of {@code terms} is an interaction if it has at least {@code legs} fields. */
  UnknownNames(Algebra algebra, Map<Term, Scalar> terms, List<Use> uses, int legs) {
    this.algebra = algebra;
    this.vocabulary = algebra.vocabulary();
    this.terms = terms;
    this.legs = legs;
    if (algebra.model().classes().values().stream()
        .noneMatch(type -> type.kind() == FieldKind.GHOST)) {
      uses.forEach(this::findGhosts);
    }
  }

  /**
   * Authors who remove the ghosts of a model often leave their Lagrangian. They show by a kinetic
   * term that is of second order, though the source has it as a product of anticommuting fields.
   */
  private void findGhosts(Use use) {
    if (!use.term().fields().isEmpty() || use.unknowns().size() != 2) return;
    List<String> names = use.unknowns().stream().map(unknown -> bare(unknown).name()).toList();
    boolean kinetic = use.unknowns().stream().mapToInt(UnknownNames::derivatives).sum() == 2;
    if (kinetic && names.stream().anyMatch(this::leadsChain)) ghosts.addAll(names);
  }

  static Expr unconjugated(Expr unknown) {
    return unknown.is("HC", 1) || unknown.is("Conjugate", 1)
        ? unconjugated(unknown.arg(0))
        : unknown;
  }

  private static boolean isDerivative(Expr expression) {
    return expression.is("del", 2) || expression.is("DC", 2);
  }

  private static Expr bare(Expr expression) {
    return isDerivative(expression) ? bare(expression.arg(0)) : expression;
  }

  private static int derivatives(Expr expression) {
    return isDerivative(expression) ? 1 + derivatives(expression.arg(0)) : 0;
  }

  private boolean leadsChain(String name) {
    return algebra.session().assignments().values().stream()
        .flatMap(List::stream)
        .anyMatch(
            assignment ->
                assignment.contains(
                    part -> part.is("Dot", 2) && bare(part.arg(0)).name().equals(name)));
  }

  /** What to tell the user, if all the uses of a name can be passed over. */
  Optional<String> excuse(Expr unknown, List<Use> uses) {
    Expr written = Culprits.asWritten(unconjugated(unknown));
    int most = uses.stream().mapToInt(use -> use.term().fields().size()).max().orElse(0);
    if (most >= legs) return Optional.empty();
    if (uses.stream()
        .flatMap(use -> use.unknowns().stream())
        .allMatch(other -> ghosts.contains(bare(other).name()))) {
      return Optional.of(
          "the model declares no ghosts, so the terms with "
              + bare(written).name()
              + " give no vertex");
    }
    if (uses.stream().allMatch(UnknownNames::hasTwoGhosts)) {
      return Optional.of(written + " is not declared; its terms have two ghosts, and are left out");
    }
    if (algebra.model().undefined().containsKey(unknown)) {
      return Optional.of(written + " has no value; its terms are quadratic, and give no vertex");
    }
    List<Use> longest = uses.stream().filter(use -> use.term().fields().size() == most).toList();
    boolean harmless =
        most > 0
            && (uses.stream().allMatch(use -> staysQuadratic(unknown, use))
                || (isConstant(unknown) && isMass(unknown, longest)));
    return Optional.of(
            written + " is not declared; its term is taken as quadratic, and gives no vertex")
        .filter(text -> harmless);
  }

  /** No amplitude at tree level has such a term. */
  private static boolean hasTwoGhosts(Use use) {
    return use.fields().size() == 2
        && use.fields().stream().allMatch(field -> field.type().kind() == FieldKind.GHOST);
  }

  /** Whether the term has too few fields, also if the name is read as the one that it resembles. */
  private boolean staysQuadratic(Expr unknown, Use use) {
    if (use.fields().size() + 1 >= legs
        || !use.unknowns().equals(List.of(unknown))
        || power(unknown, use) != 1) {
      return false;
    }
    if (unknown.args().size() == 1
        && Notation.FUNCTIONS.stream().anyMatch(unknown.name()::equalsIgnoreCase)) {
      return algebra.read(unknown.arg(0)).terms().entrySet().stream()
          .allMatch(
              inner ->
                  inner.getKey().fields().size() == 1
                      && algebra.coefficients().unknowns(inner.getValue()).isEmpty());
    }
    return unknown instanceof Symbol
        && use.fields().stream()
            .anyMatch(
                field ->
                    field.type().kind().hasSpinorIndex()
                        && !Spelling.hint(unknown.name(), Set.of(field.conjugate().name()))
                            .isEmpty());
  }

  private boolean isConstant(Expr unknown) {
    return !isDerivative(unknown)
        && !unknown.is("FS")
        && !unknown.is("List")
        && !unknown.is("DirectedInfinity")
        && !unknown.isSymbol("Indeterminate")
        && !vocabulary.hasField(
            unknown.is("If") ? list(unknown.args().subList(1, unknown.args().size())) : unknown);
  }

  /** Whether the terms have the shape of a mass term or tadpole, and nothing points to a field. */
  private boolean isMass(Expr unknown, List<Use> uses) {
    if (!uses.stream().allMatch(this::isComplete)) return false;
    // No field stands in a denominator or under a root.
    if (uses.stream().allMatch(use -> power(unknown, use) < 1)) return true;
    // Two unknown names may be a field and its conjugate.
    if (uses.stream()
            .anyMatch(
                use ->
                    dimension(use) >= 4
                        || use.unknowns().stream()
                                .map(UnknownNames::unconjugated)
                                .distinct()
                                .count()
                            > 1)
        || uses.stream().allMatch(this::hasCoupling)) {
      return false;
    }
    Optional<Field> resembled = resembledField(unknown);
    // A mass is often named after its field.
    return resembled.isEmpty()
        || (!resembled.get().name().equalsIgnoreCase(unknown.name())
            && uses.stream()
                .allMatch(
                    use -> isOnlyMassTerm(use) || resembled.get().type().kind().hasSpinorIndex()));
  }

  /** A missing field leaves a fermion or an index without its partner. */
  private boolean isComplete(Use use) {
    for (Factor factor : use.term().factors()) {
      for (int slot = 0; slot < factor.rank(); slot++) {
        IndexType type = factor.head().slots().get(slot);
        if (Indices.isFree(factor.index(slot)) && !Expansion.isFlavour(type)) return false;
      }
    }
    List<Field> fields = use.fields();
    return fields.stream().filter(field -> field.type().kind().hasSpinorIndex()).count() % 2 == 0
        && (fields.size() < 2 || fields.get(0).type().kind() == fields.get(1).type().kind());
  }

  private static double dimension(Use use) {
    return use.term().fields().stream()
        .mapToDouble(
            field ->
                field.head().derivatives()
                    + (field.head().asField().type().kind().hasSpinorIndex() ? 1.5 : 1))
        .sum();
  }

  private static int power(Expr unknown, Use use) {
    return use.coefficient().byPowersOf(unknown).lastKey();
  }

  /** In a mass, the orders of a coupling and a vacuum value cancel. */
  private boolean hasCoupling(Use use) {
    return algebra.model().orders(use.coefficient().toExpr()).values().stream()
            .mapToDouble(Rational::doubleValue)
            .sum()
        > 0;
  }

  private Optional<Field> resembledField(Expr unknown) {
    return Spelling.nearest(symbol(unknown.name()).stem(), vocabulary.names())
        .flatMap(name -> vocabulary.field(symbol(name)))
        .map(Vocabulary.Occurrence::field);
  }

  /** Whether a field with a declared mass has no mass term but this, which has no parameter. */
  private boolean isOnlyMassTerm(Use use) {
    List<Field> fields = use.fields();
    return fields.size() == 2
        && fields.get(0).type().equals(fields.get(1).type())
        && fields.get(0).type().members().stream()
            .anyMatch(member -> !member.mass().equals(Rational.ZERO))
        && Formulas.leaves(use.coefficient().toExpr()).stream()
            .noneMatch(algebra.coefficients()::isVariable)
        && terms.getOrDefault(use.term(), Scalar.ZERO).equals(use.coefficient());
  }
}
