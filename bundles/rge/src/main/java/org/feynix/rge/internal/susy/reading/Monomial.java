package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Superfield;

/**
 * A term of a Lagrangian or superpotential, with its factors sorted into fields and the rest.
 *
 * @param written the term, for messages
 * @param rest numbers, parameters and group tensors, with powers of tensors written out
 */
record Monomial(Expr written, List<Occurrence> fields, List<Expr> rest) {
  /** Which component of a superfield a symbol stands for. */
  enum Role {
    SUPERFIELD,
    SCALAR,
    GAUGINO
  }

  /**
   * A field in a term.
   *
   * @param anti whether it belongs to the conjugate of a left-handed superfield
   */
  record Occurrence(Superfield superfield, Role role, boolean anti, List<Expr> indices) {}

  boolean has(Role role) {
    return fields.stream().anyMatch(field -> field.role() == role);
  }

  long count(boolean anti) {
    return fields.stream().filter(field -> field.anti() == anti).count();
  }

  /** The factors of a product, with {@code Dot} and the powers that pass a test written out. */
  static List<Expr> factors(Expr term, Predicate<Expr> repeated) {
    if (term.is("Times") || term.is("Dot")) {
      return term.args().stream().flatMap(part -> factors(part, repeated).stream()).toList();
    }
    int exponent = term.is("Power", 2) ? term.arg(1).intValue().orElse(0) : 0;
    return exponent > 0 && repeated.test(term.arg(0))
        ? Collections.nCopies(exponent, term.arg(0)).stream()
            .flatMap(base -> factors(base, repeated).stream())
            .toList()
        : List.of(term);
  }

  /** The terms of an expression, expanded. */
  static List<Expr> terms(Session session, Expr sum) {
    Expr expanded = session.evaluate(call("Expand", plus(sum.items())));
    if (expanded.equals(Rational.ZERO)) return List.of();
    return expanded.is("Plus") ? expanded.args() : List.of(expanded);
  }

  /** The fault that a term causes. */
  static FeynixException refusal(Session session, Expr term, String reason) {
    Expr shown =
        term.replace(
            part ->
                part instanceof Symbol name ? Optional.of(symbol(name.stem())) : Optional.empty());
    return new FeynixException(
        shown.symbols().stream()
            .filter(name -> !Set.of("Times", "Plus", "Power", "Dot", "Complex").contains(name))
            .flatMap(name -> session.locate(symbol(name), shown).stream())
            .findFirst()
            .orElse(null),
        "cannot derive the renormalisation group equations: the term " + shown + " " + reason);
  }
}
