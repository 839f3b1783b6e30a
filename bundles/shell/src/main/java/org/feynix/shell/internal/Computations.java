package org.feynix.shell.internal;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.feynix.api.ExpressionService;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.rge.RgeService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.shell.internal.workspace.OpenModel;
import org.feynix.shell.internal.workspace.Words;
import org.feynix.shell.internal.workspace.Workspace;

/** The commands that derive something from a model's Lagrangian. */
public final class Computations {
  private static final String CHECK = "CheckModel";

  private final Workspace workspace;

  Computations(Workspace workspace) {
    this.workspace = workspace;
  }

  private VertexService vertices() {
    return workspace.service(VertexService.class, "rules");
  }

  @Descriptor("derive the Feynman rules, or those that have all the particles named")
  public List<Rows.Rule> rules(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("[PARTICLE...] [Option=Value...]") Object[] arguments) {
    OpenModel model = workspace.named(name);
    Map<Boolean, List<String>> words =
        Words.withoutFlags("rules", arguments).stream()
            .collect(Collectors.groupingBy(word -> word.contains("=")));
    return model.compute(
        session -> {
          VertexService service = vertices();
          List<Leg> wanted = Contents.find(model.model(), words.getOrDefault(false, List.of()));
          Map<String, Expr> options = Words.options(session, words.getOrDefault(true, List.of()));
          for (String option : options.keySet()) {
            if (!service.optionNames().contains(option) && !CountertermService.isOption(option)) {
              throw new FeynixException(
                  "FeynmanRules has no option "
                      + option
                      + Spelling.hint(option, service.optionNames()));
            }
          }
          options.putIfAbsent("FlavorExpand", Exprs.TRUE);
          Expr lagrangian = model.lagrangian(service);
          Map<String, Expr> ofRules = new HashMap<>(options);
          ofRules.keySet().retainAll(service.optionNames());
          List<Rows.Rule> rows =
              service.derive(session, lagrangian, ofRules, shown -> {}).stream()
                  .filter(vertex -> hasAll(vertex, wanted))
                  .map(vertex -> row("", vertex))
                  .collect(Collectors.toCollection(ArrayList::new));
          if (CountertermService.areWanted(options)) {
            addRows(
                workspace
                    .service(CountertermService.class, "loops")
                    .compute(session, lagrangian, options)
                    .selected(vertex -> hasAll(vertex, wanted)),
                rows);
          }
          return rows.stream().collect(Rows.rows());
        });
  }

  private Rows.Rule row(String label, Vertex vertex) {
    return new Rows.Rule(
        vertex.legs().stream().map(Leg::name).collect(Rows.rows()),
        label + vertices().describe(vertex).replace('\n', ' '));
  }

  /** The constants come last, in rows without particles. */
  private void addRows(Counterterms counterterms, List<Rows.Rule> rows) {
    for (Counterterm counterterm : counterterms.vertices()) {
      Vertex pole = counterterm.pole();
      Vertex finite = counterterm.finite();
      if (!pole.terms().isEmpty()) rows.add(row(counterterm.kind() + " pole: ", pole));
      if (!finite.terms().isEmpty()) rows.add(row(counterterm.kind() + ": ", finite));
    }
    counterterms
        .constants()
        .forEach(
            constant ->
                rows.add(
                    new Rows.Rule(
                        Stream.<String>empty().collect(Rows.rows()),
                        constant.symbol() + " = " + constant.value())));
  }

  /** A particle that is named twice needs two legs. A leg for a whole class has each member. */
  private static boolean hasAll(Vertex vertex, List<Leg> wanted) {
    List<Leg> left = new ArrayList<>(vertex.legs());
    return wanted.stream()
        .allMatch(leg -> left.remove(leg) || left.remove(new Leg(leg.field(), 0, leg.anti())));
  }

  @Descriptor("compute the open decay channels of all particles, or of those named")
  public List<Rows.Channel> widths(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("add the decays into three particles")
          @Parameter(names = "--three-body", presentValue = "true", absentValue = "false")
          boolean threeBody,
      @Descriptor("add the one-loop decays of neutral scalars")
          @Parameter(names = "--loops", presentValue = "true", absentValue = "false")
          boolean loops,
      @Descriptor("the least branching ratio of a three-body channel")
          @Parameter(names = "--min-br", absentValue = "" + WidthOptions.DEFAULT_BOUND)
          String bound,
      @Descriptor("[PARTICLE...]") Object[] particles) {
    OpenModel model = workspace.named(name);
    List<String> names = Words.withoutFlags("widths", particles);
    WidthOptions options = new WidthOptions(threeBody, loops, number("--min-br", bound));
    return model.compute(
        session -> {
          WidthService service =
              workspace.service(WidthService.class, "decays (with org.feynix.rules)");
          List<Leg> wanted = Contents.find(model.model(), names);
          return service
              .prepare(session, model.lagrangian(vertices()), options)
              .tables(
                  leg ->
                      wanted.isEmpty() || wanted.contains(leg) || wanted.contains(leg.conjugate()))
              .stream()
              .flatMap(Computations::channels)
              .collect(Rows.rows());
        });
  }

  private static double number(String flag, String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new FeynixException(null, flag + " needs a number, not " + text, e);
    }
  }

  private static Stream<Rows.Channel> channels(DecayTable table) {
    return table.widestFirst().stream()
        .map(
            channel ->
                new Rows.Channel(
                    table.parent().name(),
                    channel.products().stream().map(Leg::name).toList(),
                    channel.width(),
                    channel.width() / table.width(),
                    table.lifetime(),
                    table.decayLength()));
  }

  @Descriptor("diagonalise the mass matrices of the mixing declarations")
  public List<Rows.State> spectrum(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("give the model these masses and mixing matrices")
          @Parameter(
              names = {"-u", "--update"},
              presentValue = "true",
              absentValue = "false")
          boolean update) {
    OpenModel model = workspace.named(name);
    Spectrum spectrum = model.compute(any -> solve(model));
    if (update) {
      model.change(
          open ->
              workspace
                  .service(ModelService.class, "model")
                  .setInputs(open.session, solve(open).inputs()));
    }
    List<Rows.State> states = new ArrayList<>();
    for (Spectrum.Sector sector : spectrum.sectors()) {
      for (int i = 0; i < sector.masses().size(); i++) {
        MassMatrix.State state = sector.matrix().states().get(i);
        states.add(
            new Rows.State(
                sector.matrix().label(), state.name(), state.pdg(), sector.masses().get(i)));
      }
    }
    return states;
  }

  private Spectrum solve(OpenModel open) {
    SpectrumService service = workspace.service(SpectrumService.class, "spectrum");
    Model model = open.model();
    List<MassMatrix> matrices =
        service.massMatrices(open.session, open.lagrangian(vertices()), List.of());
    Spectrum spectrum = service.solve(model, matrices, model::value);
    spectrum.warnings().forEach(warning -> open.session.reporter().warn(null, warning));
    if (spectrum.faults().isEmpty()) return spectrum;
    throw FeynixException.of(
        spectrum.faults().stream().map(FeynixException::new).collect(Rows.rows()));
  }

  @Descriptor("derive the beta functions of all couplings, or of those named")
  public List<Rows.Beta> rge(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("the number of loops, 1 or 2")
          @Parameter(
              names = {"-l", "--loops"},
              absentValue = "2")
          String loops,
      @Descriptor("[COUPLING...]") Object[] couplings) {
    if (!loops.matches("[12]")) throw new FeynixException("--loops must be 1 or 2");
    OpenModel model = workspace.named(name);
    List<String> wanted = Words.withoutFlags("rge", couplings);
    RgeService service = workspace.service(RgeService.class, "rge");
    List<Rows.Beta> rows =
        model
            .compute(
                session ->
                    service.derive(
                        session,
                        Exprs.plus(model.heldLagrangian(vertices()).args()),
                        Integer.parseInt(loops)))
            .functions()
            .stream()
            .map(
                function ->
                    new Rows.Beta(
                        function.coupling().symbol().name(),
                        function.coupling().kind().name().toLowerCase(Locale.ROOT),
                        function.orders().stream().map(service::describe).collect(Rows.rows())))
            .collect(Rows.rows());
    List<String> known = rows.stream().map(Rows.Beta::name).toList();
    for (String coupling : wanted) {
      if (known.contains(coupling)) continue;
      throw new FeynixException(
          coupling + " is no running coupling" + Spelling.hint(coupling, known));
    }
    rows.removeIf(row -> !wanted.isEmpty() && !wanted.contains(row.name()));
    return rows;
  }

  @Descriptor("run the checks of the Lagrangian; it fails if one finds an error")
  public Rows.Findings check(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("return the errors too, and do not fail")
          @Parameter(
              names = {"-k", "--keep-going"},
              presentValue = "true",
              absentValue = "false")
          boolean keepGoing) {
    if (!workspace.service(ExpressionService.class, "expression").functionNames().contains(CHECK)) {
      throw Workspace.missing("checks");
    }
    OpenModel model = workspace.named(name);
    Expr found =
        model.compute(session -> session.evaluate(call(CHECK, model.heldLagrangian(vertices()))));
    if (!found.is("List") || !found.args().stream().allMatch(item -> item.is("List", 4))) {
      throw new FeynixException(CHECK + " has not given a list of findings");
    }
    Rows.Findings findings =
        new Rows.Findings(
            found.args().stream()
                .map(
                    item ->
                        new Rows.Finding(
                            item.arg(0).text(),
                            item.arg(1).text(),
                            item.arg(2).text(),
                            item.arg(3).text()))
                .collect(Rows.rows()));
    if (findings.errors() > 0 && !keepGoing) {
      throw new FeynixException("the checks found " + findings.count());
    }
    return findings;
  }

  @Descriptor("list the formats that export writes")
  public List<Rows.Format> formats() {
    return workspace.find(ExportService.class).stream()
        .flatMap(service -> service.exporters().stream())
        .map(
            exporter ->
                new Rows.Format(
                    exporter.format(),
                    exporter.description(),
                    exporter.options().stream()
                        .map(
                            option ->
                                option.name()
                                    + "="
                                    + option.defaultValue()
                                    + "  "
                                    + option.description())
                        .collect(Rows.rows())))
        .collect(Rows.rows());
  }

  @Descriptor("write the model in a format, and return the directory")
  public String export(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("where to write")
          @Parameter(
              names = {"-o", "--output"},
              absentValue = "")
          String dir,
      @Descriptor("FORMAT") String format,
      @Descriptor("[Option=Value...]") Object[] arguments) {
    OpenModel model = workspace.named(name);
    List<String> words = Words.withoutFlags("export", arguments);
    String target = Words.path(model, dir);
    return model.compute(
        session -> {
          Map<String, Expr> options = Words.options(session, words);
          if (!dir.isEmpty()) options.put("Output", new Text(target));
          ExportService service =
              workspace.service(ExportService.class, "export (with org.feynix.rules)");
          return service
              .export(session, exporter(service, format), model.lagrangian(vertices()), options)
              .toString();
        });
  }

  private static Exporter exporter(ExportService service, String format) {
    List<Exporter> all = service.exporters();
    return all.stream()
        .filter(exporter -> exporter.format().equalsIgnoreCase(format))
        .findFirst()
        .orElseThrow(
            () ->
                new FeynixException(
                    "unknown format "
                        + format
                        + "; there are "
                        + all.stream().map(Exporter::format).collect(Collectors.joining(", "))));
  }
}
