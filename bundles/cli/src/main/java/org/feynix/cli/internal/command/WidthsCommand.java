package org.feynix.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.feynix.api.Session;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthCalculator;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;
import org.feynix.cli.internal.format.DecayTables;
import org.feynix.cli.internal.format.WidthFormat;
import org.feynix.cli.internal.scan.Axis;
import org.feynix.cli.internal.scan.WidthScan;
import org.feynix.cli.internal.session.DecayOptions;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix widths}. */
@Command(
    name = "widths",
    description = "Print widths, lifetimes and branching ratios.",
    sortOptions = false)
public final class WidthsCommand implements Runnable {
  /** A curve sums many channels, and would have a step where each passed the usual bound. */
  private static final double PLOT_BOUND = 1e-6;

  private final Services services;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Also write them as DECAY blocks, or merge these into the card that is there; with"
              + " --scan, write the table here.")
  @Nullable String output;

  @Mixin DecayOptions decays = new DecayOptions();

  @Option(
      names = {"-p", "--particle"},
      paramLabel = "NAME",
      description = "Compute only the decays of this particle; repeatable.")
  List<String> particles = new ArrayList<>();

  @Option(
      names = "--scan",
      paramLabel = Axis.FORM,
      converter = Axis.Converter.class,
      description = Axis.HELP)
  List<Axis> axes = new ArrayList<>();

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Draw the branching ratios against the scanned input.")
  @Nullable String plot;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  public WidthsCommand(Services services) {
    this.services = services;
  }

  @Override
  public void run() {
    WidthOptions options =
        decays.get(model.common, plot == null ? WidthOptions.DEFAULT_BOUND : PLOT_BOUND);
    if (plot != null && (axes.size() != 1 || particles.size() > 1)) {
      throw model.common.usage("--plot needs one --scan, and takes one --particle at most");
    }
    if (plot != null && (!plot.toLowerCase(Locale.ROOT).endsWith(".svg") || plot.equals(output))) {
      throw model.common.usage("--plot needs a file of its own, whose name ends in .svg");
    }
    if (json && !axes.isEmpty()) throw model.common.usage("--scan writes CSV, and takes no --json");
    WidthService service = services.get(WidthService.class);
    if (!axes.isEmpty()) {
      scan(service, options);
      return;
    }
    Session session = model.load(services, files);
    if (output != null) model.checkOutput(session, output);
    Model loaded = ModelService.current(session);
    Predicate<Leg> parents = parents(loaded);
    WidthCalculator calculator =
        service.prepare(session, model.lagrangian(services, session), options);
    List<DecayTable> tables = calculator.tables(parents);
    if (output != null) {
      write(session, output, calculator.formatCard(tables), calculator.formulas());
    }
    session
        .reporter()
        .print(json ? WidthFormat.json(loaded, tables) : WidthFormat.text(tables, options));
  }

  private Predicate<Leg> parents(Model loaded) {
    List<Leg> named = particles.stream().map(name -> Leg.named(loaded, name)).toList();
    return leg -> named.isEmpty() || named.contains(leg) || named.contains(leg.conjugate());
  }

  private void scan(WidthService service, WidthOptions options) {
    Session session =
        model.spectrum ? model.loadForSpectrum(services, files) : model.load(services, files);
    if (output != null) session.checkWritable(session.resolve(output));
    if (plot != null) session.checkWritable(session.resolve(plot));
    Predicate<Leg> parents = parents(ModelService.current(session));
    WidthScan scan =
        new WidthScan(
            session, axes, model.spectrum ? Optional.of(solver(session)) : Optional.empty());
    if (!options.threeBody() && !options.loops()) {
      session.reporter().note("Only two-body decays at tree level; see --three-body and --loops");
    }
    scan.run(
        service.prepare(session, model.lagrangian(services, session), options), parents, output);
    if (plot != null) session.writeText(session.resolve(plot), scan.plot());
  }

  private WidthScan.Solver solver(Session session) {
    SpectrumService spectra = services.get(SpectrumService.class);
    Model loaded = ModelService.current(session);
    List<MassMatrix> matrices =
        spectra.massMatrices(session, model.lagrangian(services, session), List.of());
    // What is derived once should see true mixings, and not the identity.
    Spectrum present = spectra.solve(loaded, matrices, loaded::value);
    if (present.faults().isEmpty()) model.adopt(services, session, present);
    return values -> spectra.solve(loaded, matrices, values);
  }

  /** Tables that an earlier run wrote on their own may be another model's, and are replaced. */
  private void write(Session session, String name, String tables, List<Decay> formulas) {
    Path file = session.resolve(name);
    Optional<String> earlier = session.files().earlier(file);
    DecayTables card = new DecayTables(earlier.orElse(""));
    if (!card.isCard()
        || (!card.hasBlocks() && session.files().isOwn(file) && !model.isCard(session, name))) {
      session.writeText(file, tables);
      if (model.card != null && !codes(session, model.card).isEmpty()) {
        session
            .reporter()
            .warn(
                null,
                name
                    + " has the model's PDG codes, and "
                    + model.card
                    + " has others; to join the two, give the card to -o");
      }
      return;
    }
    boolean atItsInputs =
        model.card != null
            && earlier.equals(session.files().earlier(session.resolve(model.card)))
            && model.settings.isEmpty()
            && !model.spectrum;
    if (card.hasBlocks() && !atItsInputs) {
      session
          .reporter()
          .warn(
              null,
              "the widths are not computed from the inputs in "
                  + name
                  + ", and may not fit them; for that, give --card "
                  + name
                  + " and neither --set nor --spectrum");
    }
    String merged =
        card.merged(tables, formulas, codes(session, name), Path.of(name), session.reporter());
    session.files().revise(file, merged);
    session.reporter().note("Merged the DECAY tables into " + name);
  }

  private Map<Integer, Integer> codes(Session session, String card) {
    return services
        .get(CardService.class)
        .codes(
            ModelService.current(session),
            card,
            session.files().earlier(session.resolve(card)).orElse(""));
  }
}
