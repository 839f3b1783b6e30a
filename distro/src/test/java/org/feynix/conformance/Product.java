package org.feynix.conformance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.launcher.Platform;
import org.osgi.framework.BundleException;

/** The distribution's bundles in a running framework. Tests share the API classes with them. */
final class Product {
  static final Path HOME = Path.of(System.getProperty("feynix.home"));
  private static final String API =
      Stream.of("", ".expr", ".model", ".vertex", ".export", ".spectrum")
          .map(name -> "org.feynix.api" + name + ";version=1.0.0")
          .collect(Collectors.joining(","));
  private static Platform shared;

  private Product() {}

  /** A new framework without the bundles whose files are named. */
  static Platform without(String... left) throws IOException, BundleException {
    Platform platform = new Platform(API);
    Set<String> names =
        Stream.concat(Stream.of("api"), Stream.of(left))
            .map(name -> "feynix-" + name + ".jar")
            .collect(Collectors.toSet());
    platform.start(
        Platform.jars(HOME.resolve("bundles")).stream()
            .filter(jar -> !names.contains(jar.getFileName().toString()))
            .toList());
    return platform;
  }

  static synchronized Platform platform() {
    if (shared == null) {
      try {
        shared = without();
      } catch (IOException | BundleException e) {
        throw new IllegalStateException(e);
      }
      Runtime.getRuntime().addShutdownHook(new Thread(Product::stop));
    }
    return shared;
  }

  private static void stop() {
    try {
      shared.close();
    } catch (IOException | BundleException e) {
      throw new IllegalStateException(e);
    }
  }

  static <T> T service(Class<T> type) {
    return service(platform(), type);
  }

  static <T> T service(Platform platform, Class<T> type) {
    return platform.context().getService(platform.context().getServiceReference(type));
  }
}
