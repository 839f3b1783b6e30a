package org.feynix.cli.internal.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.cli.internal.format.CountertermFormat;
import org.feynix.cli.internal.format.Json;
import org.feynix.cli.internal.session.LoopOption;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix rules}. */
@Command(name = "rules", description = "Print the Feynman rules.", sortOptions = false)
public final class RulesCommand implements Runnable {
  private static final String LEGEND =
      """
      All particles and momenta are incoming. Legs are numbered from 1, and leg n has the momentum pn,
      the Lorentz index mun, and the colour in or an. <1|X|2> is the Dirac matrix X from leg 2 to leg 1.\
      """;

  private final Services services;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-O", "--option"},
      paramLabel = "Option=Value",
      description =
          "An option of FeynmanRules, such as 'Contains={H}', MaxParticles=3 or"
              + " FlavorExpand=False.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin LoopOption loops = new LoopOption();

  @Mixin ModelOptions model = new ModelOptions();

  public RulesCommand(Services services) {
    this.services = services;
  }

  @Override
  public void run() {
    VertexService rules = services.get(VertexService.class);
    for (String option : options.keySet()) {
      if (!rules.optionNames().contains(option) && !CountertermService.isOption(option)) {
        throw model.common.usage(
            "FeynmanRules has no option " + option + Spelling.hint(option, rules.optionNames()));
      }
    }
    Session session = model.load(services, files);
    Map<String, Expr> values = ModelOptions.evaluate(session, options);
    values.putIfAbsent("FlavorExpand", Exprs.TRUE);
    loops.addTo(values, model.common);
    Expr lagrangian = model.lagrangian(services, session);
    Map<String, Expr> ofRules = new HashMap<>(values);
    ofRules.keySet().retainAll(rules.optionNames());
    List<Vertex> vertices = rules.derive(session, lagrangian, ofRules);
    Optional<CountertermFormat> counterterms =
        CountertermService.areWanted(values)
            ? Optional.of(
                new CountertermFormat(
                    rules,
                    services
                        .get(CountertermService.class, "loops")
                        .compute(session, lagrangian, values)))
            : Optional.empty();
    Reporter reporter = session.reporter();
    if (json) {
      List<Object> entries = new ArrayList<>();
      entries.add("vertices");
      entries.add(
          vertices.stream()
              .map(
                  vertex ->
                      Json.object(
                          "particles",
                          names(vertex),
                          "formula",
                          rules.describe(vertex).replace('\n', ' ')))
              .toList());
      counterterms.ifPresent(format -> entries.addAll(format.entries()));
      reporter.print(Json.document(ModelService.current(session), entries.toArray()));
      return;
    }
    reporter.print(LEGEND);
    vertices.forEach(
        vertex ->
            reporter.print(
                "\n"
                    + String.join("  ", names(vertex))
                    + "\n"
                    + rules.describe(vertex).indent(4).stripTrailing()));
    counterterms.ifPresent(format -> format.print(reporter));
    int count = counterterms.map(format -> format.counterterms().vertices().size()).orElse(0);
    reporter.note(
        vertices.size()
            + (vertices.size() == 1 ? " vertex" : " vertices")
            + (counterterms.isEmpty()
                ? ""
                : ", " + count + (count == 1 ? " counterterm" : " counterterms")));
  }

  private static List<String> names(Vertex vertex) {
    return vertex.legs().stream().map(Leg::name).toList();
  }
}
