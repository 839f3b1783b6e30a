package org.feynix.expression.internal.files;

import static org.feynix.api.expr.Exprs.list;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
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
 * @param point the decimal mark of what is read
 */
record Tables(String format, List<String> separators, boolean numeric, String point) {
  static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(([eEdD]|\\*\\^)[-+]?\\d+)?");

  static final List<String> FORMATS =
      List.of(
          "Table", "CSV", "TSV", "List", "Lines", "Words", "Text", "String", "Package", "WL",
          "JSON", "RawJSON");

  private List<String> between() {
    if (!separators.isEmpty()) return separators;
    return switch (format) {
      case "CSV" -> List.of(",");
      case "TSV" -> List.of("\t");
      default -> List.of("\t", " ", "\u00a0");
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

  Expr read(String text, int headers, String file, Reporter reporter) {
    if (format.equals("String")) return new Text(text);
    if (format.equals("Text")) {
      return new Text(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text);
    }
    if (format.equals("Words")) {
      return list(
          Stream.of(text.split("\\s+")).filter(word -> !word.isEmpty()).map(Text::new).toList());
    }
    List<String> lines = new ArrayList<>(text.lines().skip(headers).toList());
    if (format.equals("Lines")) return list(lines.stream().map(Text::new).toList());
    while (!lines.isEmpty() && lines.get(lines.size() - 1).isBlank()) {
      lines.remove(lines.size() - 1);
    }
    Rows source = new Rows(lines, file, headers + 1);
    boolean delimited = format.equals("CSV") || format.equals("TSV");
    List<Rows.Row> rows =
        delimited && separators.isEmpty()
            ? source.delimited(between().get(0), reporter)
            : source.split(format.equals("List") ? List.of() : between(), delimited);
    List<List<Expr>> table = new ArrayList<>();
    for (Rows.Row row : rows) {
      List<Expr> cells = new ArrayList<>();
      for (String cell : row.cells()) {
        if (!cell.isEmpty() || !format.equals("Table")) cells.add(content(cell, row.place()));
      }
      table.add(cells);
    }
    if (numeric) new Misreadings(rows, table, reporter).report(delimited);
    return list(table.stream().map(row -> format.equals("List") ? row.get(0) : list(row)).toList());
  }

  private Expr content(String cell, Location place) {
    try {
      // With another decimal mark, a point would be a mark of thousands.
      if (!numeric || (!point.equals(".") && cell.contains("."))) return new Text(cell);
      Expr value = value(cell.replace(point, "."));
      return value instanceof Text ? new Text(cell) : value;
    } catch (FeynixException e) {
      throw e.orAt(place);
    }
  }

  /** A number, as C, Fortran, Mathematica or a typesetter writes it, or else a string. */
  static Expr value(String cell) {
    char[] letters = cell.toCharArray();
    for (int at = 0; at < letters.length; at++) {
      char letter = letters[at];
      if (letter == '−' || letter == '–') letters[at] = '-';
      if (letter >= '！' && letter <= '～') letters[at] = (char) (letter - '！' + '!');
    }
    String plain = new String(letters);
    if (!NUMBER.matcher(plain).matches()) return new Text(cell);
    if (plain.chars().skip(1).allMatch(Character::isDigit) && plain.charAt(0) != '.') {
      return Numbers.integer(new BigInteger(plain));
    }
    double value = Double.parseDouble(plain.replace('d', 'e').replace('D', 'e').replace("*^", "e"));
    if (Double.isInfinite(value)) throw new FeynixException(cell + " is too large for a float");
    return Numbers.real(value);
  }
}
