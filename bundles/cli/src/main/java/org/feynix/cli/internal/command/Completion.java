package org.feynix.cli.internal.command;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.Limit;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.vertex.VertexService;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Answers the completion scripts of bash and zsh, which call {@code feynix __complete WORD...}. */
public final class Completion {
  /** Asks the script to add the names of files. */
  private static final String FILES = ":files";

  private final Services services;
  private final Plugins plugins;
  private final List<String> positional = new ArrayList<>();
  private CommandSpec command;

  public Completion(Services services, Plugins plugins, CommandSpec root) {
    this.services = services;
    this.plugins = plugins;
    this.command = root;
  }

  /** What the last word may become. */
  public List<String> candidates(List<String> words) {
    OptionSpec waiting = null;
    for (String word : words.subList(0, words.size() - 1)) waiting = take(word, waiting);
    plugins.load(services.console());
    String last = words.get(words.size() - 1);
    Stream<String> all =
        waiting != null ? values(waiting) : last.startsWith("-") ? flags() : arguments();
    return all.filter(word -> word.startsWith(last) || word.equals(FILES))
        .sorted()
        .distinct()
        .toList();
  }

  /** Takes a complete word, and returns the option that waits for a value after it. */
  private @Nullable OptionSpec take(String word, @Nullable OptionSpec waiting) {
    if (waiting != null) {
      if (waiting.longestName().equals("--plugins")) plugins.add(List.of(Path.of(word)));
      return null;
    }
    OptionSpec option = command.optionsMap().get(word);
    if (option != null) return option.arity().min() > 0 ? option : null;
    CommandLine inner = command.subcommands().get(word);
    if (inner != null) {
      command = inner.getCommandSpec();
    } else if (!word.startsWith("-")) {
      positional.add(word);
    }
    return null;
  }

  private Stream<String> flags() {
    return command.options().stream()
        .filter(option -> !option.hidden())
        .flatMap(option -> Arrays.stream(option.names()));
  }

  private Stream<String> arguments() {
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      if (!parameter.index().contains(positional.size())) continue;
      return switch (parameter.paramLabel()) {
        case "FORMAT" -> exporters().map(Exporter::format);
        case "MODEL" -> filesAndBundled(".fr");
        case "NAME" -> Stream.empty();
        default -> Stream.of(FILES);
      };
    }
    return command.subcommands().keySet().stream();
  }

  private Stream<String> values(OptionSpec option) {
    return switch (option.longestName()) {
      case "--restriction" -> filesAndBundled(".rst");
      case "--limit" -> Arrays.stream(Limit.values()).map(limit -> limit.flag() + "=");
      case "--option" -> optionNames().map(name -> name + "=");
      default ->
          option.paramLabel().contains("|")
              ? Arrays.stream(option.paramLabel().split("\\|"))
              : Stream.of(FILES).filter(any -> option.paramLabel().matches("FILE|DIR|PATH"));
    };
  }

  private Stream<Exporter> exporters() {
    return services.find(ExportService.class).stream()
        .flatMap(service -> service.exporters().stream());
  }

  private Stream<String> optionNames() {
    return Stream.concat(
        services
            .find(VertexService.class)
            .map(VertexService::optionNames)
            .orElse(Set.of())
            .stream(),
        exporters()
            .filter(exporter -> positional.indexOf(exporter.format()) == 0)
            .flatMap(exporter -> exporter.options().stream())
            .map(ExportOption::name));
  }

  private static Stream<String> filesAndBundled(String extension) {
    String[] names = new File(System.getProperty("feynix.models", "")).list();
    return Stream.concat(
        Stream.of(FILES),
        Arrays.stream(Objects.requireNonNullElse(names, new String[0]))
            .filter(name -> name.endsWith(extension))
            .map(name -> name.substring(0, name.length() - extension.length())));
  }
}
