package org.feynix.validation.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.export.ExportService;
import org.feynix.api.model.CardService;
import org.feynix.api.model.ModelService;
import org.feynix.api.validation.Generator;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;
import org.feynix.api.validation.Settings;
import org.feynix.api.validation.Validation;
import org.feynix.api.validation.ValidationService;
import org.feynix.api.validation.Workers;
import org.feynix.api.vertex.VertexService;
import org.feynix.validation.internal.process.Examination;
import org.feynix.validation.internal.process.Gauges;
import org.feynix.validation.internal.process.StockModel;
import org.feynix.validation.internal.process.Subject;
import org.feynix.validation.internal.report.Histogram;
import org.feynix.validation.internal.report.HtmlReport;
import org.feynix.validation.internal.report.Ranking;
import org.feynix.validation.internal.workers.Retrying;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The validation service. */
@Component
public final class Validations implements ValidationService {
  private final VertexService vertices;
  private final AmplitudeService amplitudes;
  private final List<Generator> generators = new CopyOnWriteArrayList<>();
  private final List<CardService> cards = new CopyOnWriteArrayList<>();
  private final List<ExportService> exports = new CopyOnWriteArrayList<>();

  @Activate
  public Validations(@Reference VertexService vertices, @Reference AmplitudeService amplitudes) {
    this.vertices = vertices;
    this.amplitudes = amplitudes;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addGenerator(Generator generator) {
    generators.add(generator);
  }

  void removeGenerator(Generator generator) {
    generators.remove(generator);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addExports(ExportService service) {
    exports.add(service);
  }

  void removeExports(ExportService service) {
    exports.remove(service);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addCards(CardService service) {
    cards.add(service);
  }

  void removeCards(CardService service) {
    cards.remove(service);
  }

  private CardService cards() {
    return cards.stream()
        .findFirst()
        .orElseThrow(
            () ->
                new FeynixException(
                    "a stock model's card needs the bundle org.feynix.cards, which is not"
                        + " installed"));
  }

  @Override
  public Validation open(Session session, String lagrangian, Settings settings) {
    for (String check : settings.skipped()) {
      if (!Examination.CHECKS.contains(check)) {
        throw new FeynixException(
            "there is no check " + check + "; they are " + String.join(", ", Examination.CHECKS));
      }
    }
    Map<Generator, String> chosen = new LinkedHashMap<>();
    new TreeMap<>(settings.generators())
        .forEach((name, where) -> chosen.put(generator(name), where));
    Map<String, StockModel> stocks = new LinkedHashMap<>();
    for (Settings.Stock stock : settings.stocks()) {
      stocks.put(
          settings.stocks().size() == 1 ? "stock" : "stock " + (stocks.size() + 1),
          new StockModel(session, stock, amplitudes, this::cards));
    }
    Gauges gauges = Gauges.derive(session, vertices, lagrangian);
    return new Runner(
        session,
        new Subject(ModelService.current(session), gauges, amplitudes, stocks, settings),
        new Generators(session, gauges.lagrangian(), chosen, exports));
  }

  private Generator generator(String name) {
    return generators.stream()
        .filter(generator -> generator.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new FeynixException(
                    "there is no generator "
                        + name
                        + "; installed are "
                        + generators.stream().map(Generator::name).sorted().toList()));
  }

  @Override
  public List<Outcome> read(Path journal) {
    return Journal.read(journal).outcomes();
  }

  @Override
  public Report rank(List<Outcome> outcomes) {
    return Ranking.of(outcomes);
  }

  @Override
  public String html(String title, Report report) {
    return HtmlReport.of(title, report);
  }

  @Override
  public Optional<String> histogram(List<Outcome> outcomes) {
    return Histogram.svg(outcomes);
  }

  @Override
  public Workers workers(Workers.Setup setup) {
    return Retrying.of(setup);
  }
}
