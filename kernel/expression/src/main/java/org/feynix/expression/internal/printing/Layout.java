package org.feynix.expression.internal.printing;

import java.util.List;
import java.util.StringJoiner;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** The wrappers that say how a value is shown. */
final class Layout {
  private static final int MOST_PRIMES = 2;
  private static final int LONGEST_INDEX = 9;

  private Layout() {}

  /** Null if a call is no such wrapper. */
  static @Nullable Printed print(Call call, Operators notation) {
    if (call.size() == 0) return null;
    Expr content = call.arg(0);
    if (call.size() == 1 && call.head().is("Derivative", 1)) {
      int order = call.head().arg(0).intValue().orElse(0);
      if (order < 1 || order > MOST_PRIMES) return null;
      return Printed.atom(notation.within(content, Operator.CALL) + "'".repeat(order));
    }
    return switch (call.headName()) {
      case "Style",
          "StyleForm",
          "Framed",
          "Panel",
          "Text",
          "Item",
          "Tooltip",
          "Short",
          "Shallow",
          "StandardForm",
          "TraditionalForm",
          "OutputForm",
          "HoldForm",
          "Defer" ->
          notation.print(content);
      case "InputForm" -> new Operators(Dialect.INPUT).print(content);
      case "FullForm" -> Printed.atom(Printer.full(content));
      case "CForm" -> new Operators(Dialect.C).print(content);
      case "FortranForm" -> new Operators(Dialect.FORTRAN).print(content);
      case "TeXForm" -> Printed.atom(Tex.of(content));
      case "NumberForm", "ScientificForm", "EngineeringForm", "DecimalForm", "PaddedForm" ->
          new Operators(notation.dialect, Digits.of(call)).print(content);
      case "StringForm" -> content instanceof Text ? Printed.atom(filled(call, notation)) : null;
      case "SequenceForm" -> Printed.atom(notation.joined(call.args(), "", 0));
      case "Column", "ColumnForm" -> Printed.atom(notation.joined(content.items(), "\n", 0));
      case "Row" -> {
        String separator =
            call.size() > 1 && !call.arg(1).isRule() ? notation.text(call.arg(1)) : "";
        yield Printed.atom(notation.joined(content.items(), separator, 0));
      }
      case "TableForm", "MatrixForm", "Grid" -> Printed.atom(table(call, notation));
      case "Inequality" -> inequality(call, notation);
      default -> null;
    };
  }

  private static @Nullable Printed inequality(Call call, Operators notation) {
    if (call.size() % 2 == 0) return null;
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < call.size(); i += 2) {
      if (i > 0) {
        Operator sign = Operator.withHead(call.arg(i - 1).text());
        if (sign == null) return null;
        text.add(sign.sign());
      }
      text.add(notation.within(call.arg(i), Operator.COMPARISON + 1));
    }
    return new Printed(text.toString(), Operator.COMPARISON);
  }

  /** Rows on lines of their own, with tabs between the cells. */
  private static String table(Call call, Operators notation) {
    Expr down = Exprs.NULL;
    Expr across = Exprs.NULL;
    List<Expr> rows = call.arg(0).items();
    for (Expr option : call.args().subList(1, call.size())) {
      if (!option.isRule() || !option.arg(0).isSymbol("TableHeadings")) continue;
      Expr headings = option.arg(1);
      down = headings.is("List") && !headings.args().isEmpty() ? headings.arg(0) : headings;
      across =
          headings.args().size() > 1
              ? headings.arg(1)
              : headings.is("List") ? Exprs.NULL : headings;
    }
    boolean labelled = down.is("List") || down.isSymbol("Automatic");
    StringJoiner lines = new StringJoiner("\n");
    if (!rows.isEmpty()
        && rows.get(0).is("List")
        && (across.is("List") || across.isSymbol("Automatic"))) {
      StringJoiner line = new StringJoiner("\t", labelled ? "\t" : "", "");
      for (int i = 0; i < rows.get(0).args().size(); i++) line.add(heading(across, i, notation));
      lines.add(line.toString());
    }
    for (int i = 0; i < rows.size(); i++) {
      lines.add(
          (labelled ? heading(down, i, notation) + "\t" : "")
              + notation.joined(rows.get(i).items(), "\t", 0));
    }
    return lines.toString();
  }

  private static String heading(Expr headings, int index, Operators notation) {
    if (!headings.is("List")) return String.valueOf(index + 1);
    return index < headings.args().size() ? notation.text(headings.arg(index)) : "";
  }

  /** The text of a StringForm. A place for which there is no value stays as it is. */
  private static String filled(Call call, Operators notation) {
    String template = call.arg(0).text();
    StringBuilder text = new StringBuilder();
    int last = 0;
    int at = 0;
    while (at < template.length()) {
      int end = at + 1;
      if (template.charAt(at) == '`') {
        while (end < template.length()
            && template.charAt(end) >= '0'
            && template.charAt(end) <= '9') {
          end++;
        }
        if (template.startsWith("`", end) && end - at <= LONGEST_INDEX) {
          last = end == at + 1 ? last + 1 : Integer.parseInt(template.substring(at + 1, end));
          text.append(
              last < call.size() ? notation.text(call.arg(last)) : template.substring(at, end + 1));
          at = end + 1;
          continue;
        }
        if (template.startsWith("`.`", at)) {
          text.append('`');
          at += 3;
          continue;
        }
      }
      text.append(template, at, end);
      at = end;
    }
    return text.toString();
  }
}
