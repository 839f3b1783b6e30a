package org.feynix.latex.internal.document;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.latex.internal.labels.Prose;

/** A table that may run over pages. Its columns share the width of the line. */
final class Table {
  private final String caption;
  private final List<String> heads;
  private final List<List<String>> rows = new ArrayList<>();

  Table(String caption, String... heads) {
    this.caption = caption;
    this.heads = List.of(heads);
  }

  /** A symbol, made smaller if its column is too narrow. */
  static String math(String tex) {
    return "\\fxcell{$" + tex + "$}";
  }

  static String list(Stream<String> texs) {
    List<String> items = texs.toList();
    return IntStream.range(0, items.size())
        .mapToObj(i -> math(items.get(i) + (i + 1 < items.size() ? "," : "")))
        .collect(Collectors.joining(" "));
  }

  static String name(String name) {
    return "\\fxcell{" + Prose.code(name) + "}";
  }

  void add(String... cells) {
    rows.add(List.of(cells));
  }

  /**
   * The table without its empty columns, or nothing if it has no rows.
   *
   * @param weights the relative widths of the columns
   */
  String text(int... weights) {
    if (rows.isEmpty()) return "";
    List<Integer> columns =
        IntStream.range(0, heads.size())
            .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
            .boxed()
            .toList();
    int total = columns.stream().mapToInt(column -> weights[column]).sum();
    Function<List<String>, String> line =
        row -> columns.stream().map(row::get).collect(Collectors.joining(" & ", "", " \\\\\n"));
    String head = "\\toprule\n" + line.apply(heads) + "\\midrule\n";
    return "\n{\\small\\begin{longtable}{"
        + columns.stream()
            .map(column -> "F{" + BigDecimal.valueOf(999L * weights[column] / total, 3) + "}")
            .collect(Collectors.joining())
        + "}\n\\caption{"
        + caption
        + "}\\\\\n"
        + head
        + "\\endfirsthead\n"
        + head
        + "\\endhead\n\\bottomrule\n\\endfoot\n"
        + rows.stream().map(line).collect(Collectors.joining())
        + "\\end{longtable}}\n";
  }
}
