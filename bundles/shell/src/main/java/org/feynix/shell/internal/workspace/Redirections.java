package org.feynix.shell.internal.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.feynix.api.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * Gogo writes to files itself. This keeps a copy of those that are the user's, as all output does.
 */
public final class Redirections {
  /** The bit of Gogo's mode for a file that is opened to write. */
  private static final int WRITE = 2;

  private final Workspace workspace;
  private final Set<Path> written = new HashSet<>();
  private @Nullable OpenModel keeper;

  public Redirections(Workspace workspace) {
    this.workspace = workspace;
  }

  public CommandSession session(
      CommandProcessor processor, InputStream in, OutputStream out, OutputStream err) {
    return new CommandSessionImpl((CommandProcessorImpl) processor, in, out, err) {
      @Override
      public Path redirect(Path path, int mode) {
        Path file = super.redirect(path, mode);
        if ((mode & WRITE) != 0) prepare(file);
        return file;
      }
    };
  }

  /** Gogo's built-in commands, of which {@code tac} writes to the file that it is given. */
  public Builtin builtins() {
    return new Builtin() {
      @Override
      public Object tac(CommandSession session, String[] words) throws IOException {
        for (String word : words) {
          if (!word.startsWith("-")) prepare(session.currentDir().resolve(word));
        }
        return super.tac(session, words);
      }
    };
  }

  private synchronized void prepare(Path file) {
    if (written.contains(file)) return;
    files().backUp(file);
    written.add(file);
  }

  /** At the end of a statement, what it wrote needs no copy the next time. */
  public synchronized void finish() {
    written.forEach(file -> files().adopt(file));
    written.clear();
  }

  private UserFiles files() {
    if (keeper == null) keeper = workspace.create(Path.of(""));
    return keeper.session.files();
  }
}
