package org.feynix.cli.internal.command;

import static org.feynix.api.expr.Exprs.integer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.VertexService;
import org.feynix.cli.internal.format.DecayTables;
import org.feynix.cli.internal.format.Json;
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
    description = "Print the two-body widths and branching ratios at tree level.",
    sortOptions = false)
public final class WidthsCommand implements Runnable {
  private final Services services;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write them as DECAY blocks, or merge these into the card that is there.")
  @Nullable String output;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  private record Channel(Decay decay, double width) {}

  public WidthsCommand(Services services) {
    this.services = services;
  }

  /** The two-body decays of the session's model. */
  static List<Decay> decays(Services services, Session session, Expr lagrangian) {
    Map<String, Expr> options = Map.of("FlavorExpand", Exprs.TRUE, "MaxParticles", integer(3));
    return services
        .get(DecayService.class)
        .decays(
            ModelService.current(session),
            services.get(VertexService.class).derive(session, lagrangian, options),
            session.reporter());
  }

  @Override
  public void run() {
    DecayService service = services.get(DecayService.class);
    Session session = model.load(services, files);
    if (output != null) model.checkOutput(session, output);
    Model loaded = ModelService.current(session);
    List<Decay> decays = decays(services, session, model.lagrangian(services, session));
    Map<Leg, List<Channel>> open =
        decays.stream()
            .map(decay -> new Channel(decay, decay.valueIn(loaded)))
            .filter(channel -> channel.width() > 0)
            .collect(
                Collectors.groupingBy(
                    channel -> channel.decay().parent(),
                    LinkedHashMap::new,
                    Collectors.toCollection(ArrayList::new)));
    List<Object> particles = new ArrayList<>();
    List<String> tables = new ArrayList<>();
    open.forEach(
        (parent, channels) -> {
          channels.sort(Comparator.comparingDouble(Channel::width).reversed());
          double total = channels.stream().mapToDouble(Channel::width).sum();
          double mass = loaded.value(parent.particle().mass()).re();
          particles.add(
              Json.object(
                  "name",
                  parent.name(),
                  "pdg",
                  parent.particle().pdg(),
                  "mass",
                  mass,
                  "width",
                  total,
                  "channels",
                  channels.stream()
                      .map(
                          channel ->
                              Json.object(
                                  "products",
                                  List.of(
                                      channel.decay().first().name(),
                                      channel.decay().second().name()),
                                  "width",
                                  channel.width(),
                                  "branchingRatio",
                                  channel.width() / total))
                      .toList()));
          tables.add(
              String.format(
                      Locale.ROOT,
                      "%s: mass %.6g GeV, width %.6g GeV\n  %-20s %13s %13s",
                      parent,
                      mass,
                      total,
                      "channel",
                      "width/GeV",
                      "branching")
                  + channels.stream()
                      .map(
                          channel ->
                              String.format(
                                  Locale.ROOT,
                                  "\n  %-20s %13.5e %13.6g",
                                  channel.decay().first() + " " + channel.decay().second(),
                                  channel.width(),
                                  channel.width() / total))
                      .collect(Collectors.joining()));
        });
    if (output != null) write(session, output, service.formatCard(loaded, decays), decays);
    session
        .reporter()
        .print(
            json
                ? Json.document(loaded, "particles", particles)
                : tables.isEmpty() ? "No two-body decay is open." : String.join("\n\n", tables));
  }

  /** Tables that an earlier run wrote on their own may be another model's, and are replaced. */
  private void write(Session session, String name, String tables, List<Decay> decays) {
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
        card.merged(tables, decays, codes(session, name), Path.of(name), session.reporter());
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
