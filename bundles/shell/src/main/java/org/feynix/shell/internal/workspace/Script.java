package org.feynix.shell.internal.workspace;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;

/**
 * Lines of commands, which are read only as they are needed.
 *
 * @param name what messages call it
 */
public record Script(String name, Iterator<String> lines) {
  public static Script of(String name, String text) {
    return new Script(name, text.lines().iterator());
  }

  public static Script read(Workspace workspace, Path directory, String file) {
    OpenModel reader = workspace.create(directory);
    try {
      return of(file, reader.session.readText(reader.session.resolve(file)));
    } finally {
      reader.close();
    }
  }

  public static Script standardInput() {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    return new Script(
        "stdin", reader.lines().map(line -> line.replaceFirst("^\uFEFF", "")).iterator());
  }
}
