package org.feynix.cli.internal.rge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardService;
import org.feynix.api.model.ModelService;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.api.rge.Trajectory;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code feynix rge} that integrate the equations, and what they write. */
final class RunningOptions {
  @Option(
      names = "--from",
      paramLabel = "SCALE",
      description = "The scale in GeV at which the inputs hold: a number, or a formula such as MZ.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "SCALE", description = "Integrate up or down to this scale.")
  @Nullable String to;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the running to FILE.csv, or under another name a card at the new scale.")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Draw the running of the dimensionless couplings.")
  @Nullable String plot;

  /** Whether the equations are to be integrated. */
  boolean check(ModelOptions model) {
    if ((from == null) != (to == null)) throw model.common.usage("--from and --to go together");
    if (to == null && (plot != null || !outputs.isEmpty())) {
      throw model.common.usage("-o and --plot need --from and --to");
    }
    if (plot != null && !hasExtension(plot, ".svg")) {
      throw model.common.usage("--plot writes SVG, so the name of its file must end in .svg");
    }
    if (plot != null && outputs.contains(plot)) {
      throw model.common.usage("-o and --plot name the same file");
    }
    return to != null;
  }

  private static boolean hasExtension(String file, String extension) {
    return file.toLowerCase(Locale.ROOT).endsWith(extension);
  }

  Trajectory integrate(RgeService rges, Session session, Equations equations) {
    Stream.concat(outputs.stream(), Stream.ofNullable(plot))
        .forEach(file -> session.checkWritable(session.resolve(file)));
    return rges.integrate(
        session, equations, scale(session, from, "--from"), scale(session, to, "--to"));
  }

  private static double scale(Session session, @Nullable String text, String option) {
    Complex value = ModelOptions.number(session, Objects.requireNonNull(text), option);
    if (value.im() != 0 || !(value.re() > 0) || !value.isFinite()) {
      throw new FeynixException(option + " must be a positive scale, but is " + text);
    }
    return value.re();
  }

  /** The card comes last, since a pole rules it out. */
  void write(Services services, RgeService rges, Session session, Trajectory trajectory) {
    String name = ModelService.current(session).name();
    if (plot != null) {
      session.writeText(session.resolve(plot), RunningFormat.plot(name, trajectory).svg());
    }
    List<String> cards = new ArrayList<>();
    for (String file : outputs) {
      if (hasExtension(file, ".csv")) {
        session.writeText(session.resolve(file), RunningFormat.csv(trajectory));
      } else {
        cards.add(file);
      }
    }
    if (cards.isEmpty()) return;
    Map<Expr, Double> inputs = rges.inputs(session, trajectory);
    String card =
        "# The couplings have run from %s to %s GeV. The other inputs are as they were.\n"
                .formatted(
                    trajectory.scales().get(0),
                    trajectory.scales().get(trajectory.scales().size() - 1))
            + services
                .get(CardService.class)
                .format(services.get(ModelService.class).setInputs(session, inputs));
    cards.forEach(file -> session.writeText(session.resolve(file), card));
  }
}
