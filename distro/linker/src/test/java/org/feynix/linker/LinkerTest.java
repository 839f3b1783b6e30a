package org.feynix.linker;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Linked classes do what the JVM makes of the originals. */
class LinkerTest {
  private static Path pack(Path folder) throws Exception {
    Path jar = folder.resolve("feynix-sample.jar");
    Path classes = Path.of(Sample.class.getResource("Sample.class").toURI()).getParent();
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(classes)) {
      for (Path file : files.sorted().toList()) {
        if (!file.getFileName().toString().startsWith("Sample")) continue;
        zip.putNextEntry(new ZipEntry("org/feynix/linker/" + file.getFileName()));
        Files.copy(file, zip);
      }
    }
    return jar;
  }

  private static List<String> leftToTheJvm(Path jar) throws Exception {
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        ClassNode type = new ClassNode();
        new ClassReader(zip.getInputStream(entry)).accept(type, 0);
        type.methods.stream()
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .filter(InvokeDynamicInsnNode.class::isInstance)
            .forEach(site -> names.add(((InvokeDynamicInsnNode) site).name));
      }
    }
    return names;
  }

  @Test
  void lambdasAndRecordsKeepTheirValues(@TempDir Path folder) throws Exception {
    Path jar = pack(folder);
    Linker.main(new String[] {folder.toString()});
    assertEquals(List.of("toString", "toString"), leftToTheJvm(jar));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object linked = loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
      assertEquals(new Sample().get(), ((Supplier<?>) linked).get());
    }

    byte[] once = Files.readAllBytes(jar);
    Linker.main(new String[] {folder.toString()});
    assertArrayEquals(once, Files.readAllBytes(jar));
  }
}
