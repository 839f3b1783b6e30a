package org.feynix.latex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a LaTeX export, as a reader of the pages would take them. */
record TexDocument(Path directory) {
  String file(String name) {
    try {
      return Files.readString(directory.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Math without what only sets spaces, sizes and line breaks. Parts are joined by one blank. */
  static String plain(String tex) {
    return tex.replaceAll("\\\\fxbreak\\{\\d\\}|\\\\fxgap|\\\\fxcontinue|\\\\,", " ")
        .replaceAll("\\\\[bB]ig[lr]", "")
        .replace("\\tfrac", "\\frac")
        .replaceAll("\\s+", " ")
        .strip();
  }

  private Stream<java.util.regex.MatchResult> all(String file, String pattern) {
    return Pattern.compile(pattern).matcher(file(file)).results();
  }

  /** The formulas by the names of their legs. */
  Map<String, String> vertices() {
    return all("vertices.tex", "% (.*)\n\\\\begin\\{fx\\w*vertex\\}.*\n((?s:.*?))\n\\\\end")
        .collect(Collectors.toMap(match -> match.group(1), match -> plain(match.group(2))));
  }

  List<String> lagrangians() {
    return all("lagrangians.tex", "(?s)\\\\begin\\{fxformula\\}(.*?)\\\\end")
        .map(match -> plain(match.group(1)))
        .toList();
  }

  /** The symbols of the parameters, by their names in event generators. */
  Map<String, String> symbols() {
    Map<String, String> symbols = new HashMap<>();
    all("parameters.tex", "(?m)^\\\\fxcell\\{\\$(.*?)\\$\\} & \\\\fxcell\\{\\\\texttt\\{(\\w+)\\}")
        .forEach(match -> symbols.put(match.group(2), plain(match.group(1))));
    all("parameters.tex", "fxparameter\\}\\{\\\\texttt\\{(\\w+)\\}\\}\n(.*?) = ")
        .forEach(match -> symbols.put(match.group(1), plain(match.group(2))));
    return symbols;
  }

  /** Runs pdflatex, which must find no error, no line that is too long and no missing letter. */
  String build(String main) throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "pdflatex"))),
        "pdflatex is not on the PATH");
    Process process =
        new ProcessBuilder("pdflatex", "-no-shell-escape", "-interaction=batchmode", main + ".tex")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    int status = process.waitFor();
    String log = Files.readString(directory.resolve(main + ".log"), StandardCharsets.ISO_8859_1);
    assertEquals(
        List.of(),
        log.lines().filter(line -> line.matches("(!|Overfull|Missing character).*")).toList());
    assertEquals(0, status);
    assertTrue(Files.size(directory.resolve(main + ".pdf")) > 0);
    return log;
  }
}
