package org.feynix.api.expr;

import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints expressions as they would be typed. */
final class InputForm extends FormulaPrinter {
  private static final InputForm INSTANCE = new InputForm();

  static String of(Expr expression) {
    if (expression instanceof Symbol symbol) return symbol.name();
    if (expression.isRule()) {
      String left =
          expression.arg(0).isRule() ? "(" + expression.arg(0) + ")" : of(expression.arg(0));
      return left + (expression.is("Rule") ? " -> " : " :> ") + of(expression.arg(1));
    }
    return INSTANCE.print(expression);
  }

  @Override
  protected String atom(Expr expression) {
    if (!(expression instanceof Call call)) return expression.toString();
    if (call.is("List")) return "{" + arguments(call) + "}";
    if (call.is("Dot") && call.args().size() > 1) {
      return call.args().stream().map(InputForm::operand).collect(Collectors.joining("."));
    }
    return operand(call.head()) + "[" + arguments(call) + "]";
  }

  private static String operand(Expr expression) {
    boolean tight =
        expression instanceof Symbol
            || (expression instanceof Call
                && !expression.isRule()
                && !Set.of("Plus", "Times", "Power", "Complex", "Dot")
                    .contains(expression.headName()));
    return tight ? of(expression) : "(" + of(expression) + ")";
  }

  private static String arguments(Call call) {
    StringJoiner text = new StringJoiner(", ");
    for (Expr argument : call.args()) text.add(of(argument));
    return text.toString();
  }

  @Override
  protected String number(Expr number) {
    return number.toString();
  }

  @Override
  protected String imaginaryUnit() {
    return "I";
  }

  @Override
  protected String squareRoot(String argument) {
    return "Sqrt[" + argument + "]";
  }

  @Override
  protected String powerOperator() {
    return "^";
  }
}
