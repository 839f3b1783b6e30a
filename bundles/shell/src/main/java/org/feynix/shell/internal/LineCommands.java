package org.feynix.shell.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.application.CommandLine;
import org.feynix.api.vertex.VertexService;
import org.feynix.shell.internal.workspace.OpenModel;
import org.feynix.shell.internal.workspace.Words;
import org.feynix.shell.internal.workspace.Workspace;

/**
 * The commands of the command line. Those that the shell has no version of are there by their
 * names, and all of them after the word {@code feynix}.
 */
record LineCommands(Workspace workspace) {
  static final String PREFIX = "feynix";

  private Optional<CommandLine> main() {
    return workspace.find(CommandLine.class);
  }

  /** The names that the shell takes over. It runs only once in a process. */
  List<String> names() {
    return main().map(CommandLine::commands).orElse(List.of()).stream()
        .filter(name -> !name.equals("shell") && Help.command(name).isEmpty())
        .toList();
  }

  String describe(String name) {
    return main().map(main -> main.describe(name)).orElse("");
  }

  /** What the last word may become, if the words are those of such a command. */
  Optional<List<String>> complete(List<String> words) {
    List<String> line = new ArrayList<>(words);
    line.set(0, words.get(0).replaceFirst("^fr:", ""));
    if (line.get(0).equals(PREFIX)) {
      line.remove(0);
    } else if (!names().contains(line.get(0))) {
      return Optional.empty();
    }
    return main().map(main -> main.complete(line));
  }

  /** A command that puts these words before its arguments. */
  Function command(List<String> first) {
    return (session, arguments) -> {
      run(Stream.concat(first.stream(), Words.plain(arguments).stream()).toList());
      return null;
    };
  }

  /** It runs on a model's thread, which has a deep stack and passes an interrupt on. */
  void run(List<String> words) {
    CommandLine main = main().orElseThrow(() -> Workspace.missing("cli"));
    Path directory = Workspace.directory();
    Optional<OpenModel> current = workspace.currentName().map(workspace::named);
    OpenModel runner = current.orElseGet(() -> workspace.create(directory));
    try {
      Host host = new Host(workspace, directory, runner);
      Process.Utils.current().error(runner.compute(any -> main.run(words, host)));
    } finally {
      if (current.isEmpty()) runner.close();
    }
  }

  private record Host(Workspace workspace, Path directory, OpenModel current)
      implements CommandLine.Host {
    @Override
    public Session open(Reporter reporter) {
      return workspace.open(directory, reporter);
    }

    @Override
    public Optional<Session> model() {
      return current.find().map(any -> current.session);
    }

    @Override
    public String lagrangian() {
      return current.announce(workspace.service(VertexService.class, "rules"));
    }
  }
}
