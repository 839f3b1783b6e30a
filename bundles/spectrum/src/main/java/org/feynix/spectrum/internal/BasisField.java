package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;

/**
 * A field of a basis, with the same names for its open indices as every other.
 *
 * @param dotted whether it is a Weyl field with a dotted index
 */
record BasisField(
    String name, FieldClass type, Expr field, Expr conjugate, boolean real, boolean dotted) {
  private static final Expr ROOT_HALF = power(integer(2), Rational.HALF.negate());

  /** Reads a field without its indices of spacetime, and with a blank for each other open index. */
  static BasisField of(Model model, Expr given) {
    for (FieldClass type : model.classes().values()) {
      for (String name :
          Stream.concat(Stream.of(type.name()), type.members().stream().map(Particle::symbol))
              .toList()) {
        boolean barred = given.name().equals(type.conjugateName(name));
        if (!barred && !given.name().equals(name)) continue;
        List<Expr> indices = new ArrayList<>();
        int open = 0;
        while (open < type.indices().stream().filter(IndexType::isSpacetime).count()) {
          indices.add(index(open++));
        }
        for (Expr index : given.args()) indices.add(index.is("Blank") ? index(open++) : index);
        Function<String, Expr> write =
            head -> indices.isEmpty() ? symbol(head) : call(head, indices);
        String other =
            type.selfConjugate() && !type.kind().hasSpinorIndex()
                ? name
                : barred ? name : type.conjugateName(name);
        return new BasisField(
            given.toString(),
            type,
            write.apply(given.name()),
            write.apply(other),
            type.selfConjugate(),
            type.indices().contains(IndexType.SPIN_RIGHT) != barred);
      }
    }
    throw new FeynixException(
        given + " is not a field" + Spelling.hint(given.name(), model.classes().keySet()));
  }

  private static Expr index(int number) {
    return symbol("basis$" + number);
  }

  /** s or p in (s + ip)/√2. */
  BasisField part(boolean imaginary) {
    Expr part =
        imaginary
            ? times(negate(Exprs.I), ROOT_HALF, plus(field, negate(conjugate)))
            : times(ROOT_HALF, plus(field, conjugate));
    return new BasisField((imaginary ? "Im " : "Re ") + name, type, part, part, true, false);
  }

  /** Whether a mass term has this field itself, and not its conjugate, in front of the other. */
  boolean pairsWithoutConjugate(BasisField column) {
    return type.kind().isWeyl() && dotted == column.dotted;
  }

  /** Whether it and its like make the same bilinear in either order. */
  boolean commutesInBilinear() {
    return real || type.kind().isWeyl();
  }

  /**
   * The bilinear of a mass term; for four-component fermions, that in which the column is
   * left-handed.
   */
  Expr bilinear(BasisField column) {
    Expr row = pairsWithoutConjugate(column) ? field : conjugate;
    if (!type.kind().anticommutes()) return times(row, column.field);
    if (type.kind().isWeyl() || !type.kind().hasSpinorIndex()) {
      return call("Dot", row, column.field);
    }
    Expr spinor = symbol("basis$row");
    return times(
        call("ProjM", spinor, index(0)), call("Dot", ((Call) row).with(0, spinor), column.field));
  }

  /**
   * The kinetic term with this field conjugated, up to the sign and the factor of a boson.
   *
   * @param right whether it is that of the right-handed parts of four-component fermions
   */
  Expr kinetic(BasisField column, boolean right) {
    Expr mu = symbol("basis$mu");
    Expr derivative = call("del", column.field, mu);
    if (!type.kind().hasSpinorIndex()) return times(call("del", conjugate, mu), derivative);
    Expr row = symbol("basis$row");
    Expr inner = symbol("basis$inner");
    Expr matrix =
        type.kind().isWeyl()
            ? call(dotted ? "si" : "sibar", mu, row, index(0))
            : times(call("Ga", mu, row, inner), call(right ? "ProjP" : "ProjM", inner, index(0)));
    return times(Exprs.I, matrix, call("Dot", ((Call) conjugate).with(0, row), derivative));
  }

  /** The sign of a mass term in the Lagrangian, which each Lorentz index turns. */
  int massSign() {
    return Collections.frequency(type.indices(), IndexType.LORENTZ) % 2 == 0 ? -1 : 1;
  }
}
