package org.feynix.rules.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Field;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;

/**
 * The operations of Lagrangians. Each is carried out as soon as its arguments are known, so that
 * model files can apply rules to the result, and stays as it is until then.
 */
public final class Notation {
  public static final Set<String> FUNCTIONS =
      Set.of("del", "DC", "FS", "Dual", "HC", "CC", "anti", "left", "right");

  private final Session session;
  private final Vocabulary vocabulary;
  private final Derivatives derivatives;

  public Notation(Session session) {
    this.session = session;
    this.vocabulary = Vocabulary.of(session);
    this.derivatives = new Derivatives(session, vocabulary);
  }

  /** The result of one operation, or empty if it cannot be carried out. */
  public Optional<Expr> apply(Call call) {
    return result(call).filter(result -> !result.equals(call));
  }

  private Optional<Expr> result(Call call) {
    if (call.head().equals(call("Dual", symbol("FS")))) {
      return derivatives.dualFieldStrength(call.args());
    }
    if (call.head() instanceof Call inner
        && FUNCTIONS.contains(inner.name())
        && inner.args().size() == 1
        && vocabulary.field(inner.arg(0)).isPresent()) {
      // CC[psi][s, i] is CC[psi[s, i]].
      return Optional.of(inner.with(0, new Call(inner.arg(0), call.args())));
    }
    if (isMatrixProduct(call)
        || (FUNCTIONS.contains(call.name()) && call.contains(Notation::isMatrixProduct))) {
      return Optional.of(
          call.replace(
              part ->
                  part instanceof Call product && isMatrixProduct(product)
                      ? Optional.of(
                          matrixProduct(product.head().args(), product.arg(0), product.arg(1)))
                      : Optional.empty()));
    }
    if (call.is("FS")) return derivatives.fieldStrength(call.args());
    if (call.is("del", 2)) {
      return Optional.of(checked(call, derivatives.partial(call.arg(0), call.arg(1))));
    }
    if (call.is("DC", 2)) {
      return derivatives.covariant(call.arg(0), call.arg(1)).map(result -> checked(call, result));
    }
    if (call.args().size() != 1) return Optional.empty();
    return switch (call.headName()) {
      case "HC" -> Optional.of(Conjugation.HERMITIAN.of(call.arg(0), vocabulary));
      case "CC" ->
          vocabulary.hasModel() || call.arg(0).is("List")
              ? Optional.of(Conjugation.CHARGE.of(call.arg(0), vocabulary))
              : Optional.empty();
      case "anti" ->
          vocabulary.hasField(call.arg(0))
              ? Optional.of(Conjugation.HERMITIAN.of(call.arg(0), vocabulary))
              : Optional.empty();
      case "left", "right" -> chiral(call.arg(0), call.is("left"));
      default -> Optional.empty();
    };
  }

  /**
   * Reports the derivative of a parameter, where a field was surely meant. One that is not written
   * as such may come from a rule that puts a vacuum value in the place of a field.
   */
  private Expr checked(Call derivative, Expr result) {
    Expr operand = derivative.arg(0);
    if (result.equals(Rational.ZERO)
        && !Formulas.isOperation(operand)
        && vocabulary.isConstant(operand)) {
      session
          .locate(derivative, derivative)
          .or(
              () ->
                  derivative.is("DC")
                      ? session.locate(symbol(operand.name()), derivative)
                      : Optional.empty())
          .ifPresent(
              place ->
                  session
                      .reporter()
                      .departure(
                          place,
                          derivative.name()
                              + " of "
                              + operand.name()
                              + " is zero, since that is no field"));
    }
    return result;
  }

  private static boolean isMatrixProduct(Expr expression) {
    return expression instanceof Call call && call.head().is("TensDot") && call.args().size() == 2;
  }

  /**
   * {@code TensDot[a, b][i, j]} is a product of matrices in a vertex. It is no function, so that it
   * stays for rules to match until it is read or operated on.
   */
  private Expr matrixProduct(List<Expr> matrices, Expr row, Expr column) {
    List<Expr> factors = new ArrayList<>();
    Expr left = row;
    for (Expr matrix : matrices) {
      Expr right = factors.size() == matrices.size() - 1 ? column : session.unique("s");
      factors.add(
          call(
              matrix.name(),
              Stream.concat(matrix.args().stream(), Stream.of(left, right)).toList()));
      left = right;
    }
    return times(factors);
  }

  /** The chiral part of a spinor; {@code left[psibar]} is the adjoint of {@code left[psi]}. */
  private Optional<Expr> chiral(Expr spinor, boolean left) {
    Optional<Vocabulary.Occurrence> found = vocabulary.field(spinor);
    if (found.isPresent()) {
      return found
          .filter(occurrence -> occurrence.field().type().kind().hasSpinorIndex())
          .map(occurrence -> projected(occurrence, left));
    }
    if (!(spinor instanceof Call call)) return Optional.empty();
    if (call.is("Plus") || call.is("List")) {
      return Optional.of(call.map(part -> call(left ? "left" : "right", part)));
    }
    if (call.is("del", 2)) {
      return chiral(call.arg(0), left).map(inner -> derivatives.partial(inner, call.arg(1)));
    }
    if (!call.is("Times") && !call.is("Dot")) return Optional.empty();
    int[] spinors =
        IntStream.range(0, call.args().size()).filter(i -> hasSpinor(call.arg(i))).toArray();
    if (spinors.length != 1) return Optional.empty();
    // Projectors commute with each other, and change sides with each gamma matrix.
    long gammas =
        call.args().stream()
            .filter(
                factor ->
                    Vocabulary.isDirac(factor)
                        && factor.args().size() % 2 == 1
                        && factor.arg(0).intValue().orElse(0) != 5)
            .count();
    if (IntStream.range(0, call.args().size())
        .anyMatch(
            i ->
                i != spinors[0]
                    && !Vocabulary.isDirac(call.arg(i))
                    && call.arg(i)
                        .contains(part -> part.is("Ga") || part.name().startsWith("Proj")))) {
      return Optional.empty();
    }
    if (gammas > 0 || call.arg(spinors[0]).contains(part -> part.is("Ga"))) {
      return gammas > 0 && !call.arg(spinors[0]).contains(part -> part.is("Ga"))
          ? chiral(call.arg(spinors[0]), left == (gammas % 2 == 0))
              .map(inner -> call.with(spinors[0], inner))
          : Optional.empty();
    }
    return chiral(call.arg(spinors[0]), left).map(inner -> call.with(spinors[0], inner));
  }

  private boolean hasSpinor(Expr expression) {
    Optional<Vocabulary.Occurrence> found = vocabulary.field(expression);
    if (found.isPresent()) return found.get().field().type().kind().hasSpinorIndex();
    return expression.is("del", 2)
        ? hasSpinor(expression.arg(0))
        : Stream.of("Plus", "Times", "Dot").anyMatch(expression::is)
            && expression.args().stream().anyMatch(this::hasSpinor);
  }

  private Expr projected(Vocabulary.Occurrence occurrence, boolean left) {
    Field field = occurrence.field();
    String projector = left != field.bar() ? "ProjM" : "ProjP";
    List<Expr> indices = new ArrayList<>(occurrence.indices());
    if (indices.size() < field.indices().size()) {
      return field.bar()
          ? call("Dot", field.write(indices), symbol(projector))
          : call("Dot", symbol(projector), field.write(indices));
    }
    Expr inner = session.unique("s");
    Expr outer = indices.set(0, inner);
    return times(
        field.bar() ? call(projector, inner, outer) : call(projector, outer, inner),
        field.write(indices));
  }
}
