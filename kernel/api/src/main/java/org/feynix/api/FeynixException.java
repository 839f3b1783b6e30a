package org.feynix.api;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fault in what the user gave us. Its message is shown as it is, without a stack trace. */
public final class FeynixException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final transient @Nullable Location location;
  private transient List<FeynixException> others = List.of();

  public FeynixException(String message) {
    this(null, message, null);
  }

  public FeynixException(@Nullable Location location, String message) {
    this(location, message, null);
  }

  public FeynixException(@Nullable Location location, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.location = location;
  }

  /** A failed file operation, as in "cannot read x.fr: no such file". */
  public static FeynixException of(String action, Path file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = action.equals("write") ? "no such directory" : "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileSystemException system) {
      reason = Objects.requireNonNullElse(system.getReason(), system.getFile() + " is in the way");
    }
    String name = file.toString().isEmpty() ? "." : file.toString();
    return new FeynixException(null, "cannot " + action + " " + name + ": " + reason, cause);
  }

  /** The first of several faults, which carries the others along. */
  public static FeynixException of(List<FeynixException> faults) {
    List<FeynixException> all = faults.stream().flatMap(fault -> fault.faults().stream()).toList();
    FeynixException first = all.get(0);
    FeynixException carrier =
        new FeynixException(first.location, first.getMessage(), first.getCause());
    carrier.setStackTrace(first.getStackTrace());
    carrier.others = all.subList(1, all.size());
    return carrier;
  }

  /** This fault and those that were found with it, each on its own. */
  public List<FeynixException> faults() {
    if (others.isEmpty()) return List.of(this);
    return Stream.concat(
            Stream.of(new FeynixException(location, getMessage(), getCause())), others.stream())
        .toList();
  }

  public Optional<Location> location() {
    return Optional.ofNullable(location);
  }

  /** This fault, placed at {@code fallback} unless it has a place already. */
  public FeynixException orAt(@Nullable Location fallback) {
    if (!others.isEmpty()) return of(faults().stream().map(fault -> fault.orAt(fallback)).toList());
    return location != null ? this : new FeynixException(fallback, getMessage(), this);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNullElse(super.getMessage(), "");
  }
}
