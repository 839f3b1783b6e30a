package org.feynix.checks.internal.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckRequest;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;

/** One run of checks on one Lagrangian. */
public final class Request implements CheckRequest {
  private final Lagrangian subject;
  private final ModelService models;
  private final boolean whole;
  private final Map<Class<?>, Object> shared = new HashMap<>();
  private final Set<Finding> findings = new LinkedHashSet<>();
  private List<Check> checks = List.of();
  private String running = "";

  public Request(Lagrangian subject, ModelService models, boolean whole) {
    this.subject = subject;
    this.models = models;
    this.whole = whole;
  }

  public List<Finding> run(List<Check> chosen) {
    checks = chosen.stream().sorted(Comparator.comparing(Check::runsLast)).toList();
    for (int i = 0; i < checks.size(); i++) {
      running = checks.get(i).name();
      session().reporter().progress("Checking " + running, i, checks.size());
      try {
        checks.get(i).run(this);
      } catch (FeynixException e) {
        session().checkpoint();
        Examination.of(this).report(e);
      }
    }
    session().reporter().progress("Checking", 1, 1);
    return findings.stream().sorted(Comparator.comparing(Finding::severity)).toList();
  }

  Set<Diagnostic> diagnostics() {
    return subject.diagnostics();
  }

  @Override
  public Session session() {
    return subject.session();
  }

  @Override
  public Model model() {
    return subject.model();
  }

  @Override
  public Expr lagrangian() {
    return subject.value();
  }

  @Override
  public List<Part> parts() {
    return subject.parts();
  }

  @Override
  public Expr antihermitianPart() {
    return subject.antihermitianPart();
  }

  @Override
  public Variation variation() {
    return subject.variation();
  }

  @Override
  public List<Vertex> vertices() {
    return subject.vertices();
  }

  @Override
  public List<Vertex> vertices(Expr lagrangian) {
    return subject.derive(lagrangian);
  }

  @Override
  public List<FeynixException> faults() {
    return List.copyOf(subject.faults());
  }

  @Override
  public List<FeynixException> quadraticFaults() {
    return List.copyOf(subject.slips());
  }

  @Override
  public boolean isWhole() {
    return whole;
  }

  @Override
  public boolean hasTermsUpTo(int legs) {
    return subject.hasTermsUpTo(legs);
  }

  @Override
  public Optional<Location> locate(Vertex vertex) {
    return Examination.of(this).places().of(vertex, false);
  }

  @Override
  public Optional<Location> locate(String name) {
    return locate(name, "");
  }

  @Override
  public Optional<Location> locate(String name, String option) {
    return models.locate(session(), name, option);
  }

  @Override
  public List<Check> checks() {
    return checks;
  }

  @Override
  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  @Override
  public <T> T shared(Class<T> type, Function<CheckRequest, T> make) {
    Object value = shared.get(type);
    if (value == null) {
      // Not computeIfAbsent, since making one value may ask for another.
      value = make.apply(this);
      shared.put(type, value);
    }
    return type.cast(value);
  }

  @Override
  public void report(Severity severity, Optional<Location> location, String message) {
    findings.add(new Finding(severity, running, location, message));
  }
}
