package org.feynix.conformance.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Version 1 of {@code .feynix-written}. The checksums of the fixture are those of sha256sum. */
class WrittenRecordTest {
  private static final List<String> FILES =
      List.of("kept.m", "written twice.m", "edited.m", "foreign.m");

  @TempDir Path directory;
  private Path record;

  @BeforeEach
  void copyTheFixture() throws IOException {
    record = directory.resolve(".feynix-written");
    copy("record.txt", record);
    for (String name : FILES) copy(name, directory.resolve(name));
  }

  private static void copy(String name, Path target) throws IOException {
    try (InputStream stream = WrittenRecordTest.class.getResourceAsStream("/written-1/" + name)) {
      Files.copy(stream, target);
    }
  }

  /** Replaces every file, and returns those that were taken for the user's. */
  private List<String> backedUp() {
    Lab lab = new Lab(directory);
    FILES.forEach(name -> lab.run("Put[9, \"" + name + "\"]"));
    return FILES.stream().filter(name -> Files.exists(directory.resolve(name + ".~1~"))).toList();
  }

  @Test
  void aFileIsOursIfItHasTheLastChecksumOfItsName() throws IOException {
    assertEquals(List.of("edited.m", "foreign.m"), backedUp());
    assertEquals("2 + 2", Files.readString(directory.resolve("edited.m.~1~")).strip());
  }

  @Test
  void carriageReturnsChangeNothing() throws IOException {
    for (Path file : List.of(record, directory.resolve("kept.m"))) {
      Files.writeString(file, Files.readString(file).replaceAll("\\R", "\r\n"));
    }
    assertEquals(List.of("edited.m", "foreign.m"), backedUp());
  }

  @Test
  void aLaterVersionCostsCopiesAndNoFile() throws IOException {
    Files.writeString(record, Files.readString(record).replace("version 1", "version 2"));
    assertEquals(FILES, backedUp());
  }
}
