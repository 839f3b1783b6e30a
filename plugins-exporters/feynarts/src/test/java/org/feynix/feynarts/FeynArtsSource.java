package org.feynix.feynarts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.lab.Lab;

/** The statements of the three files of a FeynArts model, unevaluated. */
record FeynArtsSource(List<Expr> statements) {
  /** A session without definitions, in which the files are parsed and their rules applied. */
  static final Lab BLANK = new Lab();

  static FeynArtsSource read(Path directory) {
    List<Expr> statements = new ArrayList<>();
    for (String extension : List.of(".gen", ".mod", ".pars")) {
      for (String statement : split(text(directory, extension))) {
        if (!statement.startsWith("Format[")) {
          statements.add(BLANK.run("Hold[" + statement + "]").arg(0));
        }
      }
    }
    return new FeynArtsSource(statements);
  }

  /** The text of the one file with the extension. */
  static String text(Path directory, String extension) {
    try (Stream<Path> files = Files.list(directory)) {
      List<Path> found = files.filter(file -> file.toString().endsWith(extension)).toList();
      assertEquals(1, found.size(), "files with the extension " + extension);
      return Files.readString(found.get(0), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A statement ends at a semicolon, or at a line end where it is complete. */
  private static List<String> split(String text) {
    List<String> statements = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    int depth = 0;
    int comments = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted) {
        current.append(c);
        if (c == '\\') current.append(text.charAt(++i));
        quoted = c != '"';
      } else if (text.startsWith("(*", i) || (comments > 0 && text.startsWith("*)", i))) {
        comments += c == '(' ? 1 : -1;
        i++;
      } else if (comments == 0) {
        quoted = c == '"';
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        String pending = depth == 0 && (c == ';' || c == '\n') ? current.toString().strip() : "=";
        if (Stream.of("=", ".", "/").anyMatch(pending::endsWith)) {
          current.append(c);
        } else {
          if (!pending.isEmpty()) statements.add(pending);
          current.setLength(0);
        }
      }
    }
    assertEquals("", current.toString().strip(), "the file ends inside a statement");
    return statements;
  }

  List<Expr> assignments() {
    return statements.stream().filter(one -> one.is("Set", 2) || one.is("SetDelayed", 2)).toList();
  }

  /** What was last assigned to the expression with this text. */
  Optional<Expr> value(String target) {
    return assignments().stream()
        .filter(one -> one.arg(0).toString().equals(target))
        .map(one -> one.arg(1))
        .reduce((earlier, later) -> later);
  }

  List<Expr> items(String list) {
    return value(list).map(Expr::items).orElse(List.of());
  }

  /** The factors of a product, with those of products inside it. */
  static List<Expr> factors(Expr product) {
    return product.is("Times")
        ? product.args().stream().flatMap(factor -> factors(factor).stream()).toList()
        : List.of(product);
  }

  /** A field without its sign. */
  static Expr unsigned(Expr field) {
    List<Expr> factors = factors(field);
    return factors.get(factors.size() - 1);
  }

  /** The sign of the permutation that sorts the items. */
  static <T extends Comparable<T>> int signature(List<T> items) {
    int sign = 1;
    for (int i = 0; i < items.size(); i++) {
      for (int j = 0; j < i; j++) sign *= items.get(j).compareTo(items.get(i)) > 0 ? -1 : 1;
    }
    return sign;
  }
}
