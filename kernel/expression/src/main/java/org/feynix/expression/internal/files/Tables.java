package org.feynix.expression.internal.files;

import static org.feynix.api.expr.Exprs.list;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.printing.Printer;
import org.feynix.expression.internal.terms.Numbers;

/**
 * The text of the files that {@code Export} writes and {@code Import} reads.
 *
 * @param separators what stands between cells; none for the format's usual ones
 * @param numeric whether a cell that spells a number is read as one
 */
record Tables(String format, List<String> separators, boolean numeric) {
  static final List<String> FORMATS =
      List.of(
          "Table", "CSV", "TSV", "List", "Lines", "Words", "Text", "String", "Package", "WL",
          "JSON", "RawJSON");

  private List<String> between() {
    if (!separators.isEmpty()) return separators;
    return switch (format) {
      case "CSV" -> List.of(",");
      case "TSV" -> List.of("\t");
      default -> List.of("\t", " ");
    };
  }

  String written(Expr value) {
    if (format.equals("Package") || format.equals("WL")) return Printer.input(value) + "\n";
    if (!value.is("List") || format.equals("String")) return cell(value, false);
    boolean commas = format.equals("CSV");
    boolean columns = commas || format.equals("Table") || format.equals("TSV");
    List<String> lines = new ArrayList<>();
    for (Expr row : value.args()) {
      List<Expr> cells = columns && row.is("List") ? row.args() : List.of(row);
      lines.add(
          cells.stream()
              .map(cell -> cell(cell, commas))
              .collect(Collectors.joining(between().get(0))));
    }
    return String.join(format.equals("Words") ? " " : "\n", lines) + "\n";
  }

  private static String cell(Expr value, boolean quoted) {
    if (value instanceof Real real) return Double.toString(real.value()).replace('E', 'e');
    String text = value instanceof Text ? value.text() : Printer.input(value);
    return quoted && !Numbers.isInteger(value) ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  Expr read(String text, int headers, String file) {
    if (format.equals("String")) return new Text(text);
    if (format.equals("Text")) {
      return new Text(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text);
    }
    List<Expr> rows = new ArrayList<>();
    if (format.equals("Words")) {
      for (String word : text.split("\\s+", -1)) {
        if (!word.isEmpty()) rows.add(new Text(word));
      }
      return list(rows);
    }
    for (String line :
        (format.equals("Lines") ? text : text.stripTrailing()).lines().skip(headers).toList()) {
      if (format.equals("CSV") && separators.isEmpty()) {
        checkCommas(line, new Location(file, headers + rows.size() + 1, 1));
      }
      rows.add(
          switch (format) {
            case "Lines" -> new Text(line);
            case "List" -> content(line);
            case "CSV", "TSV" -> list(cells(line));
            default ->
                list(cells(line).stream().filter(cell -> !cell.equals(new Text(""))).toList());
          });
    }
    return list(rows);
  }

  /** Numbers with another separator between them would pass for one string. */
  private static void checkCommas(String line, Location place) {
    if (line.chars().filter(letter -> letter == '"').count() % 2 != 0) {
      throw new FeynixException(place, "a quoted cell does not end on its line");
    }
    if (line.replaceAll("\"[^\"]*\"", "").matches(".*\\d[;\t] *[-+.]?\\d.*")) {
      throw new FeynixException(
          place, "the cells of a CSV file are separated by commas, not by semicolons or tabs");
    }
  }

  private Expr content(String cell) {
    return numeric ? value(cell) : new Text(cell.strip());
  }

  private int separatorAt(String line, int at) {
    for (String separator : between()) {
      if (line.startsWith(separator, at)) return separator.length();
    }
    return 0;
  }

  private List<Expr> cells(String line) {
    List<Expr> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at < line.length(); at++) {
      char letter = line.charAt(at);
      if (quoted && line.startsWith("\"\"", at)) {
        cell.append(line.charAt(++at));
      } else if (letter == '"' && (quoted || cell.isEmpty())) {
        quoted = !quoted;
      } else if (!quoted && separatorAt(line, at) > 0) {
        at += separatorAt(line, at) - 1;
        cells.add(content(cell.toString()));
        cell.setLength(0);
      } else {
        cell.append(letter);
      }
    }
    cells.add(content(cell.toString()));
    return cells;
  }

  /** A number, as C, Fortran or Mathematica writes it, or else a string. */
  static Expr value(String cell) {
    String bare = cell.strip();
    if (bare.matches("[-+]?\\d+")) return Numbers.integer(new BigInteger(bare));
    return bare.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(([eEdD]|\\*\\^)[-+]?\\d+)?")
        ? Numbers.real(Double.parseDouble(bare.replaceAll("[dD]|\\*\\^", "e")))
        : new Text(bare);
  }
}
