package org.feynix.ufo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.lab.Lab;

/** An exported UFO, as the text that readers match and as a package of Python. */
record UfoFolder(Path path) {
  /** Exports with the arguments of {@code WriteUFO}. */
  static UfoFolder of(Lab lab, String arguments, String name) {
    lab.run("WriteUFO[" + arguments + ", AddDecays -> False, Output -> \"" + name + "\"]");
    return new UfoFolder(lab.session.resolve(name));
  }

  String text(String file) {
    try {
      return Files.readString(path.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of an attribute of the first object in a file that has a part. */
  String attribute(String file, String part, String key) {
    for (String object : text(file).split("\n\n", -1)) {
      Matcher value = Pattern.compile("(?m)^    " + key + " = (.*)[,)]$").matcher(object);
      if (object.contains(part) && value.find()) return value.group(1);
    }
    throw new AssertionError(file + " has no " + key + " with " + part);
  }

  String colours(String particles) {
    return attribute("vertices.py", "[" + particles + "]", "color");
  }

  List<String> structures(String particles) {
    return referred(particles, "lorentz", "lorentz.py", "structure");
  }

  List<String> couplings(String particles) {
    return referred(particles, "couplings", "couplings.py", "value");
  }

  private List<String> referred(String particles, String list, String file, String key) {
    return Pattern.compile("[LC]\\.(\\w+)")
        .matcher(attribute("vertices.py", "[" + particles + "]", list))
        .results()
        .map(name -> attribute(file, "'" + name.group(1) + "'", key).replace("'", ""))
        .toList();
  }

  /** What a script prints that runs in the folder above. Without Python the test is skipped. */
  String python(String program, String script) throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(program, "-B", "-c", script)
              .directory(path.getParent().toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      return abort("there is no " + program);
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), printed);
    return printed.strip();
  }
}
