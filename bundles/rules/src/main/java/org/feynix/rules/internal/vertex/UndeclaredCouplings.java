package org.feynix.rules.internal.vertex;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;

/**
 * Tells the unknown names that are couplings from those that may be fields. A field has indices or
 * derivatives, an adjoint or a declaration, or the rest of its term is incomplete without it.
 */
final class UndeclaredCouplings {
  private static final int FEWEST_LEGS = 3;

  private final Algebra algebra;
  private final Conservation conservation;
  private final Set<Expr> visible = new LinkedHashSet<>();
  private final Set<String> unknown = new HashSet<>();
  private final Set<String> suspect = new HashSet<>();

  UndeclaredCouplings(Algebra algebra, Sum sum) {
    this.algebra = algebra;
    this.conservation = new Conservation(algebra);
    sum.terms()
        .forEach(
            (term, coefficient) -> {
              if (algebra.coefficients().unknowns(coefficient).isEmpty()) return;
              coefficient.terms().forEach(product -> examine(term, product));
            });
  }

  private void examine(Term term, Scalar product) {
    boolean complete = isComplete(term);
    // In a term that gives no vertex, a lost field would go unseen.
    boolean written =
        term.fields().size() >= FEWEST_LEGS || product.atoms().contains(symbol("FR$CT"));
    for (Expr part : algebra.coefficients().unknowns(product)) {
      for (Expr leaf : part.is("HC", 1) ? Formulas.leaves(part.arg(0)) : Set.of(part)) {
        if (algebra.vocabulary().isConstant(leaf)
            || algebra.coefficients().symbols().containsKey(leaf)) continue;
        unknown.addAll(leaf.symbols());
        if (!complete || !(leaf instanceof Symbol)) {
          suspect.addAll(leaf.symbols());
        } else if (written) {
          visible.add(leaf);
        }
      }
    }
  }

  private boolean isComplete(Term term) {
    List<Factor> fields = term.fields();
    // Unphysical fields lack the quantum numbers that their components do not share.
    boolean physical = fields.stream().allMatch(field -> field.head().asField().type().physical());
    return !fields.isEmpty()
        && term.indices().noneMatch(Indices::isFree)
        && fields.stream().filter(field -> field.head().anticommutes()).count() % 2 == 0
        && (!physical || conservation.violated(fields.stream().map(Legs::of).toList()).isEmpty());
  }

  /** The couplings, in the order of their appearance. */
  Set<Expr> shown() {
    if (visible.isEmpty()) return visible;
    suspect.addAll(List.of("Indeterminate", "Null", "True", "False", "$Failed", "$Aborted"));
    suspect.addAll(algebra.vocabulary().names());
    algebra.session().assignments().values().forEach(all -> all.forEach(this::noteDeclared));
    List<String> scalars =
        algebra.vocabulary().names().stream()
            .filter(
                name ->
                    algebra
                        .vocabulary()
                        .field(symbol(name))
                        .filter(found -> found.field().indices().isEmpty())
                        .isPresent())
            .toList();
    visible.removeIf(
        symbol -> {
          String name = symbol.name();
          String adjoint = name.endsWith("bar") ? name.replaceFirst("bar$", "") : name + "bar";
          return suspect.contains(name)
              || unknown.contains(adjoint)
              || algebra.vocabulary().field(symbol(adjoint)).isPresent()
              || !Spelling.hint(name, scalars).isEmpty();
        });
    return visible;
  }

  /** A class may be written in the sources and yet be missing from the model. */
  private void noteDeclared(Expr source) {
    if (source.isRule()
        && (source.arg(0).isSymbol("ClassName") || source.arg(0).isSymbol("ClassMembers"))) {
      source.arg(1).symbols().forEach(name -> suspect.addAll(List.of(name, name + "bar")));
    }
    source.args().forEach(this::noteDeclared);
  }
}
