package org.feynix.cli.internal.command;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckService;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.feynix.cli.internal.format.Json;
import org.feynix.cli.internal.session.Console;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix check}. */
@Command(name = "check", description = "Find the mistakes in a model.", sortOptions = false)
public final class CheckCommand implements Callable<Integer> {

  private final Services services;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = "--skip",
      split = ",",
      paramLabel = "CHECK",
      description = "Leave out a check, named as in its findings.")
  List<String> skipped = new ArrayList<>();

  @Option(
      names = {"-O", "--option"},
      paramLabel = "Option=Value",
      description = "An option of FeynmanRules. MaxParticles=4 saves time on a large model.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  private String name = "";

  public CheckCommand(Services services) {
    this.services = services;
  }

  @Override
  public Integer call() {
    CheckService service = services.get(CheckService.class, "checks (with org.feynix.rules)");
    refuseUnknown(
        skipped, service.checks().stream().map(Check::name).toList(), "There is no check ");
    refuseUnknown(
        options.keySet(),
        services.get(VertexService.class).optionNames(),
        "FeynmanRules has no option ");
    // What a model prints must not get into the JSON.
    Services reading =
        json
            ? services.with(
                new Console(System.err, System.err, Boolean.getBoolean("feynix.terminal")))
            : services;
    List<Finding> findings;
    // The checks make findings of the warnings.
    reading.console().hold();
    try {
      findings = examine(reading, service);
    } catch (FeynixException e) {
      List<Console.Warning> warnings = reading.console().release();
      warnings.forEach(warning -> reading.console().warn(warning.location(), warning.message()));
      if (!json) throw e;
      findings =
          Stream.concat(
                  e.faults().stream()
                      .map(
                          fault ->
                              new Finding(
                                  Severity.ERROR, "reading", fault.location(), fault.getMessage())),
                  warnings.stream()
                      .map(
                          warning ->
                              new Finding(
                                  Severity.WARNING,
                                  "reading",
                                  Optional.ofNullable(warning.location()),
                                  warning.message())))
              .toList();
    } finally {
      reading.console().release();
    }
    services.console().print(json ? document(findings) : Finding.summary(findings));
    return findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR) ? 1 : 0;
  }

  private void refuseUnknown(Collection<String> given, Collection<String> known, String complaint) {
    for (String one : given) {
      if (!known.contains(one)) {
        throw model.common.usage(complaint + one + Spelling.hint(one, known));
      }
    }
  }

  private List<Finding> examine(Services reading, CheckService service) {
    Session session = model.load(reading, files);
    name = ModelService.current(session).name();
    List<Check> checks =
        service.checks().stream().filter(check -> !skipped.contains(check.name())).toList();
    List<Finding> findings =
        service.run(
            session,
            checks,
            model.written(services, session),
            ModelOptions.evaluate(session, options));
    if (!json) print(session, findings);
    return findings;
  }

  private static void print(Session session, List<Finding> findings) {
    long most = session.limit(Limit.WARNINGS);
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Finding finding : findings) {
      if (finding.severity() != Severity.WARNING
          || counts.merge(finding.check(), 1, Integer::sum) <= most) {
        session.reporter().print(finding.describe(session));
      }
    }
    counts.forEach(
        (check, count) -> {
          if (count <= most) return;
          String hidden = (count - most) + " more warnings of " + check + " are not shown";
          session.reporter().print(Limit.WARNINGS.exceeded(most, hidden).getMessage());
        });
  }

  private String document(List<Finding> findings) {
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Finding finding : findings) {
      Map<String, Object> entry =
          Json.object(
              "severity",
              finding.severity().word(),
              "check",
              finding.check(),
              "message",
              finding.message());
      finding
          .location()
          .ifPresent(
              place ->
                  entry.putAll(
                      Json.object(
                          "file", place.file(), "line", place.line(), "column", place.column())));
      entries.add(entry);
    }
    return Json.versioned("model", name, "findings", entries);
  }
}
