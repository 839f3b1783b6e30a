package org.feynix.shell.internal.workspace;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.ExecutionException;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.feynix.api.FeynixException;

/** Puts whatever a command throws into words for the user. */
public final class Failures {
  private static final String MISMATCH = "Cannot coerce ";

  private Failures() {}

  public static FeynixException explain(Throwable failure) {
    if (failure instanceof FeynixException fault) return fault;
    if (failure.getCause() != null
        && (failure instanceof ExecutionException
            || failure instanceof InvocationTargetException)) {
      return explain(failure.getCause());
    }
    return new FeynixException(null, words(failure), failure);
  }

  private static String words(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof CommandNotFoundException unknown) {
      return "unknown command " + unknown.getCommand() + "; help lists the commands";
    }
    if (message.startsWith(MISMATCH)) {
      String command = message.substring(MISMATCH.length()).replaceFirst("(?s)\\(.*", "");
      return "these arguments do not fit " + command + "; see help " + command;
    }
    if (failure instanceof SyntaxError) return "syntax error: " + message;
    if (failure instanceof NoSuchFileException) return message + ": no such file";
    if (failure instanceof IOException) return message;
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; allow more with FEYNIX_JAVA_OPTS=-Xmx16g";
    }
    if (failure instanceof NoClassDefFoundError) {
      return "a bundle was replaced during the work, or lacks the class " + message;
    }
    return failure.toString();
  }
}
