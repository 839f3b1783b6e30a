package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code feynix rge} writes when it integrates, and the equations in the shell and in LaTeX.
 */
class RgeRunningTest {
  @TempDir Path directory;

  private CommandLineTest.Result launch(String line) throws Exception {
    return CommandLineTest.launch(directory, line.split(" ", -1));
  }

  /** In the Wess-Zumino model, 1/y² falls by 3 t/(16π²). */
  @Test
  void aTableAPlotAndACardAreWritten() throws Exception {
    CommandLineTest.Result up =
        launch("rge wess-zumino --loops 1 --from m --to 1e10 -o run.csv -o new.dat --plot y.svg");
    assertEquals(0, up.status(), up.err());
    double y = 1 / Math.sqrt(4 - 3 * Math.log(1e8) / (16 * Math.PI * Math.PI));
    List<String> rows = Files.readAllLines(directory.resolve("run.csv"));
    assertEquals(List.of("mu/GeV,y,m", "100.0,0.5,100.0"), rows.subList(0, 2));
    assertEquals(y, Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[1]), 1e-9);
    assertTrue(Files.readString(directory.resolve("y.svg")).contains(">y</text>"));
    String down = launch("rge wess-zumino --loops 1 --card new.dat --from 1e10 --to 100").out();
    assertTrue(down.matches("(?s).*\ny +\\S+ +0\\.500000\nm +\\S+ +100\\.000\n"), down);
  }

  @Test
  void aPoleLeavesNoCard() throws Exception {
    CommandLineTest.Result result =
        launch("rge wess-zumino --loops 1 --set y=3 --from 1 --to 1e10 -o new.dat");
    assertEquals(1, result.status());
    assertTrue(result.out().contains("y has a Landau pole at 346.8 GeV"), result.out());
    assertFalse(Files.exists(directory.resolve("new.dat")));
    assertEquals(2, launch("rge wess-zumino --to 1e10").status());
  }

  @Test
  void theShellAndTheDocumentHaveTheEquations() throws Exception {
    Files.writeString(
        directory.resolve("s.gosh"),
        "load wess-zumino\nrge -l 1 y\nexport -o tex latex RGE=True\n");
    CommandLineTest.Result result = launch("shell s.gosh");
    assertEquals(0, result.status(), result.err());
    assertTrue(result.out().contains("(3/2 y^3)/(16 pi^2)"), result.out());
    String tex = Files.readString(directory.resolve("tex/rge.tex"));
    assertTrue(tex.contains("\\beta^{(2)}(y) = -\\tfrac{3}{2}\\,y^{5}"), tex);
    assertTrue(Files.readString(directory.resolve("tex/WessZumino.tex")).contains("{rge.tex}"));
  }
}
