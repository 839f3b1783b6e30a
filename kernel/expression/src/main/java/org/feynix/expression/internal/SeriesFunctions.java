package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.times;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;

/**
 * {@code Series} and {@code Normal}. Symja's expansion about infinity drops terms, and it cannot
 * see through {@code Dot}, {@code del} or {@code MatrixExp}.
 */
final class SeriesFunctions implements LanguageFunction {
  private static final Set<String> NAMES = Set.of("Series", "Normal", "MatrixExp", "MatrixPower");
  private static final String TRUNCATED = "Series$";

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    // ExpandIndices waits until the model is loaded, and what it gives may be a matrix.
    if (!call.call().is(call.name())
        || (!call.name().equals("MatrixPower")
            && call.call().contains(part -> part.is("ExpandIndices")))) {
      return Optional.empty();
    }
    return switch (call.name()) {
      case "Normal" -> Optional.of(normal(call.argument(0)));
      case "Series" -> Optional.of(series(call));
      case "MatrixPower" -> matrixPower(call.argument(0), call.argument(1));
      default -> Optional.empty();
    };
  }

  private static Expr normal(Expr expression) {
    return expression.replace(
        part -> part.is(TRUNCATED, 1) ? Optional.of(normal(part.arg(0))) : Optional.empty());
  }

  private static Optional<Expr> matrixPower(Expr matrix, Expr exponent) {
    if (matrix.is("MatrixExp", 1)) {
      return Optional.of(call("MatrixExp", times(exponent, matrix.arg(0))));
    }
    if (!matrix.is("List") || exponent.intValue().isEmpty()) return Optional.empty();
    int count = exponent.intValue().getAsInt();
    if (count == 0) return Optional.of(call("IdentityMatrix", integer(matrix.args().size())));
    return Optional.of(
        call(
            "Dot",
            Collections.nCopies(Math.abs(count), count > 0 ? matrix : call("Inverse", matrix))));
  }

  private static Expr series(Invocation call) {
    Expr result = normal(call.argument(0));
    // A sum of matrices is a list only once it is evaluated.
    boolean matrices = result.contains(part -> part.is("List"));
    for (Expr specification : call.arguments().subList(1, call.arguments().size())) {
      if (!specification.is("List", 3) || specification.arg(2).intValue().isEmpty()) {
        throw new FeynixException(
            "Series needs {variable, point, order}, but has " + specification);
      }
      if (!specification.equals(call.argument(1))) result = call.session().evaluate(result);
      result =
          new PowerSeries(call.session(), specification.arg(0), specification.arg(1))
              .truncate(result, specification.arg(2).intValue().getAsInt());
    }
    // The wrapper keeps a series from being taken for its polynomial without Normal.
    return wrapped(matrices ? call.session().evaluate(result) : result);
  }

  private static Expr wrapped(Expr polynomial) {
    return polynomial instanceof Call list && list.is("List")
        ? list.map(SeriesFunctions::wrapped)
        : call(TRUNCATED, polynomial);
  }
}
