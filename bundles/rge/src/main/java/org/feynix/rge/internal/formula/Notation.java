package org.feynix.rge.internal.formula;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;

/** Beta functions as papers print them: {@code 3/2 yu yu† yu - 8 gs^2 yu}. */
public final class Notation {
  private static final int WIDTH = 100;

  private Notation() {}

  /** The equations, after what their symbols mean where that is not plain. */
  public static String text(Equations equations) {
    StringBuilder text = new StringBuilder(equations.scheme());
    text.append(": mu dX/dmu = b1(X)/(16 pi^2)");
    if (equations.loops() > 1) text.append(" + b2(X)/(16 pi^2)^2");
    for (BetaFunction function : equations.functions()) {
      Coupling coupling = function.coupling();
      String name = coupling.symbol().name();
      text.append('\n');
      if (coupling.generated().isPresent()) {
        text.append('\n').append(wrapped("The Lagrangian lacks " + coupling.generated().get()));
      } else if (!coupling.definition().toString().replace(" ", "").equals(name.replace(" ", ""))) {
        text.append('\n').append(wrapped(name + " = " + coupling.definition()));
      }
      if (coupling.layers() > 1) name += "[i,j,k]";
      for (int loop = 1; loop <= function.orders().size(); loop++) {
        text.append('\n')
            .append(
                wrapped("b" + loop + "(" + name + ") = " + text(function.orders().get(loop - 1))));
      }
    }
    return text.toString();
  }

  /** A formula on one line. */
  public static String text(Expr formula) {
    return switch (formula.headName()) {
      case "Plus" -> joined(formula.args(), " + ", Notation::text).replace(" + -", " - ");
      case "Times" -> product(formula);
      case "Dot" -> joined(formula.args(), " ", Notation::tight);
      case "Tr" -> "Tr(" + text(formula.arg(0)) + ")";
      case "Conjugate" -> tight(formula.arg(0)) + "*";
      case "Transpose" -> tight(formula.arg(0)) + "^T";
      case "ConjugateTranspose" -> tight(formula.arg(0)) + "†";
      case "IdentityMatrix" -> "1";
      case "Indexed" -> {
        String product = text(formula.arg(1)).replace(", ", ",");
        yield formula.arg(0).args().isEmpty() ? "(" + product + ")" : product;
      }
      case "Power" ->
          formula.arg(1).equals(Rational.HALF)
              ? "Sqrt[" + text(formula.arg(0)) + "]"
              : tight(formula.arg(0)) + "^" + tight(formula.arg(1));
      default -> formula instanceof Symbol ? tight(formula) : formula.toString();
    };
  }

  private static String product(Expr product) {
    String text =
        joined(product.args(), " ", factor -> factor.is("Plus") ? tight(factor) : text(factor));
    return text.startsWith("-1 ") ? "-" + text.substring("-1 ".length()) : text;
  }

  /** The formula in a form that can take a superscript. */
  private static String tight(Expr formula) {
    if (formula instanceof Symbol name) {
      return name.name().matches("[\\p{L}\\d$]+(\\[[^\\[]*])?") ? name.name() : "(" + name + ")";
    }
    boolean loose =
        formula instanceof Rational number
            ? !number.isInteger()
            : Set.of("Plus", "Times", "Dot", "Power").contains(formula.headName());
    return loose ? "(" + text(formula) + ")" : text(formula);
  }

  private static String joined(List<Expr> parts, String separator, Function<Expr, String> print) {
    StringJoiner text = new StringJoiner(separator);
    for (Expr part : parts) text.add(print.apply(part));
    return text.toString();
  }

  private static String wrapped(String line) {
    StringBuilder text = new StringBuilder();
    int start = 0;
    for (String piece : line.split("(?= [-+] )", -1)) {
      if (text.length() > start && text.length() - start + piece.length() > WIDTH) {
        start = text.length() + 1;
        text.append("\n   ");
      }
      text.append(piece);
    }
    return text.toString();
  }
}
