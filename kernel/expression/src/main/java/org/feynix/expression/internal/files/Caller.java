package org.feynix.expression.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.sandbox.Encoding;
import org.feynix.expression.internal.sandbox.SessionFiles;
import org.feynix.expression.internal.terms.Terms;

/**
 * A call of a function for files, and the session that makes it.
 *
 * @param listed gives the text of {@code Definition[f]}, and any other value as it is
 */
public record Caller(
    Call call,
    Session session,
    SessionFiles disk,
    Evaluator evaluator,
    UnaryOperator<Expr> listed) {
  String name() {
    return call.headName();
  }

  /** The arguments before the options, of which there must be {@code least} to {@code most}. */
  List<Expr> arguments(int least, int most) {
    List<Expr> arguments = Options.arguments(call, least);
    if (arguments.size() < least) {
      throw new FeynixException(name() + " needs at least " + least + " argument(s)");
    }
    if (arguments.size() > most) {
      throw new FeynixException(name() + " takes at most " + most + " argument(s)");
    }
    return arguments;
  }

  Map<String, Expr> options(int required, String... known) {
    return Options.of(call, required, known);
  }

  String text(Expr argument) {
    if (argument instanceof Text text) return text.text();
    throw new FeynixException(name() + " needs a string, but found " + argument);
  }

  List<String> texts(Expr argument) {
    return argument.items().stream().map(this::text).toList();
  }

  int count(Expr argument) {
    if (argument.is("DirectedInfinity") || argument.isSymbol("Infinity")) return Integer.MAX_VALUE;
    int count = argument.intValue().orElse(-1);
    if (count < 0) throw new FeynixException(name() + " needs a count, but found " + argument);
    return count;
  }

  Path path(Expr argument) {
    if (!((argument.is("File", 1) ? argument.arg(0) : argument) instanceof Text file)) {
      throw new FeynixException(name() + " needs the name of a file, but found " + argument);
    }
    if (file.text().startsWith("!") || file.text().matches("(?s)[a-z]+://.*")) {
      throw new FeynixException(
          name()
              + " of "
              + file
              + " is not available: models and scripts cannot run programs or use the network");
    }
    return session.resolve(file.text());
  }

  /** A file to read, which may be named as it lay on the author's machine. */
  Path source(Expr argument) {
    path(argument);
    return session.find((argument.is("File", 1) ? argument.arg(0) : argument).text());
  }

  /** A file to write. */
  Path destination(Expr argument) {
    return disk.destination(path(argument));
  }

  /** The text of a data file, with a warning of the first letter whose encoding is a guess. */
  String content(Path file) {
    Encoding content = disk.read(file);
    content.guessed().stream()
        .filter(at -> !Character.isSpaceChar(content.text().charAt(at)))
        .findFirst()
        .ifPresent(at -> content.warnOfGuess(at, disk.shown(file).toString(), session.reporter()));
    return content.normalised();
  }

  /** Warns as Mathematica does where it gives {@code $Failed}. */
  Expr failed(String reason) {
    evaluator.warn(name() + ": " + reason);
    return Terms.FAILED;
  }
}
