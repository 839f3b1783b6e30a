package org.feynix.shell.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Parameter;
import org.feynix.api.ExpressionService;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.VertexService;
import org.feynix.shell.internal.workspace.OpenModel;
import org.feynix.shell.internal.workspace.Workspace;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * What Tab offers. It asks the services each time, so plugins are there as soon as they are live.
 */
record Completions(Workspace workspace, Interpreter interpreter) implements Completer {
  private static final String FILES = ":files";

  /** The commands with and without their scopes. */
  static Set<String> commands(CommandSession session) {
    return Shell.getCommands(session).stream()
        .filter(name -> session.get(name) != null)
        .flatMap(name -> Stream.of(name, name.substring(name.indexOf(':') + 1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (interpreter.isWolfram()) {
      symbols(model("")).forEach(name -> candidates.add(open(name, name)));
      return;
    }
    List<String> before = line.words().subList(0, line.wordIndex());
    if (before.size() >= 2 && before.get(1).equals("=")) before = before.subList(2, before.size());
    if (before.isEmpty()) {
      commands(interpreter.session()).stream()
          .filter(name -> !line.word().isEmpty() || !name.contains(":"))
          .forEach(name -> candidates.add(new Candidate(name)));
      return;
    }
    Optional<List<String>> ofLine =
        new LineCommands(workspace)
            .complete(Stream.concat(before.stream(), Stream.of(line.word())).toList());
    if (ofLine.isPresent()) {
      ofLine.get().forEach(word -> offer(word, reader, line, candidates));
      return;
    }
    Typed typed = Typed.of(before);
    if (List.of("eval", "value", "lagrangian").contains(typed.command())
        && !line.word().startsWith("-")
        && typed.flag().isEmpty()) {
      String stem = line.word().replaceFirst("[\\p{L}\\d$]*$", "");
      symbols(model(typed.model())).forEach(name -> candidates.add(open(stem + name, name)));
      return;
    }
    Stream<String> words =
        typed.flag().isEmpty() && line.word().startsWith("-")
            ? typed.flags().stream().flatMap(flag -> Arrays.stream(flag.names()))
            : words(typed);
    words.distinct().forEach(word -> offer(word, reader, line, candidates));
    if (takesFile(typed)) offer(FILES, reader, line, candidates);
  }

  private void offer(String word, LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (word.equals(FILES)) {
      new Completers.FilesCompleter(interpreter.session().currentDir())
          .complete(reader, line, candidates);
    } else {
      candidates.add(word.endsWith("=") ? open(word, word) : new Candidate(word));
    }
  }

  /**
   * The words of a command before the cursor; {@code flag} is one that still waits for its value.
   */
  private record Typed(
      String command, List<Parameter> flags, List<String> arguments, String flag, String model) {
    static Typed of(List<String> words) {
      List<Parameter> flags = Help.command(words.get(0)).map(Help::flags).orElse(List.of());
      List<String> arguments = new ArrayList<>();
      String waiting = "";
      String model = "";
      for (String word : words.subList(1, words.size())) {
        Optional<Parameter> flag =
            flags.stream().filter(known -> List.of(known.names()).contains(word)).findFirst();
        if (waiting.equals("-m")) model = word;
        if (waiting.isEmpty() && flag.isEmpty()) arguments.add(word);
        waiting = flag.filter(Help::takesValue).map(known -> known.names()[0]).orElse("");
      }
      return new Typed(words.get(0).replaceFirst("^fr:", ""), flags, arguments, waiting, model);
    }
  }

  /** A candidate after which the word may go on. */
  private static Candidate open(String value, String shown) {
    return new Candidate(value, shown, null, null, null, null, false);
  }

  private static boolean takesFile(Typed typed) {
    if (!typed.flag().isEmpty()) return typed.flag().equals("-o");
    return Help.command(typed.command()).isEmpty()
        || List.of("load", "restrict", "card", "source").contains(typed.command());
  }

  private Stream<String> words(Typed typed) {
    if (typed.flag().equals("-m")) return workspace.all().keySet().stream();
    if (!typed.flag().isEmpty()) return Stream.empty();
    Optional<Model> model = model(typed.model());
    Stream<String> particles =
        model.stream().flatMap(found -> Contents.particleNames(found).stream());
    return switch (typed.command()) {
      case "load" -> bundled(".fr");
      case "restrict" -> bundled(".rst");
      case "use", "close" -> workspace.all().keySet().stream();
      case "describe" -> model.stream().flatMap(found -> Contents.describable(found).stream());
      case "set" ->
          model.stream()
              .flatMap(found -> found.variables().values().stream())
              .filter(variable -> variable.isInput() || !typed.arguments().isEmpty())
              .map(
                  variable ->
                      variable.symbol() instanceof Symbol symbol ? symbol.name() : variable.name());
      case "widths" -> particles;
      case "rules" -> Stream.concat(particles, options(""));
      case "export" ->
          typed.arguments().isEmpty()
              ? exporters().map(Exporter::format)
              : options(typed.arguments().get(0));
      case "help" ->
          Stream.concat(
              commands(interpreter.session()).stream(), exporters().map(Exporter::format));
      default -> Stream.empty();
    };
  }

  private Optional<Model> model(String name) {
    return (name.isEmpty() ? workspace.currentName() : Optional.of(name))
        .map(workspace.all()::get)
        .flatMap(OpenModel::find);
  }

  private Stream<String> symbols(Optional<Model> model) {
    Stream<String> own =
        model.stream()
            .flatMap(
                found ->
                    Stream.of(
                        found.classes().keySet().stream(),
                        found.parameters().keySet().stream(),
                        Contents.legs(found).stream()
                            .flatMap(leg -> Stream.of(leg.symbol(), leg.conjugate().symbol()))))
            .flatMap(names -> names);
    return Stream.concat(
            own,
            workspace.find(ExpressionService.class).stream()
                .flatMap(service -> service.functionNames().stream()))
        .distinct();
  }

  private Stream<Exporter> exporters() {
    return workspace
        .find(ExportService.class)
        .map(ExportService::exporters)
        .orElse(List.of())
        .stream();
  }

  private Stream<String> options(String format) {
    return Stream.concat(
            exporters()
                .filter(exporter -> exporter.format().equals(format))
                .flatMap(exporter -> exporter.options().stream().map(ExportOption::name)),
            workspace.find(VertexService.class).stream()
                .flatMap(rules -> rules.optionNames().stream()))
        .map(name -> name + "=");
  }

  private static Stream<String> bundled(String extension) {
    return Stream.ofNullable(new File(System.getProperty("feynix.models", "")).list())
        .flatMap(Arrays::stream)
        .filter(name -> name.endsWith(extension))
        .map(name -> name.replaceFirst("\\.\\w+$", ""));
  }
}
