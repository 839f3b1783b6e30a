package org.feynix.jupyter.internal.cells;

import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;

/** What may replace the code from {@code start} up to the cursor. */
public record Completion(int start, List<String> matches) {
  /** Names are completed, and within quotes the files that the sandbox shows. */
  static Completion of(String before, Help help, Session session) {
    String line = before.substring(before.lastIndexOf('\n') + 1);
    if (line.chars().filter(c -> c == '"').count() % 2 == 1) {
      int start = before.lastIndexOf('"') + 1;
      String typed = before.substring(start);
      String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
      Expr files =
          session.evaluate(
              Exprs.call("FileNames", new Text("*"), new Text(folder.isEmpty() ? "." : folder)));
      return matching(
          start,
          typed,
          files.items().stream().map(file -> folder + file.text().replaceFirst(".*[/\\\\]", "")));
    }
    int start = Help.startOfName(before, before.length());
    String typed = before.substring(start);
    return matching(start, typed, typed.isEmpty() ? Stream.empty() : help.names(typed + "*"));
  }

  private static Completion matching(int start, String typed, Stream<String> names) {
    return new Completion(
        start, names.filter(name -> name.startsWith(typed)).distinct().sorted().toList());
  }
}
