package org.feynix.expression.internal.sandbox;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.feynix.api.Limit;
import org.jspecify.annotations.Nullable;

/**
 * What evaluated code does to files. A file is only ever replaced as a whole, so what is appended
 * waits here for a moment. Where the disk must stay as it is, the code still finds what it did.
 */
public final class Changes {
  private static final long LONGEST_WAIT_NANOSECONDS = 1_000_000_000;

  private final SessionFiles disk;
  private final Limits limits;
  private final Map<Path, ByteArrayOutputStream> waiting = new LinkedHashMap<>();

  /** The files and folders that exist for the code alone. */
  private final Map<Path, ByteArrayOutputStream> imagined = new HashMap<>();

  private final Set<Path> imaginedFolders = new HashSet<>();
  private final Set<Path> temporary = new HashSet<>();

  /** What the code has deleted, but is still on disk. */
  private final Set<Path> spared = new HashSet<>();

  /** For each file written, whether no file of the user's had its name. */
  private final Map<Path, Boolean> written = new HashMap<>();

  private long flushed = System.nanoTime();

  Changes(SessionFiles disk, Limits limits) {
    this.disk = disk;
    this.limits = limits;
  }

  /** A new file that never reaches the disk. */
  public Path temporary() {
    Path file = Sandbox.real(disk.resolve(".feynix-temporary-" + temporary.size()));
    temporary.add(file);
    imagined.put(file, new ByteArrayOutputStream());
    return file;
  }

  public void write(Path file, byte[] content) {
    open(file, false).writeBytes(content);
    flush();
  }

  /** Empties a file or makes it, for what will be appended. */
  public void begin(Path file) {
    open(file, false);
  }

  public void append(Path file, byte[] content) {
    ByteArrayOutputStream buffer = waiting.get(file);
    if (buffer == null) buffer = open(file, true);
    int largest = limits.asInt(Limit.FILE_SIZE);
    if (content.length > largest - buffer.size()) {
      throw Limit.FILE_SIZE.exceeded(largest, disk.shown(file) + " grows too large");
    }
    buffer.writeBytes(content);
    if (System.nanoTime() - flushed > LONGEST_WAIT_NANOSECONDS) flush();
  }

  private ByteArrayOutputStream open(Path file, boolean append) {
    Path real = Sandbox.real(file);
    boolean onDisk = !temporary.contains(real) && !disk.skips(file);
    if (onDisk) check(file, real);
    ByteArrayOutputStream buffer = (onDisk ? waiting : imagined).get(real);
    if (append && buffer != null) return buffer;
    if (!append) disk.replace(real);
    buffer = new ByteArrayOutputStream();
    if (append && disk.exists(file)) buffer.writeBytes(disk.bytes(file));
    if (onDisk) imagined.remove(real);
    (onDisk ? waiting : imagined).put(real, buffer);
    spared.removeIf(real::startsWith);
    return buffer;
  }

  private void check(Path file, Path real) {
    disk.checkWritable(file);
    disk.sandbox().checkNotProgram(file, disk.shown(file));
    if (!Files.isDirectory(real.resolveSibling(""))) {
      throw new FeynixException("cannot write " + disk.shown(file) + ": no such directory");
    }
    if (Files.exists(real) && !Files.isRegularFile(real)) {
      throw new FeynixException("cannot write " + disk.shown(file) + ": it is not a file");
    }
  }

  /** Brings the disk up to date. */
  public void flush() {
    for (Path file : List.copyOf(waiting.keySet())) {
      store(file, Objects.requireNonNull(waiting.remove(file)).toByteArray());
    }
    flushed = System.nanoTime();
  }

  private void store(Path file, byte[] content) {
    try {
      written.merge(file, disk.keeper().write(file, content), Boolean::logicalAnd);
    } catch (IOException e) {
      throw FeynixException.of("write", disk.shown(file), e);
    }
  }

  public void createDirectory(Path folder) {
    Path real = Sandbox.real(folder);
    spared.removeIf(real::startsWith);
    if (disk.skips(folder)) {
      imaginedFolders.add(real);
      return;
    }
    disk.checkWritable(folder);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FeynixException.of("create", disk.shown(folder), e);
    }
  }

  /** Copies what the code can see of a directory. A link to a directory is not followed. */
  public void copyDirectory(Path from, Path to) {
    if (Sandbox.real(to).startsWith(Sandbox.real(from))) {
      throw new FeynixException("cannot copy " + disk.shown(from) + " into itself");
    }
    List<Path> entries = disk.list(from);
    createDirectory(to);
    for (Path entry : entries) {
      limits.checkpoint();
      Path copy = to.resolve(entry.getFileName());
      if (disk.isDirectory(entry)) {
        if (!Files.isSymbolicLink(entry)) copyDirectory(entry, copy);
      } else if (disk.isSkipping()) {
        write(copy, disk.bytes(entry));
      } else {
        // A program among the files was there before, and its copy cannot be executed.
        disk.checkWritable(copy);
        store(Sandbox.real(copy), disk.bytes(entry));
        spared.remove(Sandbox.real(copy));
        disk.replace(copy);
      }
    }
  }

  public void rename(Path from, Path to) {
    flush();
    Path source = Sandbox.entry(from);
    Path target = Sandbox.entry(to);
    if (source.equals(target)) return;
    boolean folder = disk.isDirectory(from);
    if (disk.isSkipping() || !Files.exists(source, LinkOption.NOFOLLOW_LINKS)) {
      if (folder) {
        copyDirectory(from, to);
      } else {
        write(to, disk.bytes(from));
      }
      delete(from);
      return;
    }
    disk.checkMovable(from);
    disk.checkMovable(to);
    if (!folder) check(to, Sandbox.real(to));
    try {
      boolean own = folder || disk.keeper().isOwn(source);
      disk.keeper().move(source, target);
      if (!own) disk.note("Renamed " + disk.shown(from) + " to " + disk.shown(to));
    } catch (IOException e) {
      throw FeynixException.of("rename", disk.shown(from), e);
    }
    written.put(target, written.getOrDefault(source, true));
    disk.replace(target);
    forget(target);
  }

  /**
   * Deletes a file that is as Feynix wrote it, or a directory with nothing but what this code wrote
   * there. Anything else stays on disk, though the code no longer finds it; then this gives false.
   */
  public boolean delete(Path path) {
    flush();
    Path entry = Sandbox.entry(path);
    boolean onDisk = !temporary.contains(entry) && !disk.skips(path);
    if (onDisk) disk.checkInSandbox(path);

    imagined.keySet().removeIf(file -> file.startsWith(entry));
    imaginedFolders.removeIf(folder -> folder.startsWith(entry));
    if (!disk.sandbox().mayRead(path) || !Files.exists(entry, LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    try {
      List<Path> all = Keeper.contents(entry);
      if (!onDisk || disk.isInUse(entry) || !areDisposable(all)) {
        spared.addAll(all);
        return !onDisk;
      }
      FileTrees.delete(entry);
      return true;
    } catch (NoSuchFileException e) {
      return true;
    } catch (IOException e) {
      throw FeynixException.of("delete", disk.shown(path), e);
    }
  }

  private boolean areDisposable(List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) || path.endsWith(Ownership.RECORD)) {
        continue;
      }
      if (!written.getOrDefault(path, paths.size() == 1) || !disk.keeper().isOwn(path)) {
        return false;
      }
    }
    return true;
  }

  /** The disk has the truth again, at and below a path. */
  void forget(Path real) {
    imagined.keySet().removeIf(file -> file.startsWith(real));
    spared.removeIf(path -> path.startsWith(real) || real.startsWith(path));
  }

  byte @Nullable [] imagined(Path real) {
    ByteArrayOutputStream content = imagined.get(real);
    return content == null ? null : content.toByteArray();
  }

  boolean isImagined(Path real) {
    return imagined.containsKey(real) || imaginedFolders.contains(real);
  }

  boolean isImaginedFolder(Path real) {
    return imaginedFolders.contains(real);
  }

  boolean isDeleted(Path real) {
    return spared.contains(real);
  }

  /** The names of what is imagined in a folder. */
  Stream<Path> imaginedIn(Path real) {
    return Stream.concat(imagined.keySet().stream(), imaginedFolders.stream())
        .filter(path -> real.equals(path.getParent()) && !temporary.contains(path))
        .map(real::relativize);
  }
}
