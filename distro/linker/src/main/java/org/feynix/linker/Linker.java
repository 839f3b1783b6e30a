package org.feynix.linker;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Rewrites the bundles in a folder so that they start sooner.
 *
 * <p>The JVM generates a class for each lambda and each record's {@code equals} when it is first
 * used, and its class-data archive keeps none of those for a bundle. Here they become ordinary
 * code. The archive also refuses classes as old as picocli's, so those get the stack maps of a
 * newer format. No other library changes. Jars are left uncompressed, because Felix reads a class
 * even when the archive has it.
 */
public final class Linker {
  private static final String OWN = "org/feynix/";
  private static final String OLD_CLASSES = "picocli/.*\\.class";
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  private Linker() {}

  public static void main(String[] arguments) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
      for (Path jar : files.toList()) {
        if (String.valueOf(jar.getFileName()).matches("feynix-.*\\.jar")) rewrite(jar);
      }
    }
  }

  private static void rewrite(Path jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    link(entries);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      entries.replaceAll(
          (path, bytes) -> path.matches(OLD_CLASSES) ? withStackMaps(bytes, loader) : bytes);
    }
    Path aside = jar.resolveSibling(jar.getFileName() + ".draft");
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(aside)))) {
      for (Map.Entry<String, byte[]> file : entries.entrySet()) {
        CRC32 checksum = new CRC32();
        checksum.update(file.getValue());
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(file.getValue().length);
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(FIXED_TIME);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    Files.move(aside, jar, StandardCopyOption.ATOMIC_MOVE);
  }

  private static byte[] withStackMaps(byte[] bytes, ClassLoader loader) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    if (type.version >= Opcodes.V1_6) return bytes;
    type.version = Opcodes.V1_6;
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected ClassLoader getClassLoader() {
            return loader;
          }
        };
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Changes and adds class files, which are given by their paths. */
  static void link(Map<String, byte[]> files) {
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    files.forEach(
        (path, bytes) -> {
          if (!path.startsWith(OWN) || !path.endsWith(".class")) return;
          ClassNode type = new ClassNode();
          new ClassReader(bytes).accept(type, 0);
          classes.put(type.name, type);
        });
    for (ClassNode type : List.copyOf(classes.values())) {
      RecordMethods.write(type);
      ClassNode nest = type.nestHostClass == null ? type : classes.get(type.nestHostClass);
      if (nest == null) continue;
      for (ClassNode lambda : Lambdas.extract(type, nest)) classes.put(lambda.name, lambda);
    }
    classes.forEach(
        (name, type) -> {
          ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
          type.accept(writer);
          files.put(name + ".class", writer.toByteArray());
        });
  }
}
