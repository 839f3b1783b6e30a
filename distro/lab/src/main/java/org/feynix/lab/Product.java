package org.feynix.lab;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/**
 * Bundles in a running framework, which share the API's classes with the tests. They are those of
 * the distribution if {@code feynix.home} names one. Otherwise they are the module under test,
 * {@code feynix.bundle}, and the bundles on its class path.
 */
public final class Product implements AutoCloseable {
  /** Tests run in the directory of their module. */
  public static final Path SCRATCH = Path.of("target").toAbsolutePath();

  private static final boolean WHOLE = System.getProperty("feynix.home") != null;

  public static final Path HOME = folder("feynix.home", "../../distro/resources");
  public static final Path MODELS = folder("feynix.models", "../../distro/models");

  private static final List<String> API = List.of("feynix-api", "feynix-contracts");
  private static final Pattern BUNDLE =
      Pattern.compile(
          "(feynix-(?!lab\\b)\\w+|org\\.apache\\.felix\\.scr"
              + "|org\\.osgi\\.(service\\.component|util\\.\\w+))(-[\\d.]+)?\\.jar");
  private static final int STOP_MILLISECONDS = 5000;
  private static @Nullable Product shared;

  private final Framework framework;

  private Product(Map<String, Path> jars) throws IOException, BundleException {
    StringJoiner packages = new StringJoiner(",");
    for (String name : API) {
      try (JarFile api = new JarFile(Objects.requireNonNull(jars.remove(name), name).toFile())) {
        packages.add(api.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE));
      }
    }
    Map<String, String> settings = new HashMap<>();
    settings.put(
        Constants.FRAMEWORK_STORAGE, Files.createTempDirectory(SCRATCH, "felix").toString());
    settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, packages.toString());
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.reflect");
    settings.put("felix.service.urlhandlers", "false");
    settings.put("ds.delayed.keepInstances", "true");
    framework = new FrameworkFactory().newFramework(settings);
    framework.start();
    for (Path jar : jars.values()) {
      context().installBundle("reference:file:" + jar.toString().replace("%", "%25"));
    }
    for (Bundle bundle : context().getBundles()) bundle.start();
  }

  /** The folder that a property names. The bundles read the property, so it gets the default. */
  private static Path folder(String property, String otherwise) {
    Path folder = Path.of(System.getProperty(property, otherwise)).toAbsolutePath().normalize();
    System.setProperty(property, folder.toString());
    return folder;
  }

  /** The files of the bundles, by their names without version. */
  private static Map<String, Path> jars() throws IOException {
    List<Path> files = new ArrayList<>();
    if (WHOLE) {
      try (Stream<Path> listing = Files.list(HOME.resolve("bundles"))) {
        listing.forEach(files::add);
      }
    } else {
      files.add(Path.of(System.getProperty("feynix.bundle")));
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .forEach(entry -> files.add(Path.of(entry)));
    }
    Map<String, Path> jars = new TreeMap<>();
    for (Path file : files) {
      Matcher name = BUNDLE.matcher(String.valueOf(file.getFileName()));
      if (name.matches()) jars.putIfAbsent(name.group(1), file.toAbsolutePath());
    }
    return jars;
  }

  /** A new framework without the bundles that are named, such as {@code ufo}. */
  public static Product without(String... left) throws IOException, BundleException {
    Map<String, Path> jars = jars();
    Set.of(left).forEach(name -> jars.remove("feynix-" + name));
    return new Product(jars);
  }

  /** The framework that tests share. */
  public static synchronized Product platform() {
    if (shared == null) {
      try {
        shared = without();
      } catch (IOException | BundleException e) {
        throw new IllegalStateException(e);
      }
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  public static <T> T service(Class<T> type) {
    return service(platform(), type);
  }

  public static <T> T service(Product platform, Class<T> type) {
    BundleContext context = platform.context();
    return context.getService(
        Objects.requireNonNull(
            context.getServiceReference(type),
            () -> "no bundle offers " + type + "; see the profile needs in the module's pom.xml"));
  }

  public BundleContext context() {
    return framework.getBundleContext();
  }

  @Override
  public void close() {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLISECONDS);
    } catch (BundleException e) {
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
