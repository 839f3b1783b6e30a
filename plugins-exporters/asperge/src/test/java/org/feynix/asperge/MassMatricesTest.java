package org.feynix.asperge;

import static org.feynix.lab.MixedToy.MODEL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a script knows once the program is written. */
class MassMatricesTest {

  private static void assertMatrix(Lab lab, String expected, String actual) {
    List<?> entries = lab.run("Flatten[" + expected + "]").args();
    assertEquals(
        String.valueOf(entries.size()), lab.run("Length[Flatten[" + actual + "]]").toString());
    lab.run("Flatten[(" + expected + ") - (" + actual + ")]")
        .args()
        .forEach(
            entry -> assertEquals(0, lab.model().value(entry).abs(), 1e-8, actual + ": " + entry));
  }

  @Test
  void massMatricesAreKnownAfterTheProgramIsWritten(@TempDir Path directory) {
    Lab lab = new Lab(directory);
    lab.session.evaluate(MODEL, "model.fr");
    lab.run("LoadModel[]; WriteASperGe[L, Mix -> {\"az\", \"h\"}]");
    assertMatrix(lab, "v^2/4 {{g1^2, -g1 gw}, {-g1 gw, gw^2}}", "MassMatrix[\"az\"]");
    assertMatrix(lab, "{{0, 0}, {0, mx}}", "MassMatrix[\"h\", \"PS\"]");
    assertThrows(FeynixException.class, () -> lab.run("MassMatrix[\"q\"]"));
  }
}
