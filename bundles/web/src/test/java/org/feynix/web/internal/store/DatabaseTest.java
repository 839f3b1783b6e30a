package org.feynix.web.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The upgrade of a data folder, from the stored one of version 1. */
class DatabaseTest {
  private static final Database.Migration ADD_COLUMN =
      (database, folder) -> database.execute("ALTER TABLE items ADD remark TEXT DEFAULT 'none'");

  @TempDir Path folder;

  @BeforeEach
  void restore() throws IOException {
    Files.copy(
        Path.of("../../distro/src/test/resources/serve-1/feynix.db"), folder.resolve("feynix.db"));
  }

  private Database open(Database.Migration... later) {
    return new Database(
        folder, Stream.concat(Database.MIGRATIONS.stream(), Stream.of(later)).toList());
  }

  @Test
  void aStepRunsOnceAndKeepsTheRowsAndAnEarlierProgramRefusesTheResult() {
    for (int start = 0; start < 2; start++) {
      try (Database database = open(ADD_COLUMN)) {
        assertEquals(Database.MIGRATIONS.size() + 1, database.version());
        assertEquals(
            List.of("Scalars none"),
            database.query(
                "SELECT name || ' ' || remark FROM items WHERE kind = 'model'",
                row -> row.getString(1)));
      }
    }
    assertTrue(
        assertThrows(FeynixException.class, this::open).getMessage().contains("later version"));
  }

  @Test
  void aFailedUpgradeChangesNothing() throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve("feynix.db"));
    assertThrows(
        FeynixException.class,
        () -> open(ADD_COLUMN, (database, data) -> database.execute("nonsense")));
    assertArrayEquals(before, Files.readAllBytes(folder.resolve("feynix.db")));
  }

  @Test
  void aNewDatabaseHasTheTablesOfAnUpgradedOne(@TempDir Path empty) {
    String schema = "SELECT name || ifnull(sql, '') FROM sqlite_schema ORDER BY name";
    try (Database upgraded = open();
        Database fresh = new Database(empty, Database.MIGRATIONS)) {
      assertEquals(
          upgraded.query(schema, row -> row.getString(1)),
          fresh.query(schema, row -> row.getString(1)));
    }
  }

  @Test
  void guessingAPasswordIsCutShort() {
    try (Database database = open()) {
      Accounts accounts = new Accounts(database);
      assertEquals(Optional.empty(), accounts.user(accounts.link()));
      for (int i = 0; i < 5; i++) {
        assertEquals(401, assertThrows(Refusal.class, () -> accounts.login("ada", "")).status);
      }
      assertEquals(
          429, assertThrows(Refusal.class, () -> accounts.login("ada", "correct horse")).status);
    }
  }
}
