package org.feynix.web.internal.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.feynix.web.internal.store.Database;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How users share the workers. */
class SchedulerTest {
  @Test
  void usersTakeTurnsHoweverMuchEachHasQueued(@TempDir Path folder) throws Exception {
    try (Database database = new Database(folder, Database.MIGRATIONS)) {
      database.update("INSERT INTO users (id) VALUES (2)");
      Store store = new Store(database, folder);
      Item first = Store.draft(1, Item.Kind.MODEL, "", "first", Fields.object());
      Item second = Store.draft(2, Item.Kind.MODEL, "", "second", Fields.object());
      store.add(List.of(first), Map.of(), List.of("long", "b", "c"));
      store.add(List.of(second), Map.of(), List.of("x", "y"));
      List<String> order = new CopyOnWriteArrayList<>();
      CountDownLatch steps = new CountDownLatch(6);
      Scheduler scheduler =
          new Scheduler(
              store,
              job -> {
                boolean again = job.kind().equals("long") && !order.contains("long");
                order.add(job.kind());
                steps.countDown();
                return job.with(again ? Job.State.QUEUED : Job.State.DONE, "");
              },
              1);
      scheduler.dispatch();
      assertTrue(steps.await(1, TimeUnit.MINUTES));
      scheduler.stop();
      assertEquals(List.of("long", "x", "b", "y", "c", "long"), order);
    }
  }
}
