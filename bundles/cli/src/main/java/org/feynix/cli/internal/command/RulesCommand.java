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
import org.feynix.cli.internal.start.Changes;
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

  @Option(names = "--new", description = "Print only what the last file adds, changes or removes.")
  boolean onlyNew;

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
    if (onlyNew && files.size() < 2) {
      throw model.common.usage("--new needs two files or more, as in: sm Mine.fr");
    }
    Session session = model.load(services, files);
    Map<String, Expr> values = ModelOptions.evaluate(session, options);
    values.putIfAbsent("FlavorExpand", Exprs.TRUE);
    loops.addTo(values, model.common);
    if (onlyNew && CountertermService.areWanted(values)) {
      throw model.common.usage("--new compares tree-level vertices, and takes no --nlo");
    }
    Expr lagrangian = model.lagrangian(services, session);
    Map<String, Expr> ofRules = new HashMap<>(values);
    ofRules.keySet().retainAll(rules.optionNames());
    List<Vertex> vertices = rules.derive(session, lagrangian, ofRules);
    if (onlyNew) {
      List<String> earlier = files.subList(0, files.size() - 1);
      Changes changes =
          new Changes(services, model, earlier, ofRules, rules.selection(session, ofRules));
      print(session, rules, changes, vertices);
      return;
    }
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
      entries.add(vertices.stream().map(vertex -> entry(rules, vertex)).toList());
      counterterms.ifPresent(format -> entries.addAll(format.entries()));
      reporter.print(Json.document(ModelService.current(session), entries.toArray()));
      return;
    }
    reporter.print(LEGEND);
    vertices.forEach(vertex -> reporter.print(heading(vertex) + formula(rules, vertex)));
    counterterms.ifPresent(format -> format.print(reporter));
    int count = counterterms.map(format -> format.counterterms().vertices().size()).orElse(0);
    reporter.note(
        vertices.size()
            + (vertices.size() == 1 ? " vertex" : " vertices")
            + (counterterms.isEmpty()
                ? ""
                : ", " + count + (count == 1 ? " counterterm" : " counterterms")));
  }

  private void print(Session session, VertexService rules, Changes changes, List<Vertex> all) {
    List<Vertex> shown = all.stream().filter(changes::isNew).toList();
    // What -L leaves out is not the file's doing.
    List<Vertex> removed = model.lagrangian == null ? changes.removed(all) : List.of();
    Reporter reporter = session.reporter();
    if (json) {
      List<Object> entries = new ArrayList<>();
      for (Vertex vertex : shown) {
        Map<String, Object> entry = entry(rules, vertex);
        changes.earlier(vertex).ifPresent(old -> entry.put("before", entry(rules, old)));
        entries.add(entry);
      }
      List<?> gone = removed.stream().map(vertex -> entry(rules, vertex)).toList();
      reporter.print(
          Json.document(ModelService.current(session), "vertices", entries, "removed", gone));
      return;
    }
    if (!shown.isEmpty() || !removed.isEmpty()) reporter.print(LEGEND);
    for (Vertex vertex : shown) {
      Optional<String> before = changes.earlier(vertex).map(old -> formula(rules, old));
      reporter.print(
          heading(vertex)
              + (before.isEmpty() ? "" : "  (changed)")
              + formula(rules, vertex)
              + before.map(text -> "\n  before:" + text).orElse(""));
    }
    removed.forEach(old -> reporter.print(heading(old) + "  (removed)" + formula(rules, old)));
    long changed = shown.stream().filter(vertex -> changes.earlier(vertex).isPresent()).count();
    long added = shown.size() - changed;
    reporter.note(
        files.get(files.size() - 1)
            + " adds "
            + added
            + (added == 1 ? " vertex" : " vertices")
            + (changed == 0 ? "" : ", changes " + changed)
            + (removed.isEmpty() ? "" : ", removes " + removed.size()));
  }

  private static Map<String, Object> entry(VertexService rules, Vertex vertex) {
    return Json.object(
        "particles", names(vertex), "formula", rules.describe(vertex).replace('\n', ' '));
  }

  private static String heading(Vertex vertex) {
    return "\n" + String.join("  ", names(vertex));
  }

  private static String formula(VertexService rules, Vertex vertex) {
    return "\n" + rules.describe(vertex).indent(4).stripTrailing();
  }

  private static List<String> names(Vertex vertex) {
    return vertex.legs().stream().map(Leg::name).toList();
  }
}
