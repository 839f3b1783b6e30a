package org.feynix.shell.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;

/** The help on the commands of the scope {@code fr}, which is read from their methods. */
record Help(List<Rows.Format> formats) {
  private static final List<Class<?>> GROUPS =
      List.of(ModelCommands.class, Contents.class, Computations.class, ShellCommands.class);

  /** The commands of a class, by name. */
  static List<Method> commands(Class<?> group) {
    return Arrays.stream(group.getMethods())
        .filter(method -> method.isAnnotationPresent(Descriptor.class))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  static Optional<Method> command(String name) {
    return GROUPS.stream()
        .flatMap(group -> commands(group).stream())
        .filter(method -> name.equals(method.getName()) || name.equals("fr:" + method.getName()))
        .findFirst();
  }

  static List<Parameter> flags(Method command) {
    return Arrays.stream(command.getParameters())
        .flatMap(parameter -> Stream.ofNullable(parameter.getAnnotation(Parameter.class)))
        .toList();
  }

  static boolean takesValue(Parameter flag) {
    return flag.presentValue().equals(Parameter.UNSPECIFIED);
  }

  private static String entry(String name, String description) {
    return String.format("  fr:%-11s %s", name, description);
  }

  String overview(LineCommands line) {
    List<String> lines = new ArrayList<>();
    for (Class<?> group : GROUPS) {
      for (Method method : commands(group)) {
        lines.add(entry(method.getName(), method.getAnnotation(Descriptor.class).value()));
      }
      lines.add("");
    }
    lines.add("As on the command line, and on the current model if they name none:");
    line.names().forEach(name -> lines.add(entry(name, line.describe(name))));
    lines.add(entry(LineCommands.PREFIX, "Any command, with all its flags: feynix widths --json"));
    lines.add("\nFormats:");
    formats.forEach(format -> lines.add("  " + format));
    lines.add("\nThe prefix fr: may be left out. felix:help lists the commands of Gogo and Felix.");
    return String.join("\n", lines);
  }

  Optional<String> on(String subject) {
    return command(subject)
        .map(method -> usage(method) + (method.getName().equals("export") ? allFormats() : ""))
        .or(
            () ->
                formats.stream()
                    .filter(format -> format.name().equals(subject))
                    .findFirst()
                    .map(Help::describe));
  }

  private String allFormats() {
    return formats.stream()
        .map(Help::describe)
        .collect(Collectors.joining("\n", "\nFormats:\n", ""));
  }

  private static String describe(Rows.Format format) {
    return "  "
        + format
        + format.options().stream()
            .map(option -> "\n      " + option)
            .collect(Collectors.joining());
  }

  private static String usage(Method method) {
    StringBuilder synopsis = new StringBuilder("fr:" + method.getName());
    StringBuilder details = new StringBuilder();
    for (java.lang.reflect.Parameter parameter : method.getParameters()) {
      String description = parameter.getAnnotation(Descriptor.class).value();
      Parameter flag = parameter.getAnnotation(Parameter.class);
      if (flag == null) {
        synopsis.append(' ').append(description);
      } else {
        synopsis.append(" [").append(flag.names()[0]).append(takesValue(flag) ? " VALUE]" : "]");
        details.append(String.format("\n  %-18s %s", String.join(", ", flag.names()), description));
      }
    }
    return synopsis + "\n  " + method.getAnnotation(Descriptor.class).value() + details;
  }
}
