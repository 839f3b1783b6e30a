package org.feynix.cli.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.ExpressionService;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.export.ExportService;
import org.feynix.api.model.CardService;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.VertexService;
import org.osgi.framework.BundleContext;

/**
 * Looks services up when a command needs them, so that a missing bundle disables only its commands.
 */
record Services(BundleContext context, Console console) {
  private static final Map<Class<?>, String> PROVIDERS =
      Map.of(
          ExpressionService.class,
          "expression",
          ModelService.class,
          "model",
          VertexService.class,
          "rules",
          DecayService.class,
          "decays",
          CardService.class,
          "cards",
          SpectrumService.class,
          "spectrum (with org.feynix.rules)",
          ExportService.class,
          "export (with org.feynix.rules)");

  <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
  }

  <T> T get(Class<T> type) {
    return find(type)
        .orElseThrow(
            () ->
                new FeynixException(
                    "this needs the bundle org.feynix."
                        + PROVIDERS.get(type)
                        + ", which is not installed"));
  }

  Session open(int threads) {
    return get(ExpressionService.class).open(Path.of(""), console, threads);
  }
}
