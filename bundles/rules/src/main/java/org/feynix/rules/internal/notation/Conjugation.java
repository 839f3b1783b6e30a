package org.feynix.rules.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.GroupTensor;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Parameter;

/**
 * {@code HC}, {@code CC} and complex conjugation. On a spinor or Dirac matrix, {@code HC} is the
 * Dirac adjoint, so that it is the Hermitian conjugate of every bilinear. What is unknown stays
 * wrapped.
 */
public enum Conjugation {
  HERMITIAN("HC"),
  CHARGE("CC"),
  COMPLEX("Conjugate");

  private final String function;

  Conjugation(String function) {
    this.function = function;
  }

  public Expr of(Expr expression, Vocabulary vocabulary) {
    UnaryOperator<Expr> self = part -> of(part, vocabulary);
    if (expression instanceof Rational || expression instanceof Real || expression.isSymbol("Pi")) {
      return expression;
    }
    if (expression.is("Complex", 2)) {
      return call(
          "Complex",
          expression.arg(0),
          expression.arg(1) instanceof Real im ? new Real(-im.value()) : negate(expression.arg(1)));
    }
    if (expression instanceof Call call) {
      if (call.is("Plus") || call.is("Times")) return call.map(self);
      if (call.is("List")) {
        return this == HERMITIAN && isMatrix(call)
            ? transposed(call.map(row -> ((Call) row).map(self)))
            : call.map(self);
      }
      if (call.is("Dot") || call.is("nc") || call.is("ncc")) {
        List<Expr> factors = new ArrayList<>(call.map(self).args());
        if (this == HERMITIAN) Collections.reverse(factors);
        return call(call.name(), factors);
      }
      if (call.is("del", 2) || (call.is("Power", 2) && call.arg(1).intValue().isPresent())) {
        return call.with(0, self.apply(call.arg(0)));
      }
      if (call.is("Power", 2) && call.arg(0) instanceof Rational base && base.signum() > 0) {
        return call.with(1, self.apply(call.arg(1)));
      }
      if (call.is(function, 1) && vocabulary.field(call).isEmpty()) return call.arg(0);
    }
    return vocabulary.hasModel()
        ? leaf(expression, vocabulary).orElseGet(() -> call(function, expression))
        : call(function, expression);
  }

  private Optional<Expr> leaf(Expr expression, Vocabulary vocabulary) {
    Optional<Vocabulary.Occurrence> found = vocabulary.field(expression);
    if (found.isPresent()) {
      Field field = found.get().field();
      if (this == COMPLEX && field.type().kind().hasSpinorIndex()) return Optional.empty();
      return Optional.of(
          (this == CHARGE ? field.chargeConjugated() : field.conjugate())
              .write(found.get().indices()));
    }
    if (vocabulary.isWeylTensor(expression) && this != CHARGE) {
      return Optional.of(expression.args().size() == 3 ? swapLastTwo(expression) : expression);
    }
    if (Vocabulary.isDirac(expression)) {
      return this == COMPLEX ? Optional.empty() : Optional.of(dirac(expression));
    }
    if (Vocabulary.isInvariant(expression) && expression.args().size() > 1) {
      return Optional.of(expression);
    }
    Optional<GroupTensor.Role> role = vocabulary.groupTensor(expression).map(GroupTensor::role);
    if (expression.is("PauliSigma")) role = Optional.of(GroupTensor.Role.GENERATOR);
    if (expression.is("Eps", 1)) role = Optional.of(GroupTensor.Role.ANTISYMMETRIC);
    if (role.isPresent()) return groupTensor(expression, role.get());
    Optional<Parameter> parameter = vocabulary.parameter(expression);
    if (parameter.isPresent() && parameter.get().indices().size() >= expression.args().size() + 2) {
      return this == HERMITIAN ? Optional.empty() : Optional.of(call("Conjugate", expression));
    }
    if (parameter.isPresent() && !parameter.get().complex()) return Optional.of(expression);
    if (!vocabulary.isConstant(expression)) return Optional.empty();
    return Optional.of(
        expression.is("Conjugate", 1) && !isMatrix(expression.arg(0), vocabulary)
            ? expression.arg(0)
            : isMatrix(expression, vocabulary) && this == HERMITIAN
                ? call(function, expression)
                : call("Conjugate", expression));
  }

  /** Whether this is a tensor whose last two indices are suppressed, perhaps conjugated. */
  public static boolean isMatrix(Expr expression, Vocabulary vocabulary) {
    if (expression.is("Conjugate", 1) || expression.is("HC", 1)) {
      return isMatrix(expression.arg(0), vocabulary);
    }
    if (vocabulary.groupTensor(expression).isPresent()
        || expression.is("PauliSigma")
        || expression.is("Eps")) {
      return expression.args().size() == 1;
    }
    return vocabulary
        .parameter(expression)
        .filter(parameter -> parameter.indices().size() == expression.args().size() + 2)
        .isPresent();
  }

  private static boolean isMatrix(Call list) {
    return !list.args().isEmpty()
        && list.args().stream().allMatch(row -> row.is("List", list.arg(0).args().size()));
  }

  /** Generators are Hermitian, and the other tensors real. */
  private Optional<Expr> groupTensor(Expr tensor, GroupTensor.Role role) {
    boolean matrix = tensor.args().size() == 1;
    return Optional.of(
        switch (role) {
          case GENERATOR ->
              !matrix
                  ? swapLastTwo(tensor)
                  : this == HERMITIAN ? tensor : call("Conjugate", tensor);
          case ANTISYMMETRIC -> matrix && this == HERMITIAN ? negate(tensor) : tensor;
          case SYMMETRIC -> tensor;
          case CLEBSCH_GORDAN -> call(tensor.is("K6") ? "K6bar" : "K6", tensor.args());
        });
  }

  /** For χ = Γψ: χ-bar = ψ-bar Γ-bar, and χᶜ = C (Γ-bar)ᵀ C⁻¹ ψᶜ. */
  private Expr dirac(Expr matrix) {
    boolean indexed = Vocabulary.hasSpinorIndices(matrix);
    boolean projector = matrix.name().startsWith("Proj");
    boolean withGamma = matrix.args().size() % 2 == 1;
    Expr result = matrix;
    if (projector && !(withGamma && this == HERMITIAN)) {
      String other = matrix.name().equals("ProjP") ? "ProjM" : "ProjP";
      result = matrix.args().isEmpty() ? symbol(other) : call(other, matrix.args());
    }
    if (this == CHARGE) return projector && !withGamma ? result : negate(result);
    if (indexed) result = swapLastTwo(result);
    return matrix.is("Ga") && matrix.arg(0).intValue().orElse(0) == 5 ? negate(result) : result;
  }

  private static Expr swapLastTwo(Expr tensor) {
    List<Expr> indices = new ArrayList<>(tensor.args());
    Collections.swap(indices, indices.size() - 2, indices.size() - 1);
    return call(tensor.name(), indices);
  }

  private static Expr transposed(Call matrix) {
    return list(
        IntStream.range(0, matrix.arg(0).args().size())
            .mapToObj(column -> matrix.map(row -> row.arg(column)))
            .toList());
  }
}
