package org.feynix.shell.internal.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Real;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;

/** The arguments of commands, which Gogo hands over as words, numbers, lists or any value. */
public final class Words {
  /** The description of the option that all commands on a model have. */
  public static final String MODEL = "the open model to work on, in place of the current one";

  private Words() {}

  /** The words, with lists spread out. */
  public static List<String> of(Object[] arguments) {
    return Arrays.stream(arguments).flatMap(Words::spread).toList();
  }

  /** The words of a command that has taken its own flags, so that any other is a mistake. */
  public static List<String> withoutFlags(String command, Object[] arguments) {
    List<String> words = of(arguments);
    for (String word : words) {
      if (!word.startsWith("--")) continue;
      throw new FeynixException(
          "the shell's %s has no flag %s; for the flags of the command line, write: feynix %s ..."
              .formatted(command, word, command));
    }
    return words;
  }

  /** The words for the command line, which reads numbers as Java writes them. */
  public static List<String> plain(Collection<?> arguments) {
    return arguments.stream()
        .flatMap(
            argument ->
                argument instanceof Collection<?> list
                    ? plain(list).stream()
                    : Stream.of(argument instanceof Double ? argument.toString() : code(argument)))
        .toList();
  }

  private static Stream<String> spread(@Nullable Object argument) {
    return argument instanceof Collection<?> list
        ? list.stream().flatMap(Words::spread)
        : Stream.of(code(argument));
  }

  /** An argument in the model language, where Java's 1.0E-7 would be e − 7. */
  public static String code(@Nullable Object argument) {
    if (argument == null) throw new FeynixException("an argument is a variable without a value");
    if (argument instanceof Collection<?>) {
      throw new FeynixException("the shell has made a list of the code; put it in single quotes");
    }
    return argument instanceof Double number ? new Real(number).toString() : argument.toString();
  }

  /** Several arguments as one piece of code. */
  public static String joined(Object[] arguments) {
    return Arrays.stream(arguments).map(Words::code).collect(Collectors.joining(" "));
  }

  /** A file as the session must be told it; the name of a bundled one stays as it is. */
  public static String file(OpenModel model, String name) {
    Path here = Workspace.directory();
    boolean bundled = name.matches("[\\w-]+") && !Files.isRegularFile(here.resolve(name));
    return bundled ? name : path(model, name);
  }

  /** Paths start at the shell's directory, which cd may have moved away from the session's. */
  public static String path(OpenModel model, String name) {
    Path here = Workspace.directory();
    return here.equals(model.directory) || name.startsWith("~/")
        ? name
        : here.resolve(name).toString();
  }

  /** The values of the words {@code Option=Value}, which are written in the model language. */
  public static Map<String, Expr> options(Session session, List<String> words) {
    Map<String, Expr> options = new LinkedHashMap<>();
    for (String word : words) {
      String[] sides = word.split("=", 2);
      if (sides.length < 2) throw new FeynixException("expected Option=Value, but got " + word);
      String code = VertexService.optionCode(sides[0], sides[1]);
      if (options.put(sides[0], session.evaluate(code, sides[0])) != null) {
        throw new FeynixException(
            sides[0] + " is given twice; put an option with braces in single quotes");
      }
    }
    return options;
  }
}
