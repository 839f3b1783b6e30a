package org.feynix.cli.internal.session;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.feynix.api.ExpressionService;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.application.CommandLine.Host;
import org.feynix.api.decay.WidthService;
import org.feynix.api.export.ExportService;
import org.feynix.api.model.CardService;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.VertexService;
import org.osgi.framework.BundleContext;

/**
 * Looks services up when a command needs them, so that a missing bundle disables only its commands.
 */
public record Services(BundleContext context, Console console, Optional<Host> host) {
  private static final Map<Class<?>, String> PROVIDERS =
      Map.of(
          ExpressionService.class,
          "expression",
          ModelService.class,
          "model",
          VertexService.class,
          "rules",
          WidthService.class,
          "decays (with org.feynix.rules)",
          CardService.class,
          "cards",
          SpectrumService.class,
          "spectrum (with org.feynix.rules)",
          ExportService.class,
          "export (with org.feynix.rules)");

  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
  }

  public <T> T get(Class<T> type) {
    return get(type, Objects.requireNonNull(PROVIDERS.get(type)));
  }

  /** A service, which the bundle org.feynix.{@code provider} has. */
  public <T> T get(Class<T> type, String provider) {
    return find(type)
        .orElseThrow(
            () ->
                new FeynixException(
                    "this needs the bundle org.feynix." + provider + ", which is not installed"));
  }

  public Session open(SessionOptions options) {
    if (options.timings) console.time();
    console.progress("Preparing the evaluator", 0, 1);
    int threads = options.threads();
    Session session =
        host.map(outer -> outer.open(console))
            .orElseGet(() -> get(ExpressionService.class).open(Path.of(""), console, threads));
    console.progress("Preparing the evaluator", 1, 1);
    options.applyTo(session);
    console.quote(session);
    return session;
  }

  public Services with(Console other) {
    return new Services(context, other, host);
  }

  /** A path of the user's. It stays as short as it is, unless the host has moved elsewhere. */
  public Path resolve(String path) {
    return host.map(Host::directory)
        .filter(directory -> !directory.equals(Path.of("").toAbsolutePath()))
        .orElse(Path.of(""))
        .resolve(path);
  }
}
