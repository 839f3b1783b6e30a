package org.feynix.superspace.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Superfield;

/**
 * The supersymmetry transformation δ = i(ε·Q + Q-bar·ε-bar) of superfields and of their components.
 */
final class Variation {
  private final Session session;
  private final Superspace superspace;
  private final String epsilon;

  Variation(Session session, Superspace superspace, Expr epsilon) {
    this.session = session;
    this.superspace = superspace;
    this.epsilon = epsilon.name();
    if (!(epsilon instanceof Symbol) || !this.epsilon.matches("eps\\d")) {
      throw new FeynixException(
          "the parameter of DeltaSUSY must be one of eps0 to eps9, not " + epsilon);
    }
  }

  Expr of(Expr expression) {
    return superspace.hasSuperfield(expression)
        ? of(superspace.read(expression)).series()
        : leibniz(session.evaluate(call("Tonc", expression)));
  }

  /** Q-bar·ε-bar = −ε-bar^α̇ Q-bar_α̇. */
  private Superfunction of(Superfunction function) {
    Function<Boolean, Superfunction> half =
        dotted ->
            function.withNewIndex(
                a ->
                    function.withNewIndex(
                        b ->
                            new Superfunction(session, true)
                                .add(
                                    0,
                                    0,
                                    (alpha, dot) ->
                                        times(
                                            dotted ? negate(Exprs.I) : Exprs.I,
                                            call("Ueps", a, b),
                                            call(epsilon + (dotted ? "bar" : ""), b)))
                                .times(function.supercharge(dotted, a))));
    return half.apply(false).plus(half.apply(true));
  }

  private Expr leibniz(Expr expression) {
    if (expression.is("Plus")) return plus(expression.args().stream().map(this::leibniz).toList());
    if (expression.is("del", 2)) return call("del", leibniz(expression.arg(0)), expression.arg(1));
    if (expression.is("Power", 2)) {
      return times(
          expression.arg(1),
          power(expression.arg(0), plus(expression.arg(1), Rational.MINUS_ONE)),
          leibniz(expression.arg(0)));
    }
    if (expression instanceof Call product
        && Stream.of("Times", "nc", "Dot").anyMatch(product::is)) {
      return plus(
          IntStream.range(0, product.args().size())
              .<Expr>mapToObj(i -> product.with(i, leibniz(product.arg(i))))
              .toList());
    }
    Expr conjugate = session.evaluate(call("HC", expression));
    return component(expression)
        .or(() -> component(conjugate).map(variation -> call("HC", variation)))
        .orElse(Rational.ZERO);
  }

  /** The variation of a component field, read off that of its superfield. */
  private Optional<Expr> component(Expr field) {
    for (Superfield superfield : superspace.model().superfields().values()) {
      int role =
          List.of(superfield.boson(), superfield.fermion(), superfield.auxiliary())
              .indexOf(field.name());
      if (role < 0) continue;
      List<Expr> indices =
          field
              .args()
              .subList(field.args().size() - superfield.indices().size(), field.args().size());
      return Optional.of(
          superfield.kind() == Superfield.Kind.VECTOR
              ? vector(superfield, role, field, indices)
              : chiral(superfield, role, field, indices));
    }
    return Optional.empty();
  }

  /**
   * The part Λ of δV without θ-bar leaves the Wess-Zumino gauge. The gauge transformation that
   * takes it away adds −2gΛΦ to δΦ: it makes the derivatives covariant, and gives δF a gaugino.
   */
  private Expr chiral(Superfield superfield, int role, Expr field, List<Expr> indices) {
    boolean left = superfield.kind() == Superfield.Kind.LEFT;
    UnaryOperator<Superfunction> handed = function -> left ? function : function.conjugate();
    Superfunction varied = of(handed.apply(superspace.components(superfield, indices)));
    for (KineticTerms.Action action :
        new KineticTerms(session, superspace).actions(superfield, indices)) {
      Superfunction matter =
          superspace.components(superfield, action.indices()).scaled(action.factor());
      varied = varied.plus(of(superspace.read(action.vector())).times(handed.apply(matter)));
    }
    Expr spinor = role == 1 ? field.arg(0) : Exprs.NULL;
    Expr value =
        times(
            List.of(Rational.ONE, power(integer(2), Rational.HALF.negate()), Rational.MINUS_ONE)
                .get(role),
            varied.coefficient(role, 0, spinor, spinor));
    return left ? value : call("HC", value);
  }

  /**
   * A gauge transformation must restore the Wess-Zumino gauge. It leaves the variation of v alone
   * and makes those of λ and D covariant, which the gauge-covariant W does for λ, and DC for D.
   */
  private Expr vector(Superfield superfield, int role, Expr field, List<Expr> indices) {
    Superfunction varied = of(superspace.components(superfield, indices));
    Expr a = session.unique("a");
    Expr b = session.unique("a");
    if (role == 0) {
      return times(
          Rational.HALF, call("sibar", field.arg(0), b, a), varied.coefficient(1, 1, a, b));
    }
    if (role == 2) {
      return times(integer(2), session.evaluate(call("Tonc", varied.coefficient(2, 2, a, b))))
          .replace(
              part -> part.is("del", 2) ? Optional.of(call("DC", part.args())) : Optional.empty());
    }
    Function<Expr, Superfunction> strength =
        spinor ->
            superspace.read(
                Superspace.field(
                    "SuperfieldStrengthL", List.of(symbol(superfield.name()), spinor), indices));
    // The lowest component of W is λ times a number.
    Expr gaugino = Superspace.field(superfield.fermion(), List.of(a), indices);
    Expr norm =
        session
            .evaluate(call("Tonc", strength.apply(a).coefficient(0, 0, b, b)))
            .replace(
                part ->
                    part.is("nc") && part.arg(0).is(gaugino.name())
                        ? Optional.of(Rational.ONE)
                        : Optional.empty());
    return times(
        power(norm, Rational.MINUS_ONE), of(strength.apply(field.arg(0))).coefficient(0, 0, a, b));
  }
}
