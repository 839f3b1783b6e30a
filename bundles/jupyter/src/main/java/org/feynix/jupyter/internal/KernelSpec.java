package org.feynix.jupyter.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The file by which Jupyter finds and starts the kernel. */
final class KernelSpec {
  static final String NAME = "feynix";
  static final String TITLE = "Feynix";
  static final String LANGUAGE = "mathematica";

  private KernelSpec() {}

  static Path folder(Optional<Path> prefix) {
    return prefix
        .map(root -> root.resolve("share/jupyter"))
        .or(() -> variable("JUPYTER_DATA_DIR"))
        .orElseGet(KernelSpec::usersData)
        .resolve("kernels")
        .resolve(NAME)
        .toAbsolutePath();
  }

  private static Path usersData() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    if (isOn("Mac")) return home.resolve("Library/Jupyter");
    return variable(isOn("Windows") ? "APPDATA" : "XDG_DATA_HOME")
        .orElse(home.resolve(".local/share"))
        .resolve("jupyter");
  }

  private static boolean isOn(String system) {
    return System.getProperty("os.name").startsWith(system);
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }

  static Map<String, Object> of(List<String> options) {
    Path program =
        Path.of(
                System.getProperty("feynix.home", "."),
                "bin",
                isOn("Windows") ? "feynix.cmd" : "feynix")
            .toAbsolutePath();
    List<String> command = new ArrayList<>();
    if (!Files.isExecutable(program)) command.add("sh");
    command.addAll(List.of(program.toString(), "jupyter", "kernel"));
    command.addAll(options);
    command.add("{connection_file}");
    return new TreeMap<>(
        Map.of(
            "argv", command,
            "display_name", TITLE,
            "language", LANGUAGE,
            // A signal would end Java.
            "interrupt_mode", "message",
            // Jupyter is often started from a desktop, which lacks what the user's shell has set.
            "env",
                variable("JAVA_HOME")
                    .map(java -> Map.of("JAVA_HOME", java.toString()))
                    .orElse(Map.of())));
  }
}
