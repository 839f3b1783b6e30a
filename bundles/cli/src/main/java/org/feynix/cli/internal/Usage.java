package org.feynix.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.feynix.api.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Answers a wrong usage with the error and one line of help. */
final class Usage {
  private Usage() {}

  /** The whole help would push the message off the screen, unless nothing at all was given. */
  static int misused(ParameterException mistake, String[] arguments) {
    CommandLine command = mistake.getCommandLine();
    CommandSpec spec = command.getCommandSpec();
    PrintWriter err = command.getErr();
    err.println(message(mistake, spec));
    if (arguments.length == 0) {
      command.usage(err);
    } else {
      err.println("Usage: " + synopsis(spec) + "; see '" + spec.qualifiedName() + " --help'");
    }
    err.flush();
    return spec.exitCodeOnInvalidInput();
  }

  private static String message(ParameterException mistake, CommandSpec spec) {
    if (!(mistake instanceof UnmatchedArgumentException unmatched)) {
      return String.valueOf(mistake.getMessage());
    }
    String word = unmatched.getUnmatched().get(0);
    Set<String> commands = spec.subcommands().keySet();
    if (word.startsWith("-")) {
      String flag = word.replaceFirst("=.*", "");
      return "Unknown option '" + flag + "'" + Spelling.hint(flag, spec.optionsMap().keySet());
    }
    return commands.isEmpty()
        ? "Unexpected argument '" + word + "'"
        : "Unknown command '" + word + "'" + Spelling.hint(word, commands);
  }

  private static String synopsis(CommandSpec spec) {
    String[] custom = spec.usageMessage().customSynopsis();
    if (custom.length > 0) return custom[0];
    List<String> words = new ArrayList<>(List.of(spec.qualifiedName()));
    if (!spec.subcommands().isEmpty()) {
      String commands = String.join("|", spec.subcommands().keySet());
      words.add(spec.parent() == null ? "COMMAND" : "[" + commands + "]");
    }
    for (PositionalParamSpec parameter : spec.positionalParameters()) {
      String label = parameter.paramLabel() + (parameter.isMultiValue() ? "..." : "");
      words.add(parameter.arity().min() > 0 ? label : "[" + label + "]");
    }
    for (OptionSpec option : spec.options()) {
      if (option.required()) words.add(option.longestName() + " " + option.paramLabel());
    }
    return String.join(" ", words) + " [OPTIONS]";
  }
}
