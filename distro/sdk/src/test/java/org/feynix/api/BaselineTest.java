package org.feynix.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.service.diff.Tree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.export.Exporter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the API to the released one, which {@code -Dapi.record} replaces by the present one. */
class BaselineTest {
  private static final Path RECORD = Path.of("../../cnf/released-api.txt");
  private static Tree present;

  @BeforeAll
  static void readClasses() throws Exception {
    present = RecordedApi.of(List.of(origin(Session.class), origin(Exporter.class)));
  }

  private static Path origin(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Test
  void theApiKeepsWhatWasReleased() throws Exception {
    List<String> faults = RecordedApi.faults(present, RecordedApi.parse(Files.readString(RECORD)));
    assertTrue(
        faults.isEmpty(),
        () -> "released plugins would break:\n" + String.join("\n", faults) + "\n");
    if (Boolean.getBoolean("api.record")) Files.writeString(RECORD, RecordedApi.text(present));
  }

  /** The faults of the present API, had the released one been the same but for an edit. */
  private static List<String> against(String pattern, String replacement) throws Exception {
    String text = RecordedApi.text(present);
    String edited = text.replaceFirst(pattern, replacement);
    assertNotEquals(text, edited);
    return RecordedApi.faults(present, RecordedApi.parse(edited));
  }

  @Test
  void anApiAgreesWithItsOwnRecord() throws Exception {
    assertEquals(
        List.of(), RecordedApi.faults(present, RecordedApi.parse(RecordedApi.text(present))));
  }

  @Test
  void aRemovedMethodIsAFault() throws Exception {
    assertEquals(
        List.of(
            "removed: package org.feynix.api > interface org.feynix.api.Session > method gone()"),
        against("interface org.feynix.api.Session\n", "$0    method gone() | return void\n"));
  }

  @Test
  void aChangedReturnTypeIsAFault() throws Exception {
    assertTrue(
        against("(method threads\\(\\).*return )int", "$1long")
            .get(0)
            .endsWith("threads() > return long"));
  }

  @Test
  void pluginsGetNoNewMethodToImplement() throws Exception {
    assertEquals(
        "added: package org.feynix.api > interface org.feynix.api.LanguageFunction > method"
            + " names()",
        against(" *method names\\(\\).*\n", "").get(0));
  }

  @Test
  void aServiceMayGrowButOnlyWithItsVersion() throws Exception {
    List<String> faults = against(" *method threads\\(\\).*\n", "");
    assertEquals(1, faults.size());
    assertTrue(faults.get(0).startsWith("org.feynix.api has grown"), faults.get(0));
  }
}
