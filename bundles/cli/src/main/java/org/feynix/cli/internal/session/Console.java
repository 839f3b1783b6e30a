package org.feynix.cli.internal.session;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * Results go to standard output; diagnostics, and on a terminal a progress bar, to standard error.
 */
public final class Console implements Reporter {
  private static final int REFRESH_MILLISECONDS = 200;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final List<Session> sessions = new CopyOnWriteArrayList<>();
  private final Stages stages = new Stages(System::nanoTime);
  private final List<Warning> held = new CopyOnWriteArrayList<>();
  private volatile boolean holding;
  private boolean refreshing;
  private boolean timed;
  private String bar = "";

  /** A warning that has not been printed. */
  public record Warning(@Nullable Location location, String message) {}

  public Console(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void print(String text) {
    line(out, text);
  }

  @Override
  public void note(String message) {
    line(err, message);
  }

  @Override
  public void warn(@Nullable Location location, String message) {
    if (holding) {
      held.add(new Warning(location, message));
    } else {
      line(err, place(location) + "warning: " + message + excerpt(location));
    }
  }

  @Override
  public boolean error(FeynixException fault) {
    fail(fault);
    return true;
  }

  /** Keeps warnings back, for a command that shows them in its own way. */
  public void hold() {
    holding = true;
  }

  /** Ends the holding, and returns what was kept back. */
  public List<Warning> release() {
    holding = false;
    List<Warning> warnings = List.copyOf(held);
    held.clear();
    return warnings;
  }

  /** Has the time of each stage printed when the process ends. */
  synchronized void time() {
    if (timed) return;
    timed = true;
    double startUp = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3 - stages.seconds();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> note(stages.timings(startUp))));
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // The launch script has looked for a terminal.
  public synchronized boolean confirm(String question) {
    java.io.Console keyboard = System.console();
    if (!terminal || keyboard == null) return false;
    show("");
    String answer = keyboard.readLine("%s [y/N] ", question);
    return answer != null && answer.strip().matches("(?i)y(es)?");
  }

  /** Lets messages quote the sources that a session reads. */
  void quote(Session session) {
    sessions.add(0, session);
  }

  /** The sessions that messages may quote, the latest first. */
  public List<Session> sessions() {
    return List.copyOf(sessions);
  }

  /** A console on the same streams that keeps no earlier session alive. */
  public Console withoutSessions() {
    return new Console(out, err, terminal);
  }

  /** The source line with a caret, on lines of their own after a message. */
  String excerpt(@Nullable Location location) {
    return location == null
        ? ""
        : sessions.stream()
            .flatMap(session -> session.sourceLine(location).stream())
            .findFirst()
            .map(text -> "\n" + location.excerpt(text))
            .orElse("");
  }

  /** Reports a failure and returns the exit status. */
  public int fail(Throwable failure) {
    stages.abandon();
    if (failure instanceof FeynixException all) {
      for (FeynixException fault : all.faults()) {
        Location location = fault.location().orElse(null);
        line(err, place(location) + "error: " + fault.getMessage() + excerpt(location));
      }
    } else if (failure instanceof OutOfMemoryError) {
      line(err, "feynix: error: out of memory; allow more with FEYNIX_JAVA_OPTS=-Xmx16g");
    } else {
      line(err, "feynix: internal error: " + failure + "; --debug shows where");
    }
    if (Boolean.getBoolean("feynix.debug")) failure.printStackTrace(err);
    return 1;
  }

  private static String place(@Nullable Location location) {
    return (location == null ? "feynix" : location) + ": ";
  }

  @Override
  public synchronized void progress(String stage, int done, int total) {
    stages.progress(stage, done, total);
    if (!terminal) return;
    if (done >= total) show(stages.status());
    if (!refreshing) refresh();
  }

  /** The line moves on also while one step takes long. */
  private synchronized void refresh() {
    show(stages.status());
    refreshing = stages.isBusy();
    if (refreshing) {
      CompletableFuture.delayedExecutor(REFRESH_MILLISECONDS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::refresh);
    }
  }

  private synchronized void line(PrintStream stream, String text) {
    show("");
    stream.println(text);
  }

  private void show(String next) {
    if (!terminal || next.equals(bar)) return;
    err.print("\r" + " ".repeat(bar.length()) + "\r" + next);
    err.flush();
    bar = next;
  }
}
