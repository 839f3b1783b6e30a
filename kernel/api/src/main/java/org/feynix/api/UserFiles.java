package org.feynix.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * How a session treats the user's files. No output replaces an input of the session, and a file
 * that is not as Feynix wrote it is kept as a copy before it is replaced. {@link Session#writeText}
 * follows the same rules.
 */
@ProviderType
public interface UserFiles {
  /** Lets code write below the folder of a script that the user runs. */
  void allowScript(Path script);

  /** Keeps code to the first directory, the folders of named files and what is allowed by name. */
  void narrowSandbox();

  /** While this is set, evaluated code changes nothing on disk, but can read back what it wrote. */
  void skipWrites(boolean skip);

  /**
   * Where the running code's output to this place goes. If code has changed to a directory in which
   * it may not write, that is the first directory instead, and a warning says so.
   */
  Path destination(Path target);

  /** Whether the running code's output to this place is to be left out. If so, a note says it. */
  boolean skips(Path target);

  /**
   * Moves a finished file into place, or the files of a finished directory into another one, whose
   * other files stay. The draft must be on the target's file system.
   */
  void place(Path draft, Path target) throws IOException;

  /** The text that an output has at present. Reading it does not make it an input. */
  Optional<String> earlier(Path file);

  /** Writes a text that was made from the {@link #earlier} one, so the file may be an input. */
  void revise(Path file, String text);

  /** Keeps a copy of a file of the user's, which the caller is about to write to in place. */
  default void backUp(Path file) {}

  /** Records a file that was written in place as Feynix's. A model remains the user's. */
  default void adopt(Path file) {}

  /** Whether a file is as Feynix wrote it. */
  boolean isOwn(Path file);

  /**
   * A TeX comment to put before a text, by which the file {@link #isOwn} wherever it is taken. It
   * ends with a line break.
   */
  String stamp(String text);
}
