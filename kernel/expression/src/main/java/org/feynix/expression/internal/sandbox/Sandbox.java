package org.feynix.expression.internal.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;

/**
 * The places where evaluated code may read and write. Symbolic links are followed first. A place
 * may lie in a hidden folder, but what is hidden below it does not belong to it.
 */
final class Sandbox {
  private static final int MOST_LINKS = 40;

  /** The extensions of what a shell, a desktop or an interpreter runs without being asked to. */
  private static final String PROGRAMS =
      "sh|bash|zsh|csh|ksh|fish|command|desktop|bat|cmd|com|exe|ps1|vbs|lnk|jar|class|so|dll|dylib"
          + "|pth|pyc";

  private final Path home;
  private final Set<Path> readable = new HashSet<>();
  private final Set<Path> writable = new HashSet<>();

  /** The folders of the files that the user named, and of the scripts among them. */
  private final Set<Path> named = new HashSet<>();

  private final Set<Path> scripts = new HashSet<>();
  private boolean narrow;

  Sandbox(Path home) {
    this.home = real(home);
    allow(home);
    String bundled = System.getProperty("feynix.models");
    if (bundled != null) readable.add(real(Path.of(bundled)));
  }

  void allow(Path path) {
    readable.add(real(path));
    writable.add(real(path));
  }

  /** A file that the user named may read its neighbours, also those of a link to it. */
  void allowBeside(Path file) {
    named.add(real(file.resolveSibling("")));
    named.add(real(file).resolveSibling(""));
    readable.addAll(named);
  }

  void allowScript(Path file) {
    if (Files.isRegularFile(file)) scripts.add(real(file).resolveSibling(""));
  }

  void narrow() {
    narrow = true;
  }

  /** Repositories are looked for only when the nearer places do not have the path. */
  private Stream<Path> readablePlaces(Path real) {
    if (narrow || readable.stream().anyMatch(place -> holds(place, real))) return readable.stream();
    return Stream.of(
            readable.stream(),
            repository(home).stream(),
            named.stream().flatMap(folder -> surroundings(folder, real).stream()))
        .flatMap(places -> places);
  }

  /** A download has no repository, yet its scripts load models from the folders next to theirs. */
  private static Optional<Path> surroundings(Path folder, Path wanted) {
    return repository(folder)
        .or(
            () ->
                Optional.ofNullable(isModel(wanted) ? folder.getParent() : null)
                    .filter(parent -> isProject(parent) || parent.equals(userHome())));
  }

  private Stream<Path> writablePlaces() {
    if (narrow) return writable.stream();
    return Stream.concat(writable.stream(), scripts.stream().filter(Sandbox::isProject));
  }

  private static Optional<Path> repository(Path folder) {
    for (Path at = folder; at != null && isProject(at); at = at.getParent()) {
      if (Files.exists(at.resolve(".git"))) return Optional.of(at);
    }
    return Optional.empty();
  }

  /** Some people keep their whole home directory in git. */
  private static boolean isProject(Path folder) {
    return folder.getParent() != null && !userHome().startsWith(folder);
  }

  private static Path userHome() {
    return real(Path.of(System.getProperty("user.home")));
  }

  private static boolean holds(Path place, Path path) {
    if (!path.startsWith(place)) return false;
    for (Path part : place.relativize(path)) {
      if (part.toString().startsWith(".")) return false;
    }
    return true;
  }

  static boolean isModel(Path file) {
    return hasExtension(file, "fr|rst");
  }

  private static boolean hasExtension(Path file, String extensions) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    int point = name.lastIndexOf('.');
    return point >= 0 && ("|" + extensions + "|").contains("|" + name.substring(point + 1) + "|");
  }

  boolean mayRead(Path path) {
    Path real = real(path);
    return readablePlaces(real).anyMatch(place -> holds(place, real));
  }

  void checkRead(Path path, Path shown) {
    if (mayRead(path)) return;
    Path real = real(path);
    throw refusal(
        "read",
        shown,
        readablePlaces(real).anyMatch(real::startsWith)
            ? "hidden"
            : narrow
                ? "outside the working directory and those of the files that you named"
                : "outside the working directory, those of the files that you named and their git"
                    + " repositories");
  }

  boolean mayWrite(Path path) {
    Path real = real(path);
    return writablePlaces().anyMatch(place -> holds(place, real));
  }

  void checkWrite(Path path, Path shown) {
    if (mayWrite(path)) return;
    throw refusal(
        "write",
        shown,
        writablePlaces().anyMatch(real(path)::startsWith)
            ? "hidden"
            : narrow || scripts.isEmpty()
                ? "outside the working directory"
                : "outside the working directory and the script's folder");
  }

  /** Code leaves no program behind, unless the user has allowed that very file. */
  void checkNotProgram(Path path, Path shown) {
    if (hasExtension(real(path), PROGRAMS) && !writable.contains(real(path))) {
      throw refusal("write", shown, "a program");
    }
  }

  private static FeynixException refusal(String action, Path shown, String reason) {
    return new FeynixException(
        "models and scripts may not "
            + action
            + " "
            + shown
            + ", which is "
            + reason
            + "; --allow-path permits it");
  }

  /** Where a path leads, although its end may not exist yet. */
  static Path real(Path path) {
    return real(path.toAbsolutePath(), 0);
  }

  private static Path real(Path path, int links) {
    try {
      if (Files.isRegularFile(path) || Files.isDirectory(path)) return path.toRealPath();
      if (Files.isSymbolicLink(path) && links < MOST_LINKS) {
        return real(path.resolveSibling(Files.readSymbolicLink(path)), links + 1);
      }
    } catch (IOException e) {
      throw FeynixException.of("find", path, e);
    }
    Path parent = path.getParent();
    return parent == null ? path : real(parent, links).resolve(path.getFileName()).normalize();
  }

  /** Where a file stands. If it is a link, that is not followed. */
  static Path entry(Path file) {
    Path parent = file.getParent();
    return parent == null ? file : real(parent).resolve(file.getFileName());
  }
}
