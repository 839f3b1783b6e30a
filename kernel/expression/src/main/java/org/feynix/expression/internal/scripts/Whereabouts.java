package org.feynix.expression.internal.scripts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.expression.internal.sandbox.SessionFiles;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file that code names as it lay on its author's machine: by the last parts of its path
 * near the script or, if every installation of FeynRules has it, among the bundled files.
 */
public final class Whereabouts {
  private static final int DEEPEST = 3;

  private final SessionFiles disk;
  private final Consumer<String> notes;

  /** The parts of the directory that the code believes to be in, if that does not exist here. */
  private List<String> intended = List.of();

  /** Whether paths may have been built on the directory that stood in for a missing one. */
  private boolean astray;

  /** The folder in which a model was last found by its name alone. */
  private @Nullable Path shelf;

  public Whereabouts(SessionFiles disk, Consumer<String> notes) {
    this.disk = disk;
    this.notes = notes;
  }

  /** Takes note of a change to a directory that does not exist. */
  public void missed(String directory) {
    intended = parts(directory);
    astray = true;
  }

  /** Takes note of a change to a directory that exists. */
  public void arrived() {
    intended = List.of();
  }

  private static boolean isAbsolute(String name) {
    return name.matches("(?s)([/\\\\~]|[A-Za-z]:[/\\\\]).*");
  }

  private List<String> parts(String name) {
    List<String> parts = new ArrayList<>(isAbsolute(name) ? List.of() : intended);
    for (String part : name.split("[/\\\\]", -1)) {
      if (part.equals("..")) {
        if (!parts.isEmpty()) parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".") && !part.contains(":")) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** The file that the user means by a name. */
  public Path givenByUser(String name) {
    Path file = disk.resolve(name);
    if (Files.exists(disk.inAnyCase(file))) return file;
    return stock(name, parts(name)).orElse(file);
  }

  /** The file that code in a directory means by a name; the name itself if there is none. */
  public Path givenByCode(String name, Path directory) {
    Path file = disk.resolve(name);
    List<String> parts = parts(name);
    boolean absolute = isAbsolute(name);
    if (!absolute && !intended.isEmpty()) {
      int written = (int) Stream.of(name.split("[/\\\\]")).filter(p -> !p.startsWith(".")).count();
      Optional<Path> meant = byLastParts(parts, written + 1, directory);
      if (meant.isPresent()) return meant.get().equals(file) ? file : noted(name, meant.get());
    }
    Path beside = absolute ? file : directory.resolve(name.replace('\\', '/')).normalize();
    // A name as it is written comes before one in another letter case.
    for (Path place : List.of(file, beside)) {
      if (isThere(place) && disk.inAnyCase(place).equals(place)) return place;
    }
    if (isThere(file)) return file;
    if (isThere(beside)) return beside;
    // A file that is only out of bounds is not replaced by a namesake.
    if (Files.exists(file) || parts.isEmpty()) return stock(name, parts).orElse(file);
    boolean foreign =
        absolute
            ? astray || !Path.of(name.replace('\\', '/')).startsWith(directory)
            : !intended.isEmpty() || (astray && SessionFiles.isModel(file));
    if (!foreign) {
      // The script may have been run from another folder, or moved since.
      Optional<Path> moved =
          absolute ? Optional.empty() : byLastParts(parts, Math.max(2, parts.size()), directory);
      return moved.map(found -> noted(name, found)).or(() -> stock(name, parts)).orElse(file);
    }
    String last = parts.get(parts.size() - 1);
    return byLastParts(parts, 1, directory)
        .or(
            () ->
                Optional.ofNullable(absolute ? null : shelf)
                    .map(it -> it.resolve(last))
                    .filter(this::isThere))
        .map(found -> noted(name, found))
        .or(() -> stock(name, parts))
        .or(() -> nearby(parts, directory).map(found -> noted(name, found)))
        .orElse(file);
  }

  private boolean isThere(Path file) {
    Path actual = disk.inAnyCase(file);
    return disk.exists(actual) && Files.isRegularFile(actual);
  }

  private Path noted(String name, Path found) {
    notes.accept("reading " + disk.shown(found) + " for " + name);
    return found;
  }

  /** The most parts count first, and then the nearest folder. A bare name must be at hand. */
  private Optional<Path> byLastParts(List<String> parts, int fewest, Path directory) {
    List<Path> folders = new ArrayList<>(List.of(directory, disk.resolve("")));
    for (Path up = directory.getParent(); up != null; up = up.getParent()) folders.add(up);
    for (int count = parts.size(); count >= fewest; count--) {
      String end = String.join("/", parts.subList(parts.size() - count, parts.size()));
      for (Path folder : count == 1 ? folders.subList(0, 2) : folders) {
        // The root would give the path as it is written, which is not near.
        Path file = folder.resolve(end);
        if (folder.getParent() != null && isThere(file)) return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  /**
   * The only file of a name in the folder above, beside or below, or else further below. A folder
   * that has the name of the one in the path comes before nearer ones.
   */
  private Optional<Path> nearby(List<String> parts, Path directory) {
    String name = parts.get(parts.size() - 1);
    Set<Path> folders = new TreeSet<>();
    for (Path folder : List.of(directory, directory.resolveSibling(""))) {
      if (!disk.exists(folder)) continue;
      folders.add(folder);
      folders.addAll(foldersIn(folder));
    }
    List<Path> found = holding(name, folders);
    List<Path> below = foldersIn(directory);
    List<Path> named = named(found, parts);
    for (int depth = 2; depth <= DEEPEST && named.isEmpty(); depth++) {
      below = below.stream().flatMap(folder -> foldersIn(folder).stream()).toList();
      List<Path> deeper = holding(name, below);
      named = named(deeper, parts);
      if (found.isEmpty()) found = deeper;
    }
    if (!named.isEmpty()) found = named;
    if (found.size() > 1) {
      throw new FeynixException(
          "there is no "
              + name
              + " where the script names it, and several are near: "
              + found.stream()
                  .map(file -> "" + disk.shown(file))
                  .collect(Collectors.joining(", ")));
    }
    found.stream().filter(SessionFiles::isModel).forEach(model -> shelf = model.getParent());
    return found.stream().findFirst();
  }

  /** The files whose folder has the name that the path gives it. */
  private static List<Path> named(List<Path> files, List<String> parts) {
    String end = String.join("/", parts.subList(Math.max(0, parts.size() - 2), parts.size()));
    return files.stream().filter(file -> file.endsWith(end)).toList();
  }

  private List<Path> foldersIn(Path folder) {
    if (!disk.exists(folder) || !Files.isReadable(folder)) return List.of();
    return disk.list(folder).stream().filter(Files::isDirectory).toList();
  }

  private List<Path> holding(String name, Collection<Path> folders) {
    return folders.stream()
        .map(folder -> folder.resolve(name))
        .filter(file -> disk.exists(file) && Files.isRegularFile(file))
        .toList();
  }

  /** Letter case counts, as authors give their own variants such names as massless.rst. */
  private Optional<Path> stock(String name, List<String> parts) {
    String bundled = System.getProperty("feynix.models");
    if (bundled == null || parts.isEmpty()) return Optional.empty();
    String last = parts.get(parts.size() - 1);
    String[] stock = Path.of(bundled, "stock").toFile().list();
    if (stock == null || !List.of(stock).contains(last)) return Optional.empty();
    Path file = disk.resolve(name);
    // Outside an installation of FeynRules, a file that is out of bounds may be the author's own.
    boolean installed = file.endsWith(Path.of("Models", "SM", last));
    if (Files.exists(file) && !installed) return Optional.empty();
    notes.accept(
        (Files.exists(file) ? "without --allow-path, code may not read " : "there is no ")
            + name
            + "; reading the bundled equivalent of FeynRules' "
            + last);
    return Optional.of(Path.of(bundled, "stock", last));
  }
}
