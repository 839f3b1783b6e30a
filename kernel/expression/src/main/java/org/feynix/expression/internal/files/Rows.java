package org.feynix.expression.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Text;

/**
 * Cuts the lines of a table into cells.
 *
 * @param first the number of the first line in the file
 */
record Rows(List<String> lines, String file, int first) {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\s*[-+]?\\d+,\\d+\\s*");

  /** Numbers with another separator between them, or a decimal comma beside one. */
  private static final Pattern FOREIGN =
      Pattern.compile("\\d[;\t] *[-+.]?\\d|[;\t] *[-+]?\\d+,\\d+ *($|[;\t])|^[-+]?\\d+,\\d+ *;");

  /** The cells of a row, without their quotes and the spaces around them. */
  record Row(Location place, List<String> cells) {}

  private Location place(int index) {
    return new Location(file, first + index, 1);
  }

  /** Spreadsheets choose the separator by their language, whatever the file is called. */
  List<Row> delimited(String usual, Reporter reporter) {
    if (!lines.isEmpty() && lines.get(0).matches("sep=.")) {
      return new Rows(lines.subList(1, lines.size()), file, first + 1)
          .split(List.of(lines.get(0).substring(4)), true);
    }
    List<String> bare = lines.stream().map(line -> QUOTED.matcher(line).replaceAll("x")).toList();
    if (bare.stream().anyMatch(line -> !line.isBlank() && !line.contains(usual))) {
      for (String other : List.of("\t", ";", ",")) {
        if (!other.equals(usual) && isSeparator(other, usual, bare)) {
          reporter.note(
              file + " is read with " + (other.equals("\t") ? "tabs" : other) + " between cells");
          return split(List.of(other), true);
        }
      }
    }
    for (int index = 0; usual.equals(",") && index < bare.size(); index++) {
      if (FOREIGN.matcher(bare.get(index)).find()) {
        throw new FeynixException(
            place(index),
            "the cells of a CSV file are separated by commas, not by semicolons or tabs; give"
                + " \"FieldSeparators\" -> \";\", and \"NumberPoint\" -> \",\" for a decimal"
                + " comma");
      }
    }
    return split(List.of(usual), true);
  }

  /** Whether a mark cuts all lines into as many cells, of which some are numbers. */
  private static boolean isSeparator(String mark, String usual, List<String> lines) {
    List<List<String>> rows =
        lines.stream()
            .filter(line -> !line.isBlank())
            .map(line -> List.of(line.split(mark, -1)))
            .toList();
    return rows.stream().allMatch(row -> row.size() > 1 && row.size() == rows.get(0).size())
        && lines.stream().noneMatch(DECIMAL_COMMA.asMatchPredicate())
        && rows.stream().flatMap(List::stream).noneMatch(cell -> holdsNumber(cell, usual))
        && rows.stream()
            .flatMap(List::stream)
            .anyMatch(cell -> !(Tables.value(cell.strip()) instanceof Text));
  }

  /** Whether the usual separator too would cut a number out of a cell. */
  private static boolean holdsNumber(String cell, String usual) {
    return cell.contains(usual)
        && Stream.of(cell.split(usual))
            .anyMatch(part -> Tables.NUMBER.matcher(part.strip()).matches());
  }

  /**
   * The rows, with quotes as in RFC 4180.
   *
   * @param spanning whether a quoted cell may hold line breaks; if not, a lone quote is a letter
   */
  List<Row> split(List<String> separators, boolean spanning) {
    List<Row> rows = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    int start = 0;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      for (int at = 0; at < line.length(); at++) {
        char letter = line.charAt(at);
        int separator = quoted ? 0 : separatorAt(line, at, separators);
        if (separator > 0) {
          at += separator - 1;
          cells.add(take(cell));
        } else if (letter != '"' || separators.isEmpty()) {
          cell.append(letter);
        } else if (quoted && line.startsWith("\"\"", at)) {
          cell.append(line.charAt(++at));
        } else if (quoted
            || (cell.chars().allMatch(Rows::isSpace)
                && (spanning || line.indexOf('"', at + 1) >= 0))) {
          quoted = !quoted;
        } else {
          cell.append(letter);
        }
      }
      if (quoted && spanning) {
        cell.append('\n');
        continue;
      }
      cells.add(take(cell));
      rows.add(new Row(place(start), List.copyOf(cells)));
      cells.clear();
      quoted = false;
      start = index + 1;
    }
    if (quoted) throw new FeynixException(place(start), "a quoted cell does not end");
    return rows;
  }

  private static int separatorAt(String line, int at, List<String> separators) {
    for (String separator : separators) {
      if (line.startsWith(separator, at)) return separator.length();
    }
    return 0;
  }

  private static boolean isSpace(int letter) {
    return Character.isWhitespace(letter) || Character.isSpaceChar(letter);
  }

  private static String take(StringBuilder cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) from++;
    while (from < to && isSpace(cell.charAt(to - 1))) to--;
    String text = cell.substring(from, to);
    cell.setLength(0);
    return text;
  }
}
