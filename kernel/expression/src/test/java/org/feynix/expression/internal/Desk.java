package org.feynix.expression.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.jspecify.annotations.Nullable;

/** A session without bundles in a directory, which keeps all that is reported. */
final class Desk implements Reporter {
  final List<String> printed = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<String> errors = new ArrayList<>();
  final Session session;
  private final Path directory;

  Desk(Path directory) {
    this.directory = directory;
    this.session = new EvaluatingSession(directory, this, 1, name -> Optional.empty());
  }

  Path write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  Path notebook(String name, String... cells) throws IOException {
    return write(
        name,
        Stream.of(cells)
            .map(cell -> "Cell[\"" + cell.replace("\"", "\\\"") + "\", \"Input\"]")
            .collect(Collectors.joining(",\n", "Notebook[{", "}]")));
  }

  /** Runs a file. A fault that ends it is the last of the errors. */
  void run(Path file) {
    try {
      session.load(file);
    } catch (FeynixException e) {
      error(e);
    }
  }

  @Override
  public void print(String text) {
    printed.add(text);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public void warn(@Nullable Location location, String message) {
    warnings.add(message);
  }

  @Override
  public boolean error(FeynixException fault) {
    return errors.add(String.valueOf(fault.getMessage()));
  }
}
