package org.feynix.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** A running framework. Its storage is private to it, so any number can run at once. */
public final class Platform implements AutoCloseable {
  private static final int STOP_TIMEOUT_MILLISECONDS = 5000;

  private final Path storage;
  private final Framework framework;

  /**
   * Starts an empty framework.
   *
   * @param hostPackages packages that bundles get from the caller's class path, in OSGi's syntax
   */
  public Platform(String hostPackages) throws IOException, BundleException {
    storage = Files.createTempDirectory("feynix");
    framework =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    storage.toString(),
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    hostPackages,
                    // The JVM's own reflection classes must be visible to every bundle.
                    Constants.FRAMEWORK_BOOTDELEGATION,
                    "jdk.internal.reflect",
                    "felix.cache.locking",
                    "false",
                    "felix.service.urlhandlers",
                    "false",
                    "ds.delayed.keepInstances",
                    "true"));
    framework.start();
  }

  /** The jars in a directory, in a fixed order. */
  public static List<Path> jars(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  /** Installs and starts bundles in place. When this returns, their components are registered. */
  public void start(List<Path> jars) throws BundleException {
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars) {
      bundles.add(
          context()
              .installBundle(
                  "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25")));
    }
    for (Bundle bundle : bundles) bundle.start();
  }

  public BundleContext context() {
    return framework.getBundleContext();
  }

  @Override
  public void close() throws BundleException, IOException {
    try {
      framework.stop();
      framework.waitForStop(STOP_TIMEOUT_MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      removeStorage();
    }
  }

  synchronized void removeStorage() throws IOException {
    if (!Files.exists(storage)) return;
    try (Stream<Path> paths = Files.walk(storage)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) Files.deleteIfExists(path);
    }
  }
}
