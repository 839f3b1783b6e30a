package org.feynix.expression.internal.files;

import java.util.List;
import java.util.regex.Pattern;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;

/**
 * Warns of the first cell of a table that was probably meant as a number, and is not read as one.
 *
 * @param table the values of the rows
 */
record Misreadings(List<Rows.Row> rows, List<List<Expr>> table, Reporter reporter) {
  /**
   * Digits with commas or spaces among them, in brackets or before a sign, and what is no number.
   */
  private static final Pattern LOOKALIKE =
      Pattern.compile(
          "[-+−]?\\d[\\d.]*[,;'’\\h][-+\\d.,;'’eE\\h]*|\\(\\d*\\.\\d+\\)|\\d*\\.?\\d+[-%]"
              + "|(?i:[-+]?(nan|inf|infinity))");

  private static final Text EMPTY = new Text("");

  /** Columns mean something only where the cells are delimited. */
  void report(boolean delimited) {
    int start = 0;
    while (start < table.size() && !hasNumber(table.get(start))) start++;
    boolean[] numeric = delimited ? numericColumns(start) : new boolean[0];
    int heads = delimited && start > 0 ? table.get(start - 1).size() : 0;
    for (int index = 0; index < table.size(); index++) {
      List<Expr> row = table.get(index);
      boolean data = hasNumber(row);
      if (delimited && index > start && row.stream().allMatch(EMPTY::equals)) {
        warn(index, "this row is empty, and is read as a row of empty strings");
        return;
      }
      for (int column = 0; column < row.size(); column++) {
        Expr cell = row.get(column);
        if (data && heads > 1 && column >= heads && !cell.equals(EMPTY)) {
          warn(index, "this row has more cells than the header; is there a comma in a number?");
          return;
        }
        if (!(cell instanceof Text text)) continue;
        if (text.text().startsWith("#") && (!delimited || column == 0)) break;
        if (LOOKALIKE.matcher(text.text()).matches()
            || (column < numeric.length
                && numeric[column]
                && (data || standsForNumber(text.text(), index, start)))) {
          warn(index, reason(text.text()));
          return;
        }
      }
    }
  }

  /** Whether a cell in a row without numbers is data. Above the first number it may be a title. */
  private boolean standsForNumber(String cell, int index, int start) {
    List<Expr> row = table.get(index);
    if (index == 0 || row.size() != table.get(start).size()) return false;
    return index > start
        || cell.matches("(?is)#.*|n/?a|.*\\d\\.\\d.*")
        || (cell.isEmpty() && !row.get(0).equals(EMPTY) && !table.get(index - 1).contains(EMPTY));
  }

  private static String reason(String cell) {
    if (cell.isEmpty()) return "an empty cell among numbers is read as the string \"\"";
    return "'"
        + cell
        + "' is read as a string, not as a number"
        + (cell.matches("[-+]?\\d+,\\d+")
            ? "; for a decimal comma give \"NumberPoint\" -> \",\""
            : "");
  }

  private void warn(int index, String message) {
    reporter.warn(rows.get(index).place(), message);
  }

  private static boolean hasNumber(List<Expr> row) {
    return row.stream().anyMatch(cell -> !(cell instanceof Text));
  }

  /** The columns that hold more numbers than strings. */
  private boolean[] numericColumns(int start) {
    int[] surplus = new int[table.stream().mapToInt(List::size).max().orElse(0)];
    for (List<Expr> row : table.subList(start, table.size())) {
      if (!hasNumber(row)) continue;
      for (int column = 0; column < row.size(); column++) {
        surplus[column] += row.get(column) instanceof Text ? -1 : 1;
      }
    }
    boolean[] numeric = new boolean[surplus.length];
    for (int column = 0; column < surplus.length; column++) numeric[column] = surplus[column] > 0;
    return numeric;
  }
}
