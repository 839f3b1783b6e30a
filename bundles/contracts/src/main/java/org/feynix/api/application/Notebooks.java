package org.feynix.api.application;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** What {@code feynix jupyter} does. */
@ProviderType
public interface Notebooks {
  /**
   * Registers the kernel for the user, or else below a prefix, and gives the file that says so.
   *
   * @param options those with which Jupyter is to start the kernel
   */
  Path install(Session session, Optional<Path> prefix, List<String> options);

  /** Writes a Jupyter notebook with the cells of a Mathematica notebook. */
  void convert(Session session, Path notebook, Path target);

  /**
   * Answers Jupyter until it ends the kernel.
   *
   * @param sessions opens a session with the user's limits and sandbox
   */
  void serve(Path connectionFile, Function<Reporter, Session> sessions);
}
