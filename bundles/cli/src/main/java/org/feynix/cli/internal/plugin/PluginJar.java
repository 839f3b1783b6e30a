package org.feynix.cli.internal.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.feynix.cli.internal.session.Stamp;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** One state of a jar in a watched folder, and what has become of it. */
final class PluginJar {
  final Path file;
  final Stamp stamp;

  /** The bundle's symbolic name; empty if the jar is refused for what it is. */
  String name = "";

  Version version = Version.emptyVersion;

  /** Present while it is installed. */
  @Nullable Bundle bundle;

  /** Why it does not run; empty if nothing is wrong with it. */
  String fault = "";

  /** A jar of the distribution that the launcher has started. */
  PluginJar(Path file, Stamp stamp, Bundle running) {
    this.file = file;
    this.stamp = stamp;
    name = Objects.requireNonNullElse(running.getSymbolicName(), "");
    version = running.getVersion();
    bundle = running;
  }

  /** Reads a jar through, so that damage shows now and not in the middle of an export. */
  PluginJar(Path file, Stamp stamp) {
    this.file = file;
    this.stamp = stamp;
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      for (JarEntry entry : Collections.list(jar.entries())) verify(jar, entry);
      Attributes headers =
          Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new).getMainAttributes();
      String header = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
      version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
      name = header == null ? "" : header.replaceFirst(";.*", "").strip();
      if (name.isEmpty()) fault = "it is no OSGi bundle: its manifest has no Bundle-SymbolicName";
    } catch (IOException | IllegalArgumentException e) {
      fault =
          Files.isReadable(file)
              ? "it is damaged or not copied in full (" + e.getMessage() + ")"
              : "it cannot be read: permission denied";
    }
  }

  private static void verify(JarFile jar, JarEntry entry) throws IOException {
    try (CheckedInputStream content =
        new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
      content.transferTo(OutputStream.nullOutputStream());
      if (content.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum of " + entry.getName());
      }
    }
  }

  /** The framework works on a copy, so the file may be overwritten or removed at any time. */
  void install(BundleContext context) {
    try (InputStream content = Files.newInputStream(file)) {
      bundle = context.installBundle(file.toUri().toString(), content);
    } catch (IOException | BundleException e) {
      fault = "it cannot be installed: " + PluginTrial.cause(e);
    }
  }
}
