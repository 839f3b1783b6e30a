package org.feynix.launcher;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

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
    this(hostPackages, true);
  }

  /** Without {@code logs}, Felix prints nothing of its own about a bundle that fails. */
  Platform(String hostPackages, boolean logs) throws IOException, BundleException {
    storage = newStorage();
    Map<String, String> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, storage.toString());
    settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, hostPackages);
    // The JVM's own reflection classes must be visible to every bundle.
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.reflect");
    settings.put("felix.cache.locking", "false");
    settings.put("felix.service.urlhandlers", "false");
    settings.put("felix.resolver.parallelism", "1");
    settings.put("felix.log.level", logs ? "1" : "0");
    settings.put("ds.log.enabled", Boolean.toString(logs));
    settings.put("ds.delayed.keepInstances", "true");
    framework = new FrameworkFactory().newFramework(settings);
    framework.start();
  }

  /** A new temporary directory. The JDK's own way first seeds a secure generator, which is slow. */
  private static Path newStorage() throws IOException {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try {
        return Files.createDirectory(
            folder.resolve("feynix" + Long.toHexString(System.nanoTime())),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } catch (FileAlreadyExistsException e) {
        // Another process has the name, and a random one will do.
      }
    }
    return Files.createTempDirectory("feynix");
  }

  /** The jars in a directory, in a fixed order. */
  public static List<Path> jars(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  /** Installs and starts bundles in place. When this returns, their components are registered. */
  public void start(List<Path> jars) throws BundleException {
    List<BundleException> faults = startSound(jars);
    if (!faults.isEmpty()) throw faults.get(0);
  }

  /** Starts the bundles that can be started, and returns the faults of the others. */
  List<BundleException> startSound(List<Path> jars) {
    List<BundleException> faults = new ArrayList<>();
    Map<Path, Bundle> bundles = new HashMap<>();
    for (Path jar : jars) install(jar, bundles, faults);
    // One resolution for all is quicker. A bundle that fails in it tells why when it is started.
    List<Bundle> installed = jars.stream().filter(bundles::containsKey).map(bundles::get).toList();
    framework.adapt(FrameworkWiring.class).resolveBundles(installed);
    for (Path jar : jars) {
      Bundle bundle = bundles.get(jar);
      try {
        if (bundle != null) bundle.start(Bundle.START_TRANSIENT);
      } catch (BundleException e) {
        faults.add(e);
      }
    }
    return faults;
  }

  private void install(Path jar, Map<Path, Bundle> bundles, List<BundleException> faults) {
    try {
      String location = "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25");
      bundles.put(jar, context().installBundle(location));
    } catch (BundleException e) {
      faults.add(e);
    }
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
    remove(storage);
  }

  /** Removes a file, or a directory with all that is in it. */
  static void remove(Path root) throws IOException {
    if (!Files.exists(root)) return;
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) Files.deleteIfExists(path);
    }
  }
}
