package org.feynix.api.table;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Comma-separated values, quoted as in RFC 4180. */
public final class Csv {
  private Csv() {}

  /** One line without its end. A cell that is null or NaN is empty. */
  public static String row(List<? extends @Nullable Object> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(","));
  }

  private static String cell(@Nullable Object value) {
    if (value == null || (value instanceof Double number && number.isNaN())) return "";
    String text = value.toString();
    return text.chars().anyMatch(letter -> ",\"\r\n".indexOf(letter) >= 0)
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
