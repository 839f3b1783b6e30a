package org.feynix.expression.internal;

import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;

/** How {@code Print} shows a value, with the wrappers that lay it out in a notebook. */
final class Display {
  private static final Set<String> TABLES = Set.of("TableForm", "MatrixForm", "Grid");
  private static final Set<String> STYLES =
      Set.of("Style", "Framed", "StandardForm", "TraditionalForm", "OutputForm");

  private Display() {}

  static String text(Expr value) {
    if (value.args().isEmpty()) return value.text();
    Expr content = value.arg(0);
    if (STYLES.contains(value.headName())) return text(content);
    if (value.is("Column")) return joined(content, "\n");
    if (value.is("Row")) return joined(content, value.args().size() > 1 ? text(value.arg(1)) : "");
    return TABLES.contains(value.headName())
        ? content.items().stream().map(row -> joined(row, "\t")).collect(Collectors.joining("\n"))
        : value.text();
  }

  private static String joined(Expr list, String separator) {
    return list.items().stream().map(Display::text).collect(Collectors.joining(separator));
  }
}
