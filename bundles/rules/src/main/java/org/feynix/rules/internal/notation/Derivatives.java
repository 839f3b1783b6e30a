package org.feynix.rules.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feynix.algebra.term.Field;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;

/**
 * {@code del}, {@code DC} and {@code FS}, with D = ∂ − i s g A T and F = ∂A − ∂A + s g f A A. The
 * sign s is the model's {@code FR$DSign}, by default 1.
 */
public final class Derivatives {
  private final Session session;
  private final Vocabulary vocabulary;

  public Derivatives(Session session, Vocabulary vocabulary) {
    this.session = session;
    this.vocabulary = vocabulary;
  }

  public Expr partial(Expr expression, Expr mu) {
    return leibniz(expression, leaf -> call("del", leaf, mu));
  }

  /** Empty while some part is not known to be a field or a constant. */
  public Optional<Expr> covariant(Expr expression, Expr mu) {
    if (!vocabulary.hasModel() || !isKnown(expression)) return Optional.empty();
    // The gauge term rotates every field, gauge fields too, and stays outside of derivatives. On a
    // covariant expression this is the action on its free indices, so that D may be nested.
    Expr sign = sign();
    return Optional.of(
        leibniz(
            expression, leaf -> plus(call("del", leaf, mu), times(sign, gaugeTerms(leaf, mu)))));
  }

  private boolean isKnown(Expr expression) {
    if (vocabulary.isConstant(expression) || vocabulary.field(expression).isPresent()) return true;
    if (expression.is("del", 2)
        || (expression.is("Power", 2) && expression.arg(1).intValue().isPresent())) {
      return isKnown(expression.arg(0));
    }
    return Stream.of("Plus", "Times", "Dot", "nc", "ncc", "List").anyMatch(expression::is)
        && expression.args().stream().allMatch(this::isKnown);
  }

  private Expr leibniz(Expr expression, UnaryOperator<Expr> onLeaf) {
    if (vocabulary.isConstant(expression)
        || vocabulary
            .field(expression)
            .filter(found -> vocabulary.isGrassmannConstant(found.field()))
            .isPresent()) {
      return Rational.ZERO;
    }
    if (!(expression instanceof Call call)) return onLeaf.apply(expression);
    if (call.is("List")) return call.map(item -> leibniz(item, onLeaf));
    if (call.is("Plus")) return plus(call.map(term -> leibniz(term, onLeaf)).args());
    if (call.is("Power", 2) && call.arg(1).intValue().isPresent()) {
      return times(
          call.arg(1),
          power(call.arg(0), integer(call.arg(1).intValue().getAsInt() - 1L)),
          leibniz(call.arg(0), onLeaf));
    }
    if (Stream.of("Times", "Dot", "nc", "ncc").noneMatch(call::is)) return onLeaf.apply(call);
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < call.args().size(); i++) {
      Expr derivative = leibniz(call.arg(i), onLeaf);
      if (!derivative.equals(Rational.ZERO)) terms.add(call.with(i, derivative));
    }
    return plus(terms);
  }

  /** −i g A T acting on a field that may carry derivatives. */
  private Expr gaugeTerms(Expr leaf, Expr mu) {
    Expr bare = leaf;
    while (bare.is("del", 2)) bare = bare.arg(0);
    Vocabulary.Occurrence occurrence = vocabulary.field(bare).orElseThrow();
    Field field = occurrence.field();
    List<Expr> terms = new ArrayList<>();
    for (GaugeGroup group : vocabulary.gaugeGroups()) {
      Expr charge = group.charge().map(field.type().quantumNumbers()::get).orElse(Rational.ZERO);
      terms.add(
          times(
              integer(field.isAnti() ? 1 : -1),
              Exprs.I,
              group.coupling(),
              charge,
              call(group.boson(), mu),
              leaf));
      for (int slot = 0; slot < field.indices().size(); slot++) {
        IndexType type = field.indices().get(slot);
        if ((group.generators().containsKey(type)
                || group.adjoint().filter(type::equals).isPresent())
            && isWritten(type, field)) {
          terms.add(rotation(group, occurrence, slot, leaf, mu));
        }
      }
    }
    return plus(terms);
  }

  /** An undeclared index of an unphysical field only borrows its type, and is not gauged. */
  private static boolean isWritten(IndexType type, Field field) {
    Expr written = field.type().options().get("Indices");
    return field.type().physical() || written == null || written.symbols().contains(type.name());
  }

  private Expr rotation(
      GaugeGroup group, Vocabulary.Occurrence occurrence, int slot, Expr leaf, Expr mu) {
    Field field = occurrence.field();
    IndexType type = field.indices().get(slot);
    Expr a = call("Index", symbol(group.adjoint().orElseThrow().name()), session.unique("a"));
    boolean adjoint = group.adjoint().orElseThrow().equals(type);
    String generator =
        adjoint
            ? group.structureConstant().orElseThrow()
            : Objects.requireNonNull(group.generators().get(type));
    // (Tᵃ)_bc = −i f^abc in the adjoint representation; a conjugate field has −Tᵀ.
    Expr prefactor =
        times(
            integer(field.isAnti() ? 1 : -1),
            Exprs.I,
            group.coupling(),
            call(group.boson(), mu, a),
            adjoint ? negate(Exprs.I) : Rational.ONE);
    int position = slot - (field.indices().size() - occurrence.indices().size());
    if (position < 0 || occurrence.indices().size() < field.indices().size() - 1) {
      Expr matrix = call(generator, a);
      if (field.chargeConjugate()) matrix = adjoint ? negate(matrix) : call("Conjugate", matrix);
      return times(prefactor, field.bar() ? call("Dot", leaf, matrix) : call("Dot", matrix, leaf));
    }
    List<Expr> indices = new ArrayList<>(occurrence.indices());
    Expr inner = session.unique("k");
    Expr outer = indices.set(position, inner);
    return times(
        prefactor,
        field.isAnti() ? call(generator, a, inner, outer) : call(generator, a, outer, inner),
        withField(leaf, field.write(indices)));
  }

  private static Expr withField(Expr leaf, Expr field) {
    return leaf.is("del", 2) ? call("del", withField(leaf.arg(0), field), leaf.arg(1)) : field;
  }

  /** {@code FS[A, mu, nu, indices...]}; empty while A is not known to be a vector. */
  public Optional<Expr> fieldStrength(List<Expr> arguments) {
    if (arguments.size() < 3
        || !(arguments.get(0) instanceof Symbol boson)
        || vocabulary.field(boson).isEmpty()) {
      return Optional.empty();
    }
    if (arguments.stream()
        .anyMatch(argument -> argument.contains(part -> part.name().startsWith("Blank")))) {
      return Optional.empty();
    }
    Expr mu = arguments.get(1);
    Expr nu = arguments.get(2);
    List<Expr> rest = arguments.subList(3, arguments.size());
    UnaryOperator<Expr> potential =
        index -> new Call(boson, Stream.concat(Stream.of(index), rest.stream()).toList());
    Expr curl =
        plus(call("del", potential.apply(nu), mu), negate(call("del", potential.apply(mu), nu)));
    for (GaugeGroup group : vocabulary.gaugeGroups()) {
      if (!group.boson().equals(boson.name()) || group.adjoint().isEmpty() || rest.size() != 1) {
        continue;
      }
      Expr b = session.unique("b");
      Expr c = session.unique("c");
      return Optional.of(
          plus(
              curl,
              times(
                  sign(),
                  group.coupling(),
                  call(group.structureConstant().orElseThrow(), rest.get(0), b, c),
                  call(boson.name(), mu, b),
                  call(boson.name(), nu, c))));
    }
    return Optional.of(curl);
  }

  /** ½ ε_{μνρσ} F^{ρσ}. */
  public Optional<Expr> dualFieldStrength(List<Expr> arguments) {
    if (arguments.size() < 3) return Optional.empty();
    List<Expr> inner = new ArrayList<>(arguments);
    inner.set(1, session.unique("rho"));
    inner.set(2, session.unique("sigma"));
    return fieldStrength(inner)
        .map(
            strength ->
                times(
                    Rational.HALF,
                    call("Eps", arguments.get(1), arguments.get(2), inner.get(1), inner.get(2)),
                    strength));
  }

  private Expr sign() {
    Expr sign = session.evaluate(symbol("FR$DSign"));
    if (sign instanceof Symbol) return Rational.ONE;
    if (Math.abs(sign.intValue().orElse(0)) != 1) {
      throw new FeynixException("FR$DSign must be 1 or -1, but is " + sign);
    }
    return sign;
  }
}
