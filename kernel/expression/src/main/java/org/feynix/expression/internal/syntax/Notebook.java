package org.feynix.expression.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.NotebookCell;
import org.feynix.api.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Finds the input cells of a Mathematica notebook. Only those are parsed; of the output, which can
 * be huge and holds any syntax, brackets are merely counted.
 */
public final class Notebook {
  private static final Set<String> INPUT_STYLES = Set.of("\"Input\"", "\"Code\"", "\"InputOnly\"");
  private static final Pattern PICTURE =
      Pattern.compile("BoxData\\[\\s*(TemplateBox\\[\\s*\\{\\s*)?Graphics(3D)?Box\\[");
  private static final Pattern INITIAL = Pattern.compile("InitializationCell\\s*->\\s*True");
  private static final Pattern INACTIVE = Pattern.compile("Evaluatable\\s*->\\s*False");

  private static final Pattern PROSE_STYLE =
      Pattern.compile(
          "\"(Chapter|(Sub|Subsub|Subsubsub)?([Tt]itle|[Ss]ection|[Ii]tem)\\w*|(Small|Code)?Text"
              + "|Author|Abstract|Program|DisplayFormula\\w*)\"");

  /**
   * An input cell.
   *
   * @param code its plain code or, if it has a fault, as much as could be read
   * @param initial whether it is marked to be evaluated in each new session
   */
  public record Input(String code, @Nullable FeynixException fault, boolean initial) {}

  /** An argument of a call, as a range of the text. */
  private record Span(int from, int to) {}

  private final String text;
  private final String file;
  private final long deepest;
  private final List<Input> inputs = new ArrayList<>();

  /** Null where only the inputs are wanted. */
  private @Nullable List<NotebookCell> cells;

  private Notebook(String text, String file, long deepest) {
    this.text = text;
    this.file = file;
    this.deepest = deepest;
  }

  /** Whether a text is a notebook rather than a script. */
  public static boolean isOne(String text) {
    return text.startsWith("Notebook[", new Notebook(text, "", 1).skipSpace(0));
  }

  /** Whether a head is one that stands for a subscript, a superscript or an accent. */
  public static boolean isTypeset(String head) {
    return head.matches("(Sub|Super)(script|Star|Plus|Minus|Dagger)|Over(Bar|Tilde|Hat|Dot)");
  }

  /** The input cells, in order. */
  public static List<Input> inputs(String text, String file, long deepest) {
    Notebook notebook = new Notebook(text, file, deepest);
    notebook.visit(new Span(notebook.skipSpace(0), text.length()), 0);
    return notebook.inputs;
  }

  /** The cells of code and prose, in order. */
  public static List<NotebookCell> cells(String text, String file, long deepest) {
    if (!isOne(text)) throw new FeynixException(file + " is not a Mathematica notebook");
    List<NotebookCell> cells = new ArrayList<>();
    Notebook notebook = new Notebook(text, file, deepest);
    notebook.cells = cells;
    notebook.visit(new Span(notebook.skipSpace(0), text.length()), 0);
    return cells;
  }

  private void visit(Span part, int depth) {
    if (depth > deepest) {
      throw Limit.NESTING
          .exceeded(deepest, "the cells are nested too deeply")
          .orAt(place(part.from()));
    }
    if (text.startsWith("{", part.from())) {
      arguments(part.from()).forEach(cell -> visit(cell, depth + 1));
      return;
    }
    for (String head : List.of("Notebook[", "CellGroupData[", "Cell[")) {
      if (!text.startsWith(head, part.from())) continue;
      List<Span> arguments = arguments(part.from() + head.length() - 1);
      List<String> rest = arguments.stream().skip(1).map(this::written).toList();
      if (!head.equals("Cell[") || rest.stream().noneMatch(INPUT_STYLES::contains)) {
        if (cells != null && !rest.isEmpty() && PROSE_STYLE.matcher(rest.get(0)).matches()) {
          cells.add(prose(rest.get(0).replace("\"", ""), arguments.get(0)));
        }
        visit(arguments.get(0), depth + 1);
      } else if (rest.stream().noneMatch(INACTIVE.asMatchPredicate())) {
        Input input = input(arguments.get(0), rest.stream().anyMatch(INITIAL.asMatchPredicate()));
        inputs.add(input);
        if (cells != null) {
          cells.add(
              new NotebookCell(
                  NotebookCell.INPUT, input.code(), Optional.ofNullable(input.fault())));
        }
      } else if (cells != null) {
        String code = input(arguments.get(0), false).code();
        cells.add(new NotebookCell(NotebookCell.INACTIVE, code, Optional.empty()));
      }
    }
  }

  private NotebookCell prose(String style, Span content) {
    try {
      Expr boxes = Parser.parse("(" + written(content) + ")", file, deepest).get(0).expression();
      return new NotebookCell(style, Boxes.prose(boxes), Optional.empty());
    } catch (FeynixException e) {
      String message = "cannot read this text: " + e.getMessage();
      return new NotebookCell(
          style, "", Optional.of(new FeynixException(place(content.from()), message, e)));
    }
  }

  private Input input(Span content, boolean initial) {
    String boxes = written(content);
    // A picture that was pasted into an input cell does nothing.
    if (PICTURE.matcher(boxes).lookingAt()) return new Input("", null, initial);
    Expr parsed = null;
    try {
      if (boxes.matches("(?s)BoxData\\[\\s*\\{?\\s*\\\\\\(.*")) {
        throw new FeynixException(
            "it has the format of Mathematica 5; save it with a later version");
      }
      parsed = Parser.parse("(" + boxes + ")", file, deepest).get(0).expression();
      return new Input(Boxes.code(parsed), null, initial);
    } catch (FeynixException e) {
      return new Input(
          parsed == null ? boxes : Boxes.readablePart(parsed),
          new FeynixException(
              place(content.from()),
              "cannot read input " + (inputs.size() + 1) + ": " + e.getMessage(),
              e),
          initial);
    }
  }

  private String written(Span span) {
    return text.substring(span.from(), span.to()).strip();
  }

  /** The arguments after the opening bracket at {@code open}. */
  private List<Span> arguments(int open) {
    List<Span> arguments = new ArrayList<>();
    int from = skipSpace(open + 1);
    int depth = 1;
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"') at = endOfString(at);
      if (c == '[' || c == '{' || c == '(') depth++;
      if (c == ']' || c == '}' || c == ')') depth--;
      if (depth == 0 || (depth == 1 && c == ',')) {
        arguments.add(new Span(from, at));
        if (depth == 0) return arguments;
        from = skipSpace(at + 1);
        at = from - 1;
      }
    }
    throw new FeynixException(place(open), "the notebook is cut off: this bracket is never closed");
  }

  private int endOfString(int open) {
    int at = open + 1;
    while (at < text.length() && text.charAt(at) != '"') at += text.charAt(at) == '\\' ? 2 : 1;
    return at;
  }

  /** The first place from {@code start} on that is neither space nor comment. */
  private int skipSpace(int start) {
    int depth = 0;
    int at = start;
    for (; at < text.length(); at++) {
      int step = text.startsWith("(*", at) ? 1 : depth > 0 && text.startsWith("*)", at) ? -1 : 0;
      if (step == 0 && depth == 0 && !Character.isWhitespace(text.charAt(at))) break;
      depth += step;
      at += Math.abs(step);
    }
    return at;
  }

  private Location place(int at) {
    return new Location(
        file,
        1 + (int) text.chars().limit(at).filter(c -> c == '\n').count(),
        at - text.lastIndexOf('\n', at - 1));
  }
}
