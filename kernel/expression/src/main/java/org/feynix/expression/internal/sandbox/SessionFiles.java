package org.feynix.expression.internal.sandbox;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Reporter;
import org.feynix.api.UserFiles;
import org.jspecify.annotations.Nullable;

/** A session's directory, and its reading and writing within the sandbox. */
public final class SessionFiles implements UserFiles {
  private final Path home;
  private final Sandbox sandbox;
  private final Limits limits;
  private final Reporter reporter;

  /** The files read: all of them, those that the user named, and the scripts among these. */
  private final Set<Path> inputs = new HashSet<>();

  private final Set<Path> named = new HashSet<>();
  private final Set<Path> scripts = new HashSet<>();
  private final Set<Path> skipped = new HashSet<>();

  /** The directories of another machine that code has changed to, and where it stayed instead. */
  private final Map<Path, Path> standIns = new HashMap<>();

  /** The outputs that were meant for a directory out of bounds, and where they went. */
  private final Map<Path, Path> moved = new HashMap<>();

  private final Set<Path> redirected = new HashSet<>();

  /** When each file was last written as a whole, by the count of such writings. */
  private final Map<Path, Long> replaced = new HashMap<>();

  private long replacements;
  private boolean skipping;
  private Path directory;
  private @Nullable Keeper keeper;
  private @Nullable Changes changes;

  public SessionFiles(Path home, Limits limits, Reporter reporter) {
    this.reporter = reporter;
    this.home = home.toAbsolutePath().normalize();
    this.directory = this.home;
    this.sandbox = new Sandbox(this.home);
    this.limits = limits;
  }

  public void moveHome() {
    directory = home;
  }

  public void moveTo(Path target) {
    directory = target;
  }

  /** From now on, the current directory stands for one that code can neither find nor make. */
  public void standInFor(Path missing) {
    if (!sandbox.mayWrite(missing) && !Files.exists(missing)) standIns.put(missing, directory);
  }

  @Override
  public Path destination(Path target) {
    if (!limits.isEvaluating()
        || sandbox.mayWrite(directory)
        || sandbox.mayWrite(target)
        || !directory.equals(target.getParent())) {
      return target;
    }
    Path actual = home.resolve(target.getFileName());
    moved.put(target, actual);
    reporter.warn(
        null,
        "without --allow-path, code may not write in "
            + shown(directory)
            + "; "
            + shown(actual)
            + " goes to the working directory");
    return actual;
  }

  /** Where a file lies that code has written elsewhere than it believes, or is about to. */
  public Path redirected(Path file) {
    if (!limits.isEvaluating()) return file;
    for (Map.Entry<Path, Path> output : moved.entrySet()) {
      Path meant = output.getKey();
      if (file.startsWith(meant)) return output.getValue().resolve(meant.relativize(file));
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      Path standIn = standIns.get(folder);
      if (standIn == null) continue;
      Path actual = standIn.resolve(folder.relativize(file));
      if (!Files.isDirectory(actual.resolveSibling(""))) return file;
      if (redirected.add(file)) note("taking " + shown(actual) + " for " + file);
      return actual;
    }
    return file;
  }

  /** A model that changes directory does not move the paths that the user gave. */
  public Path absolute(Path file) {
    return (limits.isEvaluating() ? directory : home).resolve(file).normalize();
  }

  public Path resolve(String path) {
    try {
      return absolute(
          Path.of(
              path.equals("~") || path.startsWith("~/")
                  ? System.getProperty("user.home") + path.substring(1)
                  : path));
    } catch (InvalidPathException e) {
      throw new FeynixException(null, "not a valid path here: " + path, e);
    }
  }

  /** A path as messages name it. */
  public Path shown(Path file) {
    return file.startsWith(home) ? home.relativize(file) : file;
  }

  /** What evaluated code may not read does not exist for it. */
  public boolean exists(Path file) {
    if (changes != null) {
      changes.flush();
      if (changes.isImagined(Sandbox.real(file))) return true;
      if (changes.isDeleted(Sandbox.entry(file))) return false;
    }
    return sandbox.mayRead(file) && Files.exists(file);
  }

  public boolean isDirectory(Path folder) {
    return exists(folder)
        && (Files.isDirectory(folder)
            || (changes != null && changes.isImaginedFolder(Sandbox.real(folder))));
  }

  /** What exists in a directory for evaluated code, in the order of the names. */
  public List<Path> list(Path folder) {
    Set<Path> entries = new TreeSet<>();
    if (changes != null) {
      changes.flush();
      changes.imaginedIn(Sandbox.real(folder)).map(folder::resolve).forEach(entries::add);
    }
    if (Files.isDirectory(folder)) {
      sandbox.checkRead(folder, shown(folder));
      try (Stream<Path> found = Files.list(folder)) {
        found.filter(this::exists).forEach(entries::add);
      } catch (IOException e) {
        throw FeynixException.of("read", shown(folder), e);
      }
    }
    return List.copyOf(entries);
  }

  /**
   * The file that a name means where letter case does not count, as on most authors' machines. It
   * is the name itself if that exists, or if not exactly one fits.
   */
  public Path inAnyCase(Path file) {
    if (Files.exists(file) || file.getParent() == null) return file;
    Path folder = inAnyCase(file.resolveSibling(""));
    if (!Files.isDirectory(folder) || !sandbox.mayRead(folder)) return file;
    String name = String.valueOf(file.getFileName());
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> fitting =
          entries.filter(entry -> name.equalsIgnoreCase("" + entry.getFileName())).toList();
      return fitting.size() == 1 ? fitting.get(0) : file;
    } catch (IOException e) {
      throw FeynixException.of("read", shown(folder), e);
    }
  }

  public void allow(Path path) {
    sandbox.allow(home.resolve(path));
  }

  @Override
  public void allowScript(Path script) {
    sandbox.allowScript(absolute(script));
    scripts.add(Sandbox.real(absolute(script)));
  }

  @Override
  public void narrowSandbox() {
    sandbox.narrow();
  }

  @Override
  public void skipWrites(boolean skip) {
    skipping = skip;
  }

  boolean isSkipping() {
    return skipping && limits.isEvaluating();
  }

  @Override
  public boolean skips(Path target) {
    if (!isSkipping()) return false;
    if (skipped.add(absolute(target))) {
      note(
          "Skipped the model's own output to "
              + shown(absolute(target))
              + ", as this command only looks at the model");
    }
    return true;
  }

  public void checkWritable(Path path) {
    checkInSandbox(path);
    checkNotInput(Sandbox.real(absolute(path)));
  }

  void checkInSandbox(Path path) {
    if (limits.isEvaluating()) sandbox.checkWrite(absolute(path), shown(path));
  }

  private void checkNotInput(Path real) {
    if (isProtected(real)) {
      throw new FeynixException(
          shown(real)
              + " is an input of this run and is not replaced; give the output another name");
    }
  }

  /**
   * A command replaces nothing that it was given. A script may update the cards and results that it
   * has read, but not itself or a model. What Feynix wrote for code to read may be written again.
   */
  private boolean isProtected(Path real) {
    if (!inputs.contains(real) || Files.notExists(real)) return false;
    if (!limits.isEvaluating()) return named.contains(real) || !isOwn(real);
    return scripts.contains(real) || (Sandbox.isModel(real) && !isOwn(real));
  }

  /** Whether a file is a model or a restriction, by its name. */
  public static boolean isModel(Path file) {
    return Sandbox.isModel(file);
  }

  /** Whether a file has been read, and code may not replace it. */
  public boolean isFixed(Path file) {
    return isProtected(Sandbox.real(file));
  }

  /** Whether a path is or holds the working directory or a protected input. */
  boolean isInUse(Path entry) {
    return Sandbox.real(home).startsWith(entry)
        || inputs.stream().anyMatch(input -> input.startsWith(entry) && isProtected(input));
  }

  /** A rename changes the folder around a path, also where the path is a link. */
  void checkMovable(Path path) {
    checkWritable(path);
    sandbox.checkWrite(path.resolveSibling(""), shown(path));
    if (String.valueOf(path.getFileName()).startsWith(".") || isInUse(Sandbox.entry(path))) {
      throw new FeynixException(
          "models and scripts may not rename " + shown(path) + ", which is hidden or in use");
    }
  }

  public Encoding read(Path file) {
    return Encoding.of(bytes(file));
  }

  public byte[] bytes(Path file) {
    Path real = Sandbox.real(absolute(file));
    if (changes != null) {
      changes.flush();
      byte[] imagined = changes.imagined(real);
      if (imagined != null) return imagined;
    }
    if (limits.isEvaluating()) {
      sandbox.checkRead(absolute(file), shown(file));
    } else {
      sandbox.allowBeside(absolute(file));
      named.add(real);
    }
    Path folder = absolute(file).resolveSibling("");
    if (skipped.contains(folder) && !folder.equals(home)) {
      reporter.warn(null, shown(file) + " is read, although the output to its folder was skipped");
    }
    byte[] content = content(file);
    if ((named.contains(real) || Sandbox.isModel(real)) && isStandardOutput(real)) {
      throw new FeynixException(
          shown(file)
              + " is an input of this run and also its standard output"
              + (content.length == 0 ? ", and your shell's > has emptied it" : "")
              + "; redirect the output to another file");
    }
    inputs.add(real);
    return content;
  }

  private static boolean isStandardOutput(Path file) {
    try {
      return Files.isRegularFile(file) && Files.isSameFile(file, Path.of("/dev/stdout"));
    } catch (IOException e) {
      // This system has no name for it.
      return false;
    }
  }

  private byte[] content(Path file) {
    int largest = limits.asInt(Limit.FILE_SIZE);
    try (InputStream stream = Files.newInputStream(absolute(file))) {
      byte[] bytes = stream.readNBytes(largest);
      if (stream.read() >= 0) {
        throw Limit.FILE_SIZE.exceeded(largest, shown(file) + " is too large");
      }
      return bytes;
    } catch (IOException e) {
      throw FeynixException.of("read", shown(file), e);
    }
  }

  @Override
  public Optional<String> earlier(Path file) {
    flush();
    if (!Files.isRegularFile(absolute(file)) || isDevice(absolute(file))) return Optional.empty();
    if (limits.isEvaluating()) sandbox.checkRead(absolute(file), shown(file));
    return Optional.of(Encoding.of(content(file)).normalised());
  }

  public void write(Path file, String text) {
    if (!limits.isEvaluating()) checkWritable(file);
    revise(file, text);
  }

  @Override
  public void revise(Path file, String text) {
    byte[] content = text.getBytes(StandardCharsets.UTF_8);
    Path target = absolute(file);
    if (limits.isEvaluating()) {
      changes().write(target, content);
      return;
    }
    Path real = Sandbox.real(target);
    if (Sandbox.isModel(real)) checkNotInput(real);
    try {
      if (target.equals(Path.of("/dev/stdout"))) {
        // Opened anew, a file behind it would be written at two places.
        reporter.print(text.stripTrailing());
      } else if (isDevice(target)) {
        Files.write(target, content, StandardOpenOption.APPEND);
      } else {
        keeper().write(real, content);
      }
    } catch (IOException e) {
      throw FeynixException.of("write", shown(file), e);
    }
  }

  /** A pipe or a name such as /dev/stdout is written to, and not replaced. */
  private static boolean isDevice(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) return false;
    return !Files.isRegularFile(file) || (file.startsWith("/dev") && Files.isSymbolicLink(file));
  }

  @Override
  public void place(Path draft, Path target) throws IOException {
    flush();
    checkWritable(target);
    Path real = Sandbox.real(absolute(target));
    if (Files.isDirectory(draft)) {
      Map<Path, Path> moves = Keeper.destinations(draft, real);
      for (Map.Entry<Path, Path> move : moves.entrySet()) {
        Path folder = move.getValue().resolveSibling("");
        if (!folder.startsWith(real) && !sandbox.mayWrite(folder)) {
          throw new FeynixException(
              "may not write "
                  + shown(absolute(target).resolve(draft.relativize(move.getKey())))
                  + ", since a link leads out of the output folder to "
                  + folder
                  + "; --allow-path permits it");
        }
        checkInSandbox(move.getValue().resolveSibling(""));
        checkNotInput(Sandbox.real(move.getValue()));
      }
      keeper().placeAll(draft, real, moves);
      if (changes != null) moves.values().forEach(changes::forget);
      moves.values().forEach(this::replace);
    } else if (isDevice(absolute(target))) {
      try (OutputStream out = Files.newOutputStream(absolute(target), StandardOpenOption.APPEND)) {
        Files.copy(draft, out);
      }
    } else {
      keeper().placeFile(draft, real);
      replace(real);
    }
  }

  /** Takes note that a file is written as a whole. */
  void replace(Path file) {
    replaced.put(Sandbox.real(file), ++replacements);
  }

  /** How often a file has been written as a whole. */
  public long replacements() {
    return replacements;
  }

  /** The count of {@link #replacements} when a file was last among them, or 0. */
  public long replacedAt(Path file) {
    return replaced.getOrDefault(Sandbox.real(file), 0L);
  }

  @Override
  public void backUp(Path file) {
    if (!Files.isRegularFile(absolute(file)) || isDevice(absolute(file))) return;
    try {
      keeper().backUp(Sandbox.real(absolute(file)));
    } catch (IOException e) {
      throw FeynixException.of("keep a copy of", shown(file), e);
    }
  }

  @Override
  public void adopt(Path file) {
    if (!Files.isRegularFile(absolute(file)) || isDevice(absolute(file))) return;
    Path real = Sandbox.real(absolute(file));
    if (!Sandbox.isModel(real)) keeper().adopt(real);
  }

  @Override
  public boolean isOwn(Path file) {
    try {
      return keeper().isOwn(Sandbox.entry(absolute(file)));
    } catch (IOException e) {
      throw FeynixException.of("read", shown(file), e);
    }
  }

  @Override
  public String stamp(String text) {
    return Ownership.stamp(text);
  }

  /** Writes what code has appended to files. */
  public void flush() {
    if (changes != null) changes.flush();
  }

  public Changes changes() {
    if (changes == null) changes = new Changes(this, limits);
    return changes;
  }

  Keeper keeper() {
    if (keeper == null) keeper = new Keeper(this::note, this::shown);
    return keeper;
  }

  Sandbox sandbox() {
    return sandbox;
  }

  void note(String message) {
    reporter.note(message);
  }
}
