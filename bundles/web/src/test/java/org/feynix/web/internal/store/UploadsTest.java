package org.feynix.web.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archives of stock models. */
class UploadsTest {
  private static byte[] zip(int size, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(new byte[size]);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(byte type, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
      for (String name : names) {
        tar.putArchiveEntry(new TarArchiveEntry(name, type, true));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static String refusal(byte[] archive) {
    return assertThrows(Refusal.class, () -> Uploads.ufo(archive)).getMessage();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "./", "My UFO/", "a/b/"})
  void theUfoIsFoundAtAnyDepth(String top) throws IOException {
    String[] names = {
      top + "particles.py",
      top + "vertices.py",
      top + "._particles.py",
      top + "old/lorentz.py",
      "README"
    };
    for (byte[] archive : List.of(zip(1, names), tar(TarConstants.LF_NORMAL, names))) {
      assertEquals(Set.of("particles.py", "vertices.py"), Uploads.ufo(archive).keySet());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x.py", "a/../../x.py", "/x.py", "..\\x.py"})
  void noEntryMayLieOutside(String name) throws IOException {
    assertTrue(refusal(zip(1, "particles.py", name)).contains("outside"));
    assertTrue(refusal(tar(TarConstants.LF_NORMAL, "particles.py", name)).contains("outside"));
  }

  @Test
  void linksHugeContentsAndDamageAreRefused() throws IOException {
    assertTrue(refusal(tar(TarConstants.LF_SYMLINK, "particles.py")).contains("link"));
    assertTrue(refusal(zip(33 << 20, "a", "particles.py")).contains("64 MB"));
    assertTrue(refusal(zip(1, "a/particles.py", "b/particles.py")).contains("one UFO"));
    assertTrue(
        refusal(Arrays.copyOf(tar(TarConstants.LF_NORMAL, "particles.py"), 30))
            .contains("damaged"));
    assertTrue(refusal(new byte[0]).contains("damaged"));
  }
}
