package org.feynix.calchep.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feynix.api.export.Names;

/** One model file: the model's name, a title, a header and rows whose cells end with a bar. */
public final class Table {
  private static final int LONGEST_NAME = 60;

  private final String title;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  /** A column whose heading begins with {@code >} is one that the table editor may widen. */
  public Table(String title, List<String> header) {
    this.title = title;
    this.header = header;
  }

  /** Text of the model as a cell: one line of ASCII that neither ends the cell nor the table. */
  public static String cell(String text, int longest) {
    String plain = Names.ascii(text).replaceAll("[\\p{Cntrl}|\\s]+", " ").replaceAll("^[ =]+", "");
    return plain.substring(0, Math.min(longest, plain.length())).strip();
  }

  public void add(List<String> cells) {
    rows.add(cells);
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  /** The file. Readers cut a row at the header's last bar, so the header is the longest line. */
  public String text(String model) {
    int[] widths = header.stream().mapToInt(heading -> heading.length() + 1).toArray();
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length() + 1));
    }
    StringBuilder text = new StringBuilder(cell(model, LONGEST_NAME) + "\n " + title + "\n");
    for (int column = 0; column < widths.length; column++) {
      String heading = header.get(column);
      text.append(heading)
          .append(" ".repeat(widths[column] - heading.length() - 1))
          .append(heading.startsWith(">") ? "<|" : " |");
    }
    text.append('\n');
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length - 1; column++) {
        String cell = row.get(column);
        text.append(cell).append(" ".repeat(widths[column] - cell.length())).append('|');
      }
      text.append(row.get(widths.length - 1)).append('\n');
    }
    return text.toString();
  }
}
