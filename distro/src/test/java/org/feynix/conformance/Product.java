package org.feynix.conformance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.launcher.Platform;
import org.osgi.framework.BundleException;

/** The distribution's bundles in a running framework. Tests share the API classes with them. */
final class Product {
  static final Path HOME = Path.of(System.getProperty("feynix.home"));
  private static final List<String> API = List.of("api", "contracts");
  private static Platform shared;

  private Product() {}

  private static String apiPackages() throws IOException {
    StringJoiner packages = new StringJoiner(",");
    for (String name : API) {
      try (JarFile api = new JarFile(HOME.resolve("bundles/feynix-" + name + ".jar").toFile())) {
        packages.add(api.getManifest().getMainAttributes().getValue("Export-Package"));
      }
    }
    return packages.toString();
  }

  /** A new framework without the bundles whose files are named. */
  static Platform without(String... left) throws IOException, BundleException {
    Platform platform = new Platform(apiPackages());
    Set<String> names =
        Stream.concat(API.stream(), Stream.of(left))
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
