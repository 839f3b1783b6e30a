package org.feynix.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The words of a command line, sorted so that flags may stand anywhere. Picocli knows a flag only
 * after its command, and not between the values of one parameter.
 *
 * @param command the innermost command
 * @param path its name, after those of the commands that it is in
 * @param separated whether {@code --} has ended the flags
 */
record Line(
    CommandSpec command,
    List<String> path,
    List<String> operands,
    List<String> flags,
    boolean separated) {

  /** Nothing if no command is named. A command's name may also be the value of a flag before it. */
  static Optional<Line> of(CommandLine root, List<String> words) {
    List<Integer> places =
        IntStream.range(0, words.size())
            .filter(i -> root.getSubcommands().containsKey(words.get(i)))
            .boxed()
            .toList();
    for (int place : places) {
      CommandSpec command =
          Objects.requireNonNull(root.getSubcommands().get(words.get(place))).getCommandSpec();
      int next = 0;
      while (next < place && isFlag(words.get(next))) next += length(command, words.get(next));
      if (next != place) continue;
      List<String> others = new ArrayList<>(words);
      others.remove(place);
      return Optional.of(sorted(command, others));
    }
    return Optional.empty();
  }

  private static Line sorted(CommandSpec outer, List<String> words) {
    CommandSpec command = outer;
    List<String> path = new ArrayList<>(List.of(command.name()));
    List<String> operands = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    int next = 0;
    while (next < words.size() && !words.get(next).equals("--")) {
      String word = words.get(next);
      int end = Math.min(words.size(), next + (isFlag(word) ? length(command, word) : 1));
      CommandLine inner = operands.isEmpty() ? command.subcommands().get(word) : null;
      if (inner != null) command = inner.getCommandSpec();
      (inner != null ? path : isFlag(word) ? flags : operands).addAll(words.subList(next, end));
      next = end;
    }
    boolean separated = next < words.size();
    if (separated) operands.addAll(words.subList(next + 1, words.size()));
    return new Line(command, path, operands, flags, separated);
  }

  private static boolean isFlag(String word) {
    return word.matches("(?s)--?[A-Za-z].*");
  }

  /**
   * The number of words of a flag: two if its value is the next. Short ones may be run together.
   */
  private static int length(CommandSpec command, String flag) {
    OptionSpec option = command.optionsMap().get(flag);
    if (option != null) return option.arity().min() > 0 ? 2 : 1;
    OptionSpec first = command.optionsMap().get(flag.substring(0, 2));
    return first != null && first.arity().min() == 0 ? length(command, "-" + flag.substring(2)) : 1;
  }

  /** Whether there are fewer operands than the command needs. */
  boolean lacksOperand() {
    return operands.size()
        < command.positionalParameters().stream().mapToInt(one -> one.arity().min()).sum();
  }

  /** The line with a further operand, at the place of the models or else first. */
  Line withModel(String name) {
    int place =
        command.positionalParameters().stream()
            .filter(parameter -> parameter.paramLabel().startsWith("MODEL"))
            .mapToInt(parameter -> parameter.index().min())
            .findFirst()
            .orElse(0);
    List<String> more = new ArrayList<>(operands);
    more.add(Math.min(place, more.size()), name);
    return new Line(command, path, more, flags, separated);
  }

  /** A last flag that lacks its value must not find one. */
  List<String> words() {
    return (separated
            ? Stream.of(path, flags, List.of("--"), operands)
            : Stream.of(path, operands, flags))
        .flatMap(List::stream)
        .toList();
  }
}
