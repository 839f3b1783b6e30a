package org.feynix.web.internal.store;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.FileTrees;

/**
 * The items and jobs. An item's files are written before its row and deleted after it, so a kill
 * can only leave a folder without a row, which the next start removes.
 */
public final class Store {
  static final int MOST_ITEMS = 1000;

  private static final String ITEMS =
      "SELECT id, owner, kind, ifnull(parent, ''), name, settings FROM items WHERE ";
  private static final String JOBS =
      "SELECT item, owner, jobs.kind, state, messages FROM jobs JOIN items ON id = item WHERE ";

  private final Database database;
  private final Path root;

  public Store(Database database, Path data) {
    this.database = database;
    root = data.resolve("items");
  }

  public Path folder(String item) {
    return root.resolve(item);
  }

  /** What the user uploaded. */
  public Path files(Item item) {
    return folder(item.id()).resolve("files");
  }

  public Path jobFolder(String item, String kind) {
    return folder(item).resolve("jobs").resolve(kind);
  }

  /** Puts right what a server that was killed has left. */
  public void recover() throws IOException {
    database.update("UPDATE jobs SET state = 'queued' WHERE state = 'running'");
    Set<String> known =
        new HashSet<>(database.query("SELECT id FROM items", row -> row.getString(1)));
    for (Path folder : Folders.list(root)) {
      String id = String.valueOf(folder.getFileName());
      if (id.matches("[0-9a-f]{24}") && !known.contains(id)) FileTrees.delete(folder);
    }
  }

  public static Item draft(
      long owner, Item.Kind kind, String parent, String name, JsonObject settings) {
    return new Item(Accounts.random(12), owner, kind, parent, name, new Fields(settings));
  }

  /**
   * Stores items, all or none.
   *
   * @param files those of the first item, by their paths
   * @param jobs the kinds to queue for the last
   */
  public void add(List<Item> items, Map<String, byte[]> files, List<String> jobs)
      throws IOException {
    Item first = items.get(0);
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Folders.write(files(first).resolve(file.getKey()), file.getValue());
      }
      database.transaction(
          () -> {
            items.forEach(this::insert);
            jobs.forEach(kind -> queue(items.get(items.size() - 1).id(), kind));
          });
    } catch (IOException | RuntimeException e) {
      FileTrees.delete(folder(first.id()));
      throw e;
    }
  }

  private void insert(Item item) {
    if (database.query("SELECT 1 FROM items WHERE owner = ?", row -> 1, item.owner()).size()
        >= MOST_ITEMS) {
      throw Refusal.conflict("you have " + MOST_ITEMS + " models and parts of them; delete some");
    }
    database.update(
        "INSERT INTO items (id, owner, kind, parent, name, settings)"
            + " VALUES (?, ?, ?, nullif(?, ''), ?, ?)",
        item.id(),
        item.owner(),
        item.kind().word(),
        item.parent(),
        item.name(),
        item.settings().json().toString());
  }

  /** Gives an item other settings, and queues a job with them. */
  public void restart(Item item, JsonObject settings, String kind) {
    database.transaction(
        () -> {
          set(item, settings);
          queue(item.id(), kind);
        });
  }

  /** Gives an item other settings, and it and all that belongs to it new jobs for the old ones. */
  public void revise(Item item, JsonObject settings, Function<Item, List<String>> jobs)
      throws IOException {
    List<Item> family = family(item);
    database.transaction(
        () -> {
          set(item, settings);
          for (Item member : family) {
            database.update("DELETE FROM jobs WHERE item = ?", member.id());
            jobs.apply(member).forEach(kind -> queue(member.id(), kind));
          }
        });
    for (Item member : family) FileTrees.delete(folder(member.id()).resolve("jobs"));
  }

  private void set(Item item, JsonObject settings) {
    database.update("UPDATE items SET settings = ? WHERE id = ?", settings.toString(), item.id());
  }

  /** The only way from an id in a request to an item. */
  public Item owned(long owner, Item.Kind kind, String id) {
    return items("id = ? AND owner = ? AND kind = ?", id, owner, kind.word()).stream()
        .findFirst()
        .orElseThrow(() -> Refusal.missing(kind.word()));
  }

  public Item item(String id) {
    return items("id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.missing("item"));
  }

  public Item model(Item item) {
    return item.parent().isEmpty() ? item : model(item(item.parent()));
  }

  public List<Item> models(long owner) {
    return items("owner = ? AND parent IS NULL", owner);
  }

  public List<Item> children(Item parent, Item.Kind kind) {
    return items("parent = ? AND kind = ?", parent.id(), kind.word());
  }

  /** An item and all that belongs to it. */
  public List<Item> family(Item item) {
    List<Item> all = new ArrayList<>(List.of(item));
    items("parent = ?", item.id()).forEach(child -> all.addAll(family(child)));
    return all;
  }

  public void delete(Item item) throws IOException {
    List<Item> family = family(item);
    database.update("DELETE FROM items WHERE id = ?", item.id());
    for (Item member : family) FileTrees.delete(folder(member.id()));
  }

  private List<Item> items(String condition, Object... values) {
    return database.query(
        ITEMS + condition + " ORDER BY number",
        row ->
            new Item(
                row.getString(1),
                row.getLong(2),
                Item.Kind.valueOf(row.getString(3).toUpperCase(Locale.ROOT)),
                row.getString(4),
                row.getString(5),
                Fields.parse(row.getString(6))),
        values);
  }

  /** Puts a job at the end of the queue. */
  public void queue(String item, String kind) {
    database.update(
        "INSERT OR REPLACE INTO jobs SELECT ?, ?, 'queued', ifnull(max(turn), 0) + 1, '' FROM jobs",
        item,
        kind);
  }

  public void save(Job job) {
    database.update(
        "UPDATE jobs SET state = ?, messages = ? WHERE item = ? AND kind = ?",
        job.state().word(),
        job.messages(),
        job.item(),
        job.kind());
  }

  public List<Job> queued() {
    return database.query(JOBS + "state = 'queued' ORDER BY turn", Store::job);
  }

  public List<Job> jobs(Item item) {
    return database.query(JOBS + "item = ? ORDER BY turn", Store::job, item.id());
  }

  public Optional<Job> job(Item item, String kind) {
    return jobs(item).stream().filter(job -> job.kind().equals(kind)).findFirst();
  }

  public boolean isDone(Item item, String kind) {
    return job(item, kind).filter(job -> job.state() == Job.State.DONE).isPresent();
  }

  private static Job job(ResultSet row) throws SQLException {
    return new Job(
        row.getString(1),
        row.getLong(2),
        row.getString(3),
        Job.State.valueOf(row.getString(4).toUpperCase(Locale.ROOT)),
        row.getString(5));
  }
}
