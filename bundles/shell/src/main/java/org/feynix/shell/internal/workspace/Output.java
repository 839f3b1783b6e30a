package org.feynix.shell.internal.workspace;

import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * Results and diagnostics in the form of the command line. Gogo gives each thread its own {@code
 * System.out} and {@code System.err}, which is how they reach pipes and files.
 */
public final class Output implements Reporter {
  /** What only a terminal can do. */
  public interface Screen {
    boolean confirm(String question);

    /** Replaces the text of the status line; an empty one clears it. */
    void status(String text);

    /** Prints above the line that is being typed, and tells whether there is such a line. */
    boolean interject(String text);
  }

  private volatile @Nullable Screen screen;
  private volatile @Nullable Session quoted;

  public void attach(Screen terminal) {
    screen = terminal;
  }

  /** Lets messages quote the sources of the session that is about to work. */
  void quote(Session session) {
    quoted = session;
  }

  @Override
  public void print(String text) {
    status("");
    System.out.println(text);
  }

  @Override
  public void note(String message) {
    status("");
    Screen terminal = screen;
    if (terminal == null || !terminal.interject(message)) System.err.println(message);
  }

  @Override
  public void warn(@Nullable Location location, String message) {
    note(diagnosis(location, "warning", message));
  }

  public void fail(FeynixException failure) {
    for (FeynixException fault : failure.faults()) {
      note(diagnosis(fault.location().orElse(null), "error", fault.getMessage()));
    }
    if (Boolean.getBoolean("feynix.debug")) failure.printStackTrace();
  }

  private String diagnosis(@Nullable Location location, String severity, String message) {
    if (location == null) return "feynix: " + severity + ": " + message;
    return (location + ": " + severity + ": " + message)
        + Optional.ofNullable(quoted)
            .flatMap(session -> session.sourceLine(location))
            .map(line -> "\n" + location.excerpt(line))
            .orElse("");
  }

  @Override
  public boolean confirm(String question) {
    Screen terminal = screen;
    status("");
    return terminal != null && terminal.confirm(question);
  }

  @Override
  public void progress(String stage, int done, int total) {
    status(done >= total ? "" : stage + " " + 100L * done / total + "%");
  }

  void status(String text) {
    Screen terminal = screen;
    if (terminal != null) terminal.status(text);
  }
}
