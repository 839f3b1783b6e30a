package org.feynix.expression.internal.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FileTrees;

/** Moves finished output into place, and keeps a copy of each file of the user's that is there. */
final class Keeper {
  private final Ownership ownership = new Ownership();
  private final Consumer<String> notes;
  private final UnaryOperator<Path> shown;

  Keeper(Consumer<String> notes, UnaryOperator<Path> shown) {
    this.notes = notes;
    this.shown = shown;
  }

  boolean isOwn(Path file) throws IOException {
    return ownership.isOwn(file);
  }

  /** Returns whether the file is now Feynix's, with nothing of the user's replaced. */
  boolean write(Path file, byte[] content) throws IOException {
    Path aside = file.resolveSibling(".feynix-" + UUID.randomUUID());
    try {
      return placeFile(Files.write(aside, content), file);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  /** A file of the user's that has this content already stays, and stays the user's. */
  boolean placeFile(Path draft, Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a directory");
    }
    boolean theirs = isTheirs(file);
    if (theirs && isSame(draft, file)) {
      Files.delete(draft);
      return false;
    }
    if (theirs) keep(List.of(file));
    passOnPermissions(file, draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    ownership.add(file);
    return !theirs;
  }

  /** The copy may be a second name of the file, so the first name gets a file of its own. */
  void backUp(Path file) throws IOException {
    if (!Files.isWritable(file) || Files.size(file) == 0 || !isTheirs(file)) return;
    Path aside = file.resolveSibling(".feynix-" + UUID.randomUUID());
    try {
      Files.copy(file, aside, StandardCopyOption.COPY_ATTRIBUTES);
      keep(List.of(file));
      Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  void adopt(Path file) {
    ownership.add(file);
  }

  /** Renames a file or directory. What was the user's remains so under its new name. */
  void move(Path from, Path to) throws IOException {
    boolean own = isOwn(from);
    if (Files.isDirectory(to, LinkOption.NOFOLLOW_LINKS)) {
      int number = 1;
      while (Files.exists(numbered(to, number), LinkOption.NOFOLLOW_LINKS)) number++;
      report(List.of(to), List.of(Files.move(to, numbered(to, number))));
    } else if (isTheirs(to)) {
      keep(List.of(to));
    }
    Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
    if (own) ownership.add(to);
  }

  /** A private file stays private, and nothing becomes a program. */
  private static void passOnPermissions(Path file, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view == null || !Files.exists(file)) return;
    Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("---rw-rw-");
    permissions.retainAll(view.readAttributes().permissions());
    permissions.addAll(PosixFilePermissions.fromString("rw-------"));
    try {
      Files.setPosixFilePermissions(draft, permissions);
    } catch (FileSystemException e) {
      // This file system gives all its files the same.
    }
  }

  /** Where each file of a directory of drafts is to stand. */
  static Map<Path, Path> destinations(Path drafts, Path target) throws IOException {
    Map<Path, Path> moves = new TreeMap<>();
    for (Path file : contents(drafts)) {
      if (Files.isRegularFile(file)) {
        moves.put(file, Sandbox.entry(target.resolve(drafts.relativize(file))));
      }
    }
    return moves;
  }

  /**
   * Places the files of an export. One that is there with the same content needs no copy, which is
   * how the output of a release without records is taken over.
   */
  void placeAll(Path drafts, Path target, Map<Path, Path> files) throws IOException {
    Map<Path, Path> moves = new LinkedHashMap<>(files);
    for (List<Path> group :
        files.keySet().stream().collect(Collectors.groupingBy(Keeper::folder)).values()) {
      Path folder = folder(Objects.requireNonNull(files.get(group.get(0))));
      moves.put(
          ownership.draft(folder(group.get(0)), group, folder), folder.resolve(Ownership.RECORD));
    }
    if (!Files.exists(target)) {
      Files.createDirectories(folder(target));
      try {
        Files.move(drafts, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        // Another process may have written the same output meanwhile.
        if (!Files.isDirectory(target)) throw e;
      }
    }
    List<Path> theirs = new ArrayList<>();
    for (Map.Entry<Path, Path> move : files.entrySet()) {
      Path file = move.getValue();
      if (Files.isDirectory(file)) throw new FileSystemException(file.toString());
      try {
        if (!isSame(move.getKey(), file) && isTheirs(file)) theirs.add(file);
      } catch (NoSuchFileException e) {
        // Another process is exchanging the same output.
      }
    }
    for (Path file : files.values()) Files.createDirectories(folder(file));
    keep(theirs);
    exchange(moves, drafts, target);
  }

  private boolean isTheirs(Path file) throws IOException {
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOwn(file);
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    for (Path file : List.of(one, other)) {
      if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) {
        return false;
      }
    }
    return Files.mismatch(one, other) < 0;
  }

  private void keep(List<Path> files) throws IOException {
    List<Path> copies = new ArrayList<>();
    try {
      for (Path file : files) copies.add(copy(file));
    } finally {
      report(files, copies);
    }
  }

  /** The first copy that is free or has this content already. */
  private static Path copy(Path file) throws IOException {
    for (int number = 1; ; number++) {
      Path copy = numbered(file, number);
      try {
        duplicate(file, copy);
        return copy;
      } catch (FileAlreadyExistsException e) {
        if (isSame(file, copy)) return copy;
      }
    }
  }

  private static Path numbered(Path file, int number) {
    return file.resolveSibling(file.getFileName() + ".~" + number + "~");
  }

  private void report(List<Path> files, List<Path> copies) {
    for (int i = 0; i < copies.size(); i++) {
      notes.accept(
          "The earlier " + shown.apply(files.get(i)) + " is kept as " + shown.apply(copies.get(i)));
    }
  }

  /** A second name needs no room on the disk. */
  private static void duplicate(Path file, Path copy) throws IOException {
    try {
      if (!Files.isSymbolicLink(file)) {
        Files.createLink(copy, file);
        return;
      }
    } catch (UnsupportedOperationException | FileSystemException e) {
      // The copy below fails likewise, unless only links are the trouble.
    }
    Files.copy(file, copy, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
  }

  /**
   * Files of two exports never stand side by side, since a reader could take them for one model. So
   * the old ones are first linked into a spare directory, then removed, and then the new ones
   * arrive. A failure puts the old ones back.
   */
  private static void exchange(Map<Path, Path> moves, Path drafts, Path target) throws IOException {
    Path spare = Files.createDirectory(target.resolve(".feynix-earlier-" + UUID.randomUUID()));
    try {
      for (Map.Entry<Path, Path> move : moves.entrySet()) {
        Path kept = spare.resolve(drafts.relativize(move.getKey()));
        Files.createDirectories(folder(kept));
        try {
          duplicate(move.getValue(), kept);
        } catch (NoSuchFileException e) {
          // There is no earlier file.
        }
      }
    } catch (IOException e) {
      FileTrees.delete(spare);
      throw e;
    }
    try {
      for (Path file : moves.values()) Files.deleteIfExists(file);
      for (Map.Entry<Path, Path> move : moves.entrySet()) {
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      for (Map.Entry<Path, Path> move : moves.entrySet()) {
        Path kept = spare.resolve(drafts.relativize(move.getKey()));
        if (Files.exists(kept, LinkOption.NOFOLLOW_LINKS)) {
          Files.move(kept, move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        } else if (!Files.exists(move.getKey())) {
          Files.deleteIfExists(move.getValue());
        }
      }
      FileTrees.delete(spare);
      throw e;
    }
    FileTrees.delete(spare);
  }

  private static Path folder(Path file) {
    return file.resolveSibling("");
  }

  /** A directory comes after what is in it. Links are not followed. */
  static List<Path> contents(Path directory) throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
