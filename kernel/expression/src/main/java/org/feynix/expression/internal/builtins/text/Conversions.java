package org.feynix.expression.internal.builtins.text;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.printing.Printer;
import org.feynix.expression.internal.syntax.NamedCharacters;
import org.feynix.expression.internal.syntax.Parser;
import org.feynix.expression.internal.syntax.Statement;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Turns expressions and symbols into strings, and back. */
final class Conversions implements Family {
  private static final String ORIGIN = "<string>";

  @Override
  public String table() {
    return """
    ToString: 1-2 options
    TextString SymbolName Symbol StringQ SyntaxQ: 1
    ToExpression: 1-3 Listable
    Unique: 0-2
    IntegerString: 1-3 Listable
    InputForm OutputForm FullForm StandardForm TraditionalForm CForm FortranForm TeXForm: symbol
    NumberForm ScientificForm EngineeringForm DecimalForm PaddedForm: symbol NHoldRest
    StringForm SequenceForm MatrixForm TableForm ColumnForm: symbol
    Grid Row Column Style StyleForm Framed Short Shallow: symbol Unprotected
    """;
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    return switch (call.headName()) {
      case "ToString" -> new Text(toText(call));
      case "TextString" -> new Text(Printer.output(inDecimals(call.arg(0), evaluator)));
      case "StringQ" -> Exprs.bool(call.arg(0) instanceof Text);
      case "SymbolName" -> new Text(NamedCharacters.asString(Misuse.symbolName(call.arg(0))));
      case "Symbol" -> new Symbol(name(call.arg(0)));
      case "ToExpression" -> toExpression(call, evaluator);
      case "SyntaxQ" -> Exprs.bool(isCode(Strings.of(call.arg(0)), evaluator));
      case "Unique" -> unique(call, evaluator);
      default -> integerString(call);
    };
  }

  private static String toText(Call call) {
    Map<String, Expr> options = Options.of(call, 1, "FormatType", "PageWidth", "CharacterEncoding");
    Expr width = options.getOrDefault("PageWidth", Infinities.POSITIVE);
    if (!width.equals(Infinities.POSITIVE)) {
      throw new FeynixException("ToString does not break lines");
    }
    Expr form =
        Options.arguments(call, 1).size() > 1
            ? call.arg(1)
            : options.getOrDefault("FormatType", new Symbol("OutputForm"));
    Expr value = call.arg(0);
    String text =
        switch (form.toString()) {
          case "OutputForm", "StandardForm", "TraditionalForm" -> Printer.output(value);
          case "InputForm" ->
              value.is("CForm", 1) || value.is("FortranForm", 1) || value.is("TeXForm", 1)
                  ? Printer.output(value)
                  : Printer.input(value);
          case "FullForm", "CForm", "FortranForm", "TeXForm" ->
              Printer.output(Call.of(form, value));
          default -> throw Misuse.isNot(form, "a format");
        };
    if (options.containsKey("CharacterEncoding")) Letters.requireAscii(text, "ToString");
    return text;
  }

  private static Expr inDecimals(Expr value, Evaluator evaluator) {
    if (value.is("List")) return ((Call) value).map(item -> inDecimals(item, evaluator));
    if (Numbers.isInteger(value) || !evaluator.isNumeric(value)) return value;
    return call("DecimalForm", evaluator.apply("N", value));
  }

  private static String name(Expr written) {
    String name = Parser.symbolName(Strings.of(written));
    if (name == null) throw Misuse.isNot(written, "the name of a symbol");
    return name;
  }

  private static List<Statement> statements(String code, Evaluator evaluator) {
    return Parser.parse(code, ORIGIN, evaluator.host().limits().get(Limit.NESTING));
  }

  private static boolean isSyntaxError(FeynixException fault) {
    return String.valueOf(fault.getMessage()).contains("syntax error");
  }

  private static boolean isCode(String code, Evaluator evaluator) {
    try {
      return !statements(code, evaluator).isEmpty();
    } catch (FeynixException e) {
      if (isSyntaxError(e)) return false;
      throw e;
    }
  }

  private static Expr toExpression(Call call, Evaluator evaluator) {
    if (call.size() > 1
        && !call.arg(1).isSymbol("InputForm")
        && !call.arg(1).isSymbol("StandardForm")) {
      throw new FeynixException("ToExpression cannot read " + Misuse.shown(call.arg(1)));
    }
    if (call.arg(0).headName().endsWith("Box")) {
      throw new FeynixException("ToExpression cannot read boxes");
    }
    if (Numbers.isInteger(call.arg(0)) && call.size() < 3) return call.arg(0);
    if (!(call.arg(0) instanceof Text code)) {
      evaluator.warn("ToExpression: " + Misuse.shown(call.arg(0)) + " is not a string");
      return Terms.FAILED;
    }
    List<Expr> lines;
    try {
      lines = lines(statements(code.text(), evaluator));
    } catch (FeynixException e) {
      if (!isSyntaxError(e)) throw new FeynixException("ToExpression: " + e.getMessage());
      evaluator.warn("ToExpression: " + e.getMessage() + " in " + Misuse.shown(code));
      return Terms.FAILED;
    }
    if (call.size() == 3) {
      return new Call(call.arg(2), lines.isEmpty() ? List.of(Exprs.NULL) : lines);
    }
    return lines.isEmpty() ? Exprs.NULL : sequential(lines);
  }

  /** The statements of each line as one expression, with their semicolons. */
  private static List<Expr> lines(List<Statement> statements) {
    List<Expr> lines = new ArrayList<>();
    List<Expr> line = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      line.add(statements.get(i).expression());
      if (i + 1 < statements.size() && !statements.get(i + 1).startsLine()) continue;
      if (statements.get(i).silent()) line.add(Exprs.NULL);
      lines.add(sequential(line));
      line.clear();
    }
    return lines;
  }

  private static Expr sequential(List<Expr> parts) {
    return parts.size() == 1 ? parts.get(0) : call("CompoundExpression", parts);
  }

  /** A name made from a string has a dollar sign too: without one, the user might have used it. */
  private static Expr unique(Call call, Evaluator evaluator) {
    if (call.size() == 0) return evaluator.symbols().unique("");
    Expr stem = call.arg(0);
    if (stem.is("List")) return ((Call) stem).map(item -> unique(call.with(0, item), evaluator));
    if (!(stem instanceof Symbol) && !(stem instanceof Text)) {
      throw Misuse.isNot(stem, "a symbol or a name");
    }
    Symbol symbol = evaluator.symbols().unique(stem instanceof Text ? name(stem) : stem.text());
    if (call.size() == 2) {
      List<Expr> attributes =
          call.arg(1).items().stream().filter(item -> !item.isSymbol("Temporary")).toList();
      evaluator.apply("SetAttributes", symbol, Exprs.list(attributes));
    }
    return symbol;
  }

  private static Expr integerString(Call call) {
    if (!Numbers.isInteger(call.arg(0))) throw Misuse.isNot(call.arg(0), "an integer");
    if (call.size() > 1 && call.arg(1) instanceof Text) {
      throw new FeynixException("IntegerString does not know the numerals " + call.arg(1));
    }
    int base = call.size() > 1 ? Misuse.integer(call.arg(1)) : 10;
    if (base < 2 || base > Character.MAX_RADIX) {
      throw Misuse.isNot(call.arg(1), "a base from 2 to 36");
    }
    String digits = ((Rational) call.arg(0)).numerator().abs().toString(base);
    if (call.size() < 3) return new Text(digits);
    return new Text(Joining.padded(digits, Strings.count(call.arg(2)), "0", true));
  }
}
