package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shell at a pseudo-terminal, which {@code script} of util-linux provides. */
class TerminalIT {
  private static final String CONTROL_C = "\003";
  private static final String CONTROL_D = "\004";

  static ProcessBuilder atTerminal(Installation feynix, String command) {
    assumeTrue(System.getProperty("os.name").equals("Linux") && Installation.isOnPath("script"));
    ProcessBuilder builder =
        feynix.command("script", "-qfec", "stty cols 200 rows 50; exec " + command, "/dev/null");
    builder.environment().put("TERM", "xterm");
    builder.environment().put("SHELL", "/bin/sh");
    return builder;
  }

  private static void enter(Dialogue shell, String keys, String answer) throws Exception {
    shell.type(keys + "\r");
    shell.await(answer);
    shell.await("SM");
  }

  @Test
  void loadCompleteExportAndCancel(@TempDir Path directory) throws Exception {
    Installation feynix = Installation.in(directory);
    Files.writeString(feynix.user().resolve("top.card"), "Block MASS\n 6 180\n");
    try (Dialogue shell = new Dialogue(atTerminal(feynix, "'" + feynix.launcher() + "' shell"))) {
      shell.await("feynix>");
      enter(shell, "fr:loa\tsm", "parameters");
      enter(shell, "card top.\t", "\n");
      enter(shell, "describe tb\t", "mass 180.0");
      enter(shell, "value aEWM\t", "127.9");

      shell.type("eval 'Print[6 7 1000]; While[True, 1]'\r");
      shell.await("42000");
      shell.type(CONTROL_C);
      shell.await("Cancelled");
      shell.await("SM>");
      enter(shell, "parameters | grep '^MT '", "180.0");

      enter(shell, "export uf\tAddD\tFalse -o out", "Wrote out");
      assertTrue(Files.readString(feynix.user().resolve("out/parameters.py")).contains("180"));

      Path plugins = Files.createDirectories(feynix.user().resolve(".local/share/feynix/plugins"));
      PluginJars jars = new PluginJars(feynix, Map.of("Late", PluginJars.exporter("zany", "")));
      jars.write(plugins.resolve("late.jar"), "Late", Map.of());
      shell.await("Loaded Late");
      enter(shell, "export za\t-o late", "Wrote late");

      enter(shell, "wolfram", "\n");
      enter(shell, "NumericalV\t[2 *\rMT]", "360.0");
      shell.type("exit\r");
      shell.await("SM>");
      shell.type(CONTROL_D);
      assertEquals(0, shell.status());
    }
    assertTrue(
        Files.readString(feynix.user().resolve(".local/share/feynix/history"))
            .contains("fr:load sm"));
  }
}
