package org.feynix.testkit;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.feynix.api.ExpressionService;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * A session of the Feynix that this jar came with, running inside a test. A plugin's objects are
 * added as they are, so it need not be packaged. Benches share one framework: close each before the
 * next one adds the same format or function.
 */
public final class TestBench implements AutoCloseable {
  private static @Nullable BundleContext shared;

  private final BundleContext context = context();
  private final List<ServiceRegistration<?>> added = new ArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<String> printed = new CopyOnWriteArrayList<>();
  private final Session session;

  /** A fresh session that reads and writes in {@code directory}. */
  public TestBench(Path directory) {
    Reporter reporter =
        new Reporter() {
          @Override
          public void print(String text) {
            printed.add(text);
          }

          @Override
          public void warn(@Nullable Location location, String message) {
            warnings.add(message);
          }
        };
    session = service(ExpressionService.class).open(directory, reporter, 1);
  }

  /** Registers a format, and with it its script function. */
  public TestBench add(Exporter exporter) {
    added.add(context.registerService(Exporter.class, exporter, null));
    return this;
  }

  /** Registers script functions. */
  public TestBench add(LanguageFunction function) {
    added.add(context.registerService(LanguageFunction.class, function, null));
    return this;
  }

  /** Loads model files or bundled models, such as {@code sm}. */
  public Model load(String... files) {
    return service(ModelService.class).load(session, List.of(files));
  }

  /** Evaluates code of the Wolfram language. */
  public Expr evaluate(String code) {
    return session.evaluate(code, "test");
  }

  /**
   * Exports the loaded model, and returns the directory written.
   *
   * @param lagrangian in the model language
   * @param options the values in the model language, by name
   */
  public Path export(String format, String lagrangian, Map<String, String> options) {
    ExportService exports = service(ExportService.class);
    Map<String, Expr> values = new HashMap<>();
    options.forEach((name, code) -> values.put(name, evaluate(code)));
    for (Exporter exporter : exports.exporters()) {
      if (exporter.format().equals(format)) {
        return exports.export(session, exporter, evaluate(lagrangian), values);
      }
    }
    throw new IllegalArgumentException("no exporter of the format " + format + " was added");
  }

  /** The warnings so far, among them the list of vertices that a format has left out. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** What scripts have printed so far. */
  public List<String> printed() {
    return List.copyOf(printed);
  }

  public Session session() {
    return session;
  }

  /** One of Feynix's services, such as a component would get by {@code @Reference}. */
  public <T> T service(Class<T> type) {
    return context.getService(
        Objects.requireNonNull(
            context.getServiceReference(type), () -> "no bundle offers " + type));
  }

  /** Withdraws what was added. */
  @Override
  public void close() {
    added.forEach(ServiceRegistration::unregister);
    added.clear();
  }

  private static synchronized BundleContext context() {
    try {
      if (shared == null) {
        Path jar =
            Path.of(TestBench.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        shared = start(jar.toRealPath().resolve("../..").normalize());
      }
      return shared;
    } catch (IOException | BundleException | URISyntaxException e) {
      throw new IllegalStateException("feynix-testkit.jar must be used where it is, in sdk/", e);
    }
  }

  /** The bundles get the API from the test's class path, so both sides have the same classes. */
  private static BundleContext start(Path home) throws IOException, BundleException {
    System.setProperty("feynix.home", home.toString());
    System.setProperty("feynix.models", home.resolve("models").toString());
    Path api = home.resolve("sdk/feynix-api.jar");
    Path storage = Files.createTempDirectory("feynix-test");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(storage.toFile())));
    Map<String, String> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, storage.toString());
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.reflect");
    settings.put("felix.service.urlhandlers", "false");
    try (JarFile jar = new JarFile(api.toFile())) {
      settings.put(
          Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
          jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE));
    }
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow().newFramework(settings);
    framework.start();
    BundleContext context = framework.getBundleContext();
    try (Stream<Path> files = Files.list(home.resolve("bundles"))) {
      for (Path file : files.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".jar") && !name.matches("feynix-(api|contracts)\\.jar")) {
          context.installBundle("reference:file:" + file.toString().replace("%", "%25"));
        }
      }
    }
    for (Bundle bundle : context.getBundles()) bundle.start();
    return context;
  }

  private static void remove(File file) {
    Stream.ofNullable(file.listFiles()).flatMap(Arrays::stream).forEach(TestBench::remove);
    file.delete();
  }
}
