package org.feynix.launcher;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the JVM's class-data archive, which shortens every start. The launch script names it in
 * {@code feynix.archive}. It is made by a process of its own after a command has ended, under a
 * file lock, and moved into place when complete; the JVM ignores one that does not fit.
 */
public final class ClassArchive {
  private static final long RETRY_MILLISECONDS = TimeUnit.DAYS.toMillis(1);
  private static final long KEPT_MILLISECONDS = TimeUnit.DAYS.toMillis(30);

  /** Loads the classes that most models need beyond those of the bundled Standard Model. */
  private static final String TRAINING =
      """
      LoadModel["wess-zumino"];
      LWZ;
      Factor[u^2 - v^2];
      Simplify[Normal[Series[Expand[Sqrt[2] (u + I v)^2]/(1 + x), {x, 0, 1}]]] /. c_. v^n_. :> c
      """;

  private final Path file;
  private final Path directory;

  private ClassArchive(String name) {
    file = Path.of(name).toAbsolutePath();
    directory = Objects.requireNonNull(file.getParent());
  }

  /** With {@code make ARCHIVE}, supervises the process that runs with {@code train DIRECTORY}. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments[0].equals("make")) {
      new ClassArchive(arguments[1]).make();
    } else {
      System.exit(
          Launcher.run(
              List.of(
                  List.of("--help"),
                  List.of("run", "-e", TRAINING),
                  List.of("export", "ufo", "sm", "-o", arguments[1]))));
    }
  }

  /** Has the archive made anew if it is not that of this JVM and these jars. */
  static void renewIfStale() throws InterruptedException {
    String name = System.getProperty("feynix.archive", "");
    if (name.isEmpty()) return;
    ClassArchive archive = new ClassArchive(name);
    try {
      if (archive.isCurrent()) return;
      Files.createDirectories(archive.directory);
      if (!Files.isWritable(archive.directory)) return;
      if (Boolean.getBoolean("feynix.archive.wait")) {
        archive.make();
      } else {
        archive.spawn(List.of("-XX:+UseSerialGC", "-Xint"), "make", archive.file);
      }
    } catch (IOException e) {
      // Without a cache Feynix is slower, and no less right.
      if (Boolean.getBoolean("feynix.debug")) e.printStackTrace();
    }
  }

  private Path beside(String suffix) {
    return directory.resolve(file.getFileName() + suffix);
  }

  /** A JVM that cannot make archives is asked again only after a day. */
  private boolean isCurrent() throws IOException {
    Path stamp = beside(".stamp");
    if (!Files.isRegularFile(stamp)) return false;
    List<String> lines = Files.readAllLines(stamp);
    String fingerprint = fingerprint();
    return lines.equals(List.of(size(), fingerprint))
        || (lines.equals(List.of("failed", fingerprint))
            && age(stamp.toFile()) < RETRY_MILLISECONDS);
  }

  /** A JVM crashes on an archive that is cut short, so the launch scripts compare this first. */
  private String size() {
    return Long.toString(file.toFile().length());
  }

  private static long age(File file) {
    return System.currentTimeMillis() - file.lastModified();
  }

  private static String fingerprint() throws IOException {
    StringBuilder text = new StringBuilder(System.getProperty("java.home"));
    text.append(System.getProperty("java.vm.version"));
    for (String folder : List.of("lib", "bundles")) {
      for (Path jar : Platform.jars(Launcher.home().resolve(folder))) {
        text.append(jar).append(jar.toFile().length()).append(jar.toFile().lastModified());
      }
    }
    return Integer.toHexString(text.toString().hashCode());
  }

  private void make() throws IOException, InterruptedException {
    try (FileChannel channel =
            FileChannel.open(beside(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock lock = channel.tryLock()) {
      if (lock == null || isCurrent()) return;
      removeOld();
      String fingerprint = fingerprint();
      Path draft = beside(".draft");
      Path trial = beside(".trial");
      try {
        List<String> options =
            List.of(
                "@" + Launcher.home().resolve("lib/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-XX:ArchiveClassesAtExit=" + draft);
        int status = spawn(options, "train", trial).waitFor();
        boolean made = status == 0 && Files.isRegularFile(draft);
        if (made) publish(draft);
        // A status above 128 is that of a signal, such as Ctrl-C, and says nothing of this JVM.
        if (status <= 128) {
          Files.write(beside(".stamp"), List.of(made ? size() : "failed", fingerprint));
        }
      } finally {
        Platform.remove(draft);
        Platform.remove(trial);
      }
    }
  }

  /** The archive is on the disk before it has its name, whenever the power fails. */
  private void publish(Path draft) throws IOException {
    // The JVM leaves it read-only, and Windows would then refuse to replace it.
    draft.toFile().setWritable(true);
    try (FileChannel content = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      content.force(true);
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Those of other installations; one that is still in use is made again. */
  private void removeOld() throws IOException {
    for (File other : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
      if (other.getName().matches("classes-[\\w.-]+\\.jsa(\\.\\w+)?")
          && !other.getName().startsWith(file.toFile().getName())
          && age(other) > KEPT_MILLISECONDS) {
        Platform.remove(other.toPath());
      }
    }
  }

  private Process spawn(List<String> options, String task, Path target) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(
        List.of(
            "-Dfeynix.home=" + Launcher.home(),
            "-cp",
            System.getProperty("java.class.path"),
            ClassArchive.class.getName(),
            task,
            target.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    builder.environment().remove("FEYNIX_PLUGINS");
    return builder.start();
  }
}
