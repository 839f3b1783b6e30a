package org.feynix.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.Session;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthCalculator;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.cli.internal.format.SpectrumFormat;
import org.feynix.cli.internal.scan.Axis;
import org.feynix.cli.internal.scan.Scan;
import org.feynix.cli.internal.session.DecayOptions;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix spectrum}. */
@Command(
    name = "spectrum",
    description = "Print the masses and mixing matrices at tree level.",
    sortOptions = false)
public final class SpectrumCommand implements Runnable {
  /** The branching ratio below which a channel is taken for a rounding error. */
  private static final double ROUNDING = 1e-24;

  private final Services services;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write a complete Les Houches card; with --scan, write the table here.")
  @Nullable String output;

  @Option(names = "--widths", description = "Put the decays into the card.")
  boolean widths;

  @Mixin DecayOptions decays = new DecayOptions();

  @Option(
      names = "--scan",
      paramLabel = Axis.FORM,
      converter = Axis.Converter.class,
      description = Axis.HELP)
  List<Axis> axes = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  public SpectrumCommand(Services services) {
    this.services = services;
  }

  @Override
  public void run() {
    if (!axes.isEmpty() && (json || widths)) {
      throw model.common.usage("--scan writes CSV, and takes neither --json nor --widths");
    }
    if (widths && output == null) throw model.common.usage("--widths needs -o FILE");
    WidthOptions options = decays.get(model.common, WidthOptions.DEFAULT_BOUND);
    if (!widths && !options.isPlain()) {
      throw model.common.usage("--three-body and --loops need --widths");
    }
    SpectrumService spectra = services.get(SpectrumService.class);
    Session session = model.loadForSpectrum(services, files);
    if (!axes.isEmpty()) {
      if (output != null) session.checkWritable(session.resolve(output));
      Scan scan = new Scan(spectra, session, axes);
      Expr lagrangian = model.lagrangian(services, session);
      scan.run(spectra.massMatrices(session, lagrangian, List.of()), output);
      return;
    }
    if (output != null) model.checkOutput(session, output);
    Spectrum spectrum = ModelOptions.solve(spectra, session, model.lagrangian(services, session));
    String table =
        json
            ? SpectrumFormat.json(ModelService.current(session), spectrum)
            : SpectrumFormat.text(spectrum);
    if (!table.isEmpty()) session.reporter().print(table);
    model.adopt(services, session, spectrum);
    if (output == null) return;
    String text = card(session, options);
    model.checkOutput(session, output);
    session.files().revise(session.resolve(output), text);
  }

  /** The computed decays take the place of the widths that the model has for their parents. */
  private String card(Session session, WidthOptions options) {
    Model solved = ModelService.current(session);
    String card = services.get(CardService.class).format(solved);
    if (!widths) return card;
    WidthCalculator calculator =
        services
            .get(WidthService.class)
            .prepare(session, model.lagrangian(services, session), options);
    List<DecayTable> tables =
        calculator.tables(parent -> true).stream().map(SpectrumCommand::withoutRounding).toList();
    Set<String> parents =
        tables.stream()
            .map(table -> Integer.toString(table.parent().particle().pdg()))
            .collect(Collectors.toSet());
    return card.lines()
            .filter(line -> !line.startsWith("DECAY ") || !parents.contains(line.split(" +", 3)[1]))
            .collect(Collectors.joining("\n", "", "\n\n"))
        + calculator.formatCard(tables);
  }

  /** A numerical rotation leaves couplings of the size of rounding where there should be none. */
  private static DecayTable withoutRounding(DecayTable table) {
    double least = ROUNDING * table.width();
    return new DecayTable(
        table.parent(),
        table.mass(),
        table.channels().stream().filter(channel -> channel.width() >= least).toList());
  }
}
