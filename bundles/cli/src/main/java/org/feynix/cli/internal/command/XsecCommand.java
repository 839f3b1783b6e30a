package org.feynix.cli.internal.command;

import static org.feynix.api.expr.Exprs.integer;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.cli.internal.format.Json;
import org.feynix.cli.internal.format.ValidationFormat;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix xsec}. */
@Command(
    name = "xsec",
    description =
        "Compute the cross section or squared amplitude of a 2 -> 2 process at tree level.",
    customSynopsis = "feynix xsec MODEL... PROCESS --energy GEV [OPTIONS]",
    footer = {"", "Example: feynix xsec sm \"e+ e- > w+ w-\" --energy 500"},
    sortOptions = false)
public final class XsecCommand implements Runnable {
  private final Services services;

  @Parameters(
      arity = "2..*",
      paramLabel = "MODEL... PROCESS",
      hideParamSyntax = true,
      description = ModelOptions.FILES + " Then the process.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--energy",
      required = true,
      paramLabel = "GEV",
      description = "The energy in the centre-of-mass frame.")
  double energy;

  @Option(names = "--cos-max", paramLabel = "X", description = "Cut: the largest |cos(theta)|.")
  double maxCos = 1;

  @Option(names = "--eta-max", paramLabel = "X", description = "Cut: the largest |pseudorapidity|.")
  double maxEta = Double.POSITIVE_INFINITY;

  @Option(
      names = "--pt-min",
      paramLabel = "GEV",
      description = "Cut: the least transverse momentum.")
  double minPt;

  @Option(
      names = "--at",
      paramLabel = "COS",
      description = "Print |M|^2 at this cos(theta) instead, in total and by helicities.")
  @Nullable Double at;

  @Option(names = "--no-widths", description = "Set all widths to zero.")
  boolean noWidths;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  public XsecCommand(Services services) {
    this.services = services;
  }

  @Override
  public void run() {
    if (!(energy > 0 && Double.isFinite(energy))) {
      throw model.common.usage("--energy needs a positive number");
    }
    if (!(maxCos > 0 && maxCos <= 1)) {
      throw model.common.usage("--cos-max must be above 0 and at most 1");
    }
    if (!(maxEta > 0)) throw model.common.usage("--eta-max needs a positive number");
    if (!(minPt >= 0 && Double.isFinite(minPt))) {
      throw model.common.usage("--pt-min cannot be negative");
    }
    if (at != null && !(Math.abs(at) <= 1)) {
      throw model.common.usage("--at must be between -1 and 1");
    }
    AmplitudeService service = services.get(AmplitudeService.class, "amplitudes");
    Session session = model.load(services, words.subList(0, words.size() - 1));
    Model loaded = ModelService.current(session);
    Scattering process = Scattering.parse(loaded, words.get(words.size() - 1));
    Set<AmplitudeService.Option> options = EnumSet.noneOf(AmplitudeService.Option.class);
    if (!noWidths) options.add(AmplitudeService.Option.WIDTHS);
    if (model.gauge == ModelOptions.Gauge.FEYNMAN) {
      options.add(AmplitudeService.Option.FEYNMAN_GAUGE);
    }
    List<Vertex> vertices =
        services
            .get(VertexService.class)
            .derive(
                session,
                model.lagrangian(services, session),
                Map.of("FlavorExpand", Exprs.TRUE, "MaxParticles", integer(4)));
    Amplitude amplitude = service.prepare(loaded, vertices, options).of(process);
    if (amplitude.vertices().isEmpty()) {
      session.reporter().warn(null, process + " has no diagram at tree level");
    }
    session
        .reporter()
        .print(
            at == null
                ? crossSection(loaded, process, amplitude)
                : squared(loaded, process, amplitude, at));
  }

  private String crossSection(Model loaded, Scattering process, Amplitude amplitude) {
    double cut = Math.min(maxCos, Math.tanh(maxEta));
    Estimate sigma = amplitude.crossSection(energy, cut, minPt);
    return json
        ? Json.document(
            loaded,
            "process",
            process.toString(),
            "energy",
            energy,
            "maxCos",
            cut,
            "minPt",
            minPt,
            "crossSection",
            sigma.value(),
            "error",
            sigma.error())
        : String.format(
            Locale.ROOT,
            "%s at %s GeV: %.8g +- %.1e pb",
            process,
            ValidationFormat.plain(energy),
            sigma.value(),
            sigma.error());
  }

  private String squared(Model loaded, Scattering process, Amplitude amplitude, double cos) {
    Estimate squared = amplitude.squared(energy, cos);
    if (!Double.isFinite(squared.value() + squared.error())) {
      throw new FeynixException("the amplitude of " + process + " has a pole at this point");
    }
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%s at %s GeV and cos(theta) = %s: |M|^2 = %.12g +- %.1e",
                process,
                ValidationFormat.plain(energy),
                ValidationFormat.plain(cos),
                squared.value(),
                squared.error()));
    List<Object> parts = new ArrayList<>();
    amplitude
        .byHelicity(energy, cos)
        .forEach(
            (twice, value) -> {
              parts.add(
                  Json.object(
                      "helicities", twice.stream().map(h -> h / 2.0).toList(), "squared", value));
              if (value > 1e-12 * squared.value() && value > 0) {
                text.append("\n");
                twice.forEach(
                    h -> text.append(String.format(Locale.ROOT, "%6s", Rational.of(h, 2))));
                text.append(String.format(Locale.ROOT, "  %.9e", value));
              }
            });
    return json
        ? Json.document(
            loaded,
            "process",
            process.toString(),
            "energy",
            energy,
            "cosTheta",
            cos,
            "squared",
            squared.value(),
            "error",
            squared.error(),
            "byHelicity",
            parts)
        : text.toString();
  }
}
