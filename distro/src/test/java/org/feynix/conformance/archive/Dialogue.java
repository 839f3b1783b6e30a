package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** A running process that is typed at, and whose output is waited for. */
final class Dialogue implements AutoCloseable {
  static final long PATIENCE_SECONDS = Long.getLong("feynix.patience", 600);

  private final Process process;
  private final StringBuilder heard = new StringBuilder();
  private int consumed;
  private int serial;
  private boolean ended;

  Dialogue(ProcessBuilder builder) throws IOException {
    process = builder.redirectErrorStream(true).start();
    Thread listener = new Thread(this::listen);
    listener.setDaemon(true);
    listener.start();
  }

  private void listen() {
    char[] buffer = new char[4096];
    try (Reader reader = new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8)) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        hear(new String(buffer, 0, count), false);
      }
      hear("", true);
    } catch (IOException e) {
      hear(e.toString(), true);
    }
  }

  private synchronized void hear(String text, boolean last) {
    heard.append(text);
    ended = last;
    notifyAll();
  }

  void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for a text that comes after the last one awaited, and returns what lay between. */
  synchronized String await(String text) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (heard.indexOf(text, consumed) < 0) {
      assertTrue(
          !ended && System.nanoTime() < deadline,
          () -> "no " + text + " in:\n" + heard.substring(consumed));
      wait(1000);
    }
    int at = heard.indexOf(text, consumed);
    String between = heard.substring(consumed, at);
    consumed = at + text.length();
    return between;
  }

  /** What a headless shell prints for a command; a failure is printed and does not end it. */
  String ask(String command) throws IOException, InterruptedException {
    String mark = "<answer " + ++serial + ">";
    type("echo '" + mark + "'\n");
    await(mark);
    type(
        "try { "
            + command
            + " } catch { echo failed: ($exception message) }\necho '"
            + mark
            + "'\n");
    return await(mark).strip();
  }

  long pid() {
    return process.pid();
  }

  int status() throws InterruptedException {
    assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS));
    return process.exitValue();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
    process.onExit().join();
  }
}
