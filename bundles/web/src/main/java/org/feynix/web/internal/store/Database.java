package org.feynix.web.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** The SQLite file of a data folder. Its {@code user_version} is that of the whole folder. */
public final class Database implements AutoCloseable {
  /** A step to the next version. What it does to files must bear being done twice. */
  interface Migration {
    void apply(Database database, Path folder) throws IOException;
  }

  /** Makes a value of the present row. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Step n leads from version n to n + 1. A released step never changes. */
  public static final List<Migration> MIGRATIONS =
      List.of((database, folder) -> database.create(), (database, folder) -> database.allowEdits());

  private static final int BUSY_MILLISECONDS = 30_000;

  private final Path file;
  private final Connection connection;

  public Database(Path folder, List<Migration> migrations) {
    file = folder.resolve("feynix.db");
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    config.setBusyTimeout(BUSY_MILLISECONDS);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    try {
      connection = config.createConnection("jdbc:sqlite:" + file.toUri());
    } catch (SQLException e) {
      throw fault(e);
    }
    try {
      transaction(() -> migrate(folder, migrations));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void migrate(Path folder, List<Migration> migrations) {
    int version = version();
    if (version > migrations.size()) {
      throw new FeynixException(file + " was written by a later version of Feynix");
    }
    for (; version < migrations.size(); version++) {
      try {
        migrations.get(version).apply(this, folder);
      } catch (IOException e) {
        throw FeynixException.of("upgrade", folder, e);
      }
      execute("PRAGMA user_version = " + (version + 1));
    }
  }

  int version() {
    return query("PRAGMA user_version", row -> row.getInt(1)).get(0);
  }

  /** User 1 has no name until the first account is made, which so inherits the models. */
  private void create() {
    execute(
        """
        CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT UNIQUE, password TEXT);
        INSERT INTO users (id) VALUES (1);
        CREATE TABLE sessions (
          digest TEXT PRIMARY KEY, owner INTEGER NOT NULL REFERENCES users, expires INTEGER NOT NULL);
        CREATE TABLE items (
          number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, owner INTEGER NOT NULL REFERENCES users,
          kind TEXT NOT NULL, parent TEXT REFERENCES items (id) ON DELETE CASCADE,
          name TEXT NOT NULL, settings TEXT NOT NULL);
        CREATE INDEX items_by_parent ON items (parent);
        CREATE TABLE jobs (
          item TEXT NOT NULL REFERENCES items (id) ON DELETE CASCADE, kind TEXT NOT NULL,
          state TEXT NOT NULL, turn INTEGER NOT NULL, messages TEXT NOT NULL, PRIMARY KEY (item, kind));
        CREATE INDEX jobs_by_state ON jobs (state);
        """);
  }

  /** An earlier Feynix must refuse the folder from now on, as it would pass over the inputs. */
  private void allowEdits() {
    execute(
        """
        UPDATE items SET settings = json_set(settings, '$.revision', 1) WHERE kind = 'model';
        UPDATE items SET settings = json_set(settings, '$.inputs', json('{}')) WHERE kind = 'combination';
        UPDATE items SET name = 'Default' WHERE name = 'As uploaded' AND number IN (
          SELECT min(number) FROM items WHERE kind = 'combination' GROUP BY parent);
        """);
  }

  /** Runs statements that have no parameters. */
  synchronized void execute(String script) {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
    } catch (SQLException e) {
      throw fault(e);
    }
  }

  synchronized void transaction(Runnable work) {
    execute("BEGIN IMMEDIATE");
    try {
      work.run();
      execute("COMMIT");
    } catch (RuntimeException | Error e) {
      try {
        execute("ROLLBACK");
      } catch (FeynixException already) {
        // On a full disk, SQLite has rolled back by itself.
        e.addSuppressed(already);
      }
      throw e;
    }
  }

  /** Returns the number of rows that changed. */
  public synchronized int update(String sql, @Nullable Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) statement.setObject(i + 1, values[i]);
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw fault(e);
    }
  }

  synchronized <T> List<T> query(String sql, Row<T> reader, Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) statement.setObject(i + 1, values[i]);
      List<T> found = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) found.add(reader.read(rows));
      }
      return found;
    } catch (SQLException e) {
      throw fault(e);
    }
  }

  private FeynixException fault(SQLException cause) {
    return new FeynixException(null, "cannot use " + file + ": " + cause.getMessage(), cause);
  }

  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw fault(e);
    }
  }
}
