package org.feynix.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;

/** Ends a worker process at its deadline, or when the program that started it is gone. */
final class Tether {
  /** The status of timeout(1). */
  private static final int TIMED_OUT = 124;

  private static final int ORPHANED = 129;

  private interface Wait {
    void run() throws IOException, InterruptedException;
  }

  private Tether() {}

  /** Does nothing unless {@code feynix.deadline} (seconds) or {@code feynix.tethered} is set. */
  static void attach() {
    long seconds = Long.getLong("feynix.deadline", 0);
    if (seconds > 0) endAfter(() -> TimeUnit.SECONDS.sleep(seconds), TIMED_OUT);
    if (Boolean.getBoolean("feynix.tethered")) {
      endAfter(() -> System.in.transferTo(OutputStream.nullOutputStream()), ORPHANED);
    }
  }

  private static void endAfter(Wait wait, int status) {
    Thread watcher =
        new Thread(
            () -> {
              try {
                wait.run();
                ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
              } catch (IOException | InterruptedException e) {
                System.err.println("feynix: error: " + e.getMessage());
              } finally {
                Runtime.getRuntime().halt(status);
              }
            },
            "tether");
    watcher.setDaemon(true);
    watcher.start();
  }
}
