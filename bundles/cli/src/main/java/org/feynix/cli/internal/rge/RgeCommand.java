package org.feynix.cli.internal.rge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.Session;
import org.feynix.api.model.ModelService;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.api.rge.Trajectory;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix rge}. */
@Command(
    name = "rge",
    description = "Print or integrate the renormalisation group equations.",
    sortOptions = false)
public final class RgeCommand implements Runnable {
  private final Services services;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(names = "--loops", paramLabel = "1|2", description = "The number of loops (default: 2).")
  int loops = 2;

  @Option(names = "--json", description = "Print JSON, with the values at the inputs.")
  boolean json;

  @Mixin RunningOptions running = new RunningOptions();

  @Mixin ModelOptions model = new ModelOptions();

  public RgeCommand(Services services) {
    this.services = services;
  }

  @Override
  public void run() {
    if (loops != 1 && loops != 2) throw model.common.usage("--loops must be 1 or 2");
    boolean integrates = running.check(model);
    RgeService rges = services.get(RgeService.class, "rge (with org.feynix.rules)");
    Session session = model.load(services, files);
    Equations equations = rges.derive(session, model.written(services, session), loops);
    Optional<Trajectory> trajectory =
        integrates ? Optional.of(running.integrate(rges, session, equations)) : Optional.empty();
    session
        .reporter()
        .print(
            json
                ? RgeFormat.json(
                    ModelService.current(session), equations, rges.slopes(equations), trajectory)
                : trajectory
                    .map(found -> RunningFormat.text(equations, found))
                    .orElseGet(() -> rges.describe(equations)));
    trajectory.ifPresent(found -> running.write(services, rges, session, found));
  }
}
