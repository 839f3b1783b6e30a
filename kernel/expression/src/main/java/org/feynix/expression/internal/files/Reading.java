package org.feynix.expression.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.terms.Terms;

/** One call that takes lines, words, numbers, expressions or bytes from an input. */
final class Reading {
  private static final Symbol END = new Symbol("EndOfFile");
  private static final List<String> LINE_ENDS = List.of("\r\n", "\n", "\r");
  private final Caller caller;
  private final Input input;
  private final List<Expr> arguments;
  private final Map<String, Expr> options;
  private final List<String> records;
  private final List<String> words;
  private final List<String> tokens;

  Reading(Caller caller, Input input) {
    this.caller = caller;
    this.input = input;
    this.arguments = caller.arguments(1, 3);
    this.options =
        caller.options(
            1,
            "RecordSeparators",
            "WordSeparators",
            "TokenWords",
            "NullRecords",
            "NullWords",
            "RecordLists",
            "IgnoreCase",
            "AnchoredSearch");
    this.records = marks("RecordSeparators", LINE_ENDS);
    this.words = marks("WordSeparators", List.of(" ", "\t"));
    this.tokens = marks("TokenWords", List.of());
  }

  private List<String> marks(String option, List<String> usual) {
    Expr given = options.get(option);
    return given == null ? usual : caller.texts(given);
  }

  private boolean isSet(String option) {
    return Exprs.TRUE.equals(options.get(option));
  }

  Expr apply() {
    Expr type =
        arguments.size() > 1
            ? arguments.get(1)
            : new Symbol(caller.name().startsWith("Binary") ? "Byte" : "Expression");
    int most = arguments.size() > 2 ? caller.count(arguments.get(2)) : Integer.MAX_VALUE;
    return switch (caller.name()) {
      case "Read", "BinaryRead" -> read(type, input);
      case "ReadList", "BinaryReadList" ->
          isSet("RecordLists") ? byRecords(type, most) : all(() -> read(type, input), most);
      case "ReadLine" -> until(input, LINE_ENDS);
      case "ReadString" -> until(input, arguments.size() > 1 ? caller.texts(type) : List.of());
      case "Find" -> find(caller.texts(type));
      case "FindList" -> all(() -> find(caller.texts(type)), most);
      default -> {
        int count = arguments.size() > 2 ? most : 1;
        yield all(() -> read(type, input), count).args().size() < count ? END : Exprs.NULL;
      }
    };
  }

  /** What cannot be read is an error here: a list that is cut short would pass for the data. */
  private Expr all(Supplier<Expr> next, int most) {
    List<Expr> items = new ArrayList<>();
    while (items.size() < most) {
      caller.evaluator().checkpoint();
      int before = input.position();
      Expr item = next.get();
      if (item.equals(END)) break;
      if (item.contains(Terms.FAILED::equals) && !isOfExpressions()) {
        throw new FeynixException(caller.name() + " cannot read on after byte " + before);
      }
      items.add(item);
    }
    return Exprs.list(items);
  }

  private boolean isOfExpressions() {
    return arguments.size() < 2 || arguments.get(1).contains(part -> part.isSymbol("Expression"));
  }

  private Expr byRecords(Expr type, int most) {
    return all(
        () -> {
          Expr record = record(input, records);
          if (record.equals(END)) return END;
          Input line = new Input(record.text());
          return all(() -> read(type, line), Integer.MAX_VALUE);
        },
        most);
  }

  private Expr read(Expr type, Input from) {
    if (type.is("Hold", 1) && type.arg(0).isSymbol("Expression")) return expression(from, true);
    if (type instanceof Call shape) {
      List<Expr> parts = new ArrayList<>();
      for (Expr part : shape.args()) parts.add(read(part, from));
      return parts.stream().allMatch(END::equals) ? END : new Call(shape.head(), parts);
    }
    return switch (type.text()) {
      case "Byte", "UnsignedInteger8" -> from.atEnd() ? END : Rational.of(from.nextByte());
      case "Character8" -> from.atEnd() ? END : new Text(Character.toString(from.nextByte()));
      case "Character" -> from.atEnd() ? END : new Text(from.nextCharacter());
      case "String" -> record(from, LINE_ENDS);
      case "Record" -> record(from, records);
      case "Word" -> word(from);
      case "Number", "Real" -> number(from, type.text().equals("Real"));
      case "Expression" -> expression(from, false);
      default ->
          throw new FeynixException(caller.name() + " of the type " + type + " is not implemented");
    };
  }

  private static Expr until(Input from, List<String> marks) {
    if (from.atEnd()) return END;
    String text = from.until(marks);
    from.accept(marks);
    return new Text(text);
  }

  private Expr record(Input from, List<String> marks) {
    if (!isSet("NullRecords")) from.skip(marks);
    return until(from, marks);
  }

  private List<String> separators() {
    return Stream.concat(words.stream(), records.stream()).toList();
  }

  private Expr word(Input from) {
    if (isSet("NullWords")) return until(from, separators());
    from.skip(separators());
    if (from.atEnd()) return END;
    String token = from.accept(tokens);
    return new Text(
        token != null
            ? token
            : from.until(Stream.concat(separators().stream(), tokens.stream()).toList()));
  }

  private Expr number(Input from, boolean real) {
    from.skip(Stream.concat(separators().stream(), Stream.of(" ", "\t", "\n", "\r")).toList());
    if (from.atEnd()) return END;
    String digits = from.match(Tables.NUMBER);
    if (digits == null) {
      return caller.failed("expected a number, but found '" + from.until(separators()) + "'");
    }
    Expr value = Tables.value(digits);
    return real ? caller.evaluator().apply("N", value) : value;
  }

  /** As in a file of code, an expression ends with the first line at which it is complete. */
  private Expr expression(Input from, boolean held) {
    int end = from.endOfCode(from.position());
    if (end < 0) {
      from.moveTo(from.length());
      return END;
    }
    while (!Exprs.TRUE.equals(caller.evaluator().apply("SyntaxQ", new Text(from.peek(end))))) {
      caller.evaluator().checkpoint();
      int further = from.endOfCode(end);
      if (further < 0) {
        throw new FeynixException(
            caller.name() + " finds no complete expression after byte " + from.position());
      }
      end = further;
    }
    Text code = new Text(from.take(end));
    from.accept(LINE_ENDS);
    return held
        ? caller
            .evaluator()
            .apply("ToExpression", code, new Symbol("InputForm"), new Symbol("Hold"))
        : caller.evaluator().apply("ToExpression", code);
  }

  private Expr find(List<String> wanted) {
    for (Expr record = record(input, records);
        !record.equals(END);
        record = record(input, records)) {
      for (String text : wanted) {
        int place = folded(record.text()).indexOf(folded(text));
        if (place == 0 || (place > 0 && !isSet("AnchoredSearch"))) return record;
      }
    }
    return END;
  }

  private String folded(String text) {
    return isSet("IgnoreCase") ? text.toLowerCase(Locale.ROOT) : text;
  }
}
