package org.feynix.checks.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckService;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.checks.internal.gauge.QuantumNumbers;
import org.feynix.checks.internal.quadratic.DiagonalKineticTerms;
import org.feynix.checks.internal.quadratic.DiagonalMassTerms;
import org.feynix.checks.internal.quadratic.DiagonalQuadraticTerms;
import org.feynix.checks.internal.quadratic.KineticNormalisation;
import org.feynix.checks.internal.quadratic.MassSpectrum;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Lagrangian;
import org.feynix.checks.internal.run.Numbers;
import org.feynix.checks.internal.run.Request;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions that run checks. Each prints its findings. */
@Component
public final class CheckFunctions implements LanguageFunction {
  private static final Map<String, List<Check>> VERDICTS =
      Map.of(
          "CheckDiagonalKineticTerms", List.of(new DiagonalKineticTerms()),
          "CheckDiagonalMassTerms", List.of(new DiagonalMassTerms()),
          "CheckDiagonalQuadraticTerms",
              List.of(
                  new DiagonalKineticTerms(),
                  new DiagonalMassTerms(),
                  new DiagonalQuadraticTerms()),
          "CheckKineticTermNormalisation",
              List.of(new DiagonalKineticTerms(), new KineticNormalisation()));
  private static final Set<String> NAMES =
      Stream.concat(
              VERDICTS.keySet().stream(),
              Stream.of(
                  "CheckModel",
                  "CheckQuantumNumbers",
                  "CheckHermiticity",
                  "CheckMassSpectrum",
                  "GetMassSpectrum"))
          .collect(Collectors.toUnmodifiableSet());

  private final CheckService checks;
  private final VertexService vertices;
  private final LagrangianService lagrangians;
  private final ModelService models;

  @Activate
  public CheckFunctions(
      @Reference CheckService checks,
      @Reference VertexService vertices,
      @Reference LagrangianService lagrangians,
      @Reference ModelService models) {
    this.checks = checks;
    this.vertices = vertices;
    this.lagrangians = lagrangians;
    this.models = models;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    boolean charges = call.name().equals("CheckQuantumNumbers");
    Set<String> known = new HashSet<>(vertices.optionNames());
    known.remove("TeXOutput");
    if (charges) known.add("QN");
    Map<String, Expr> options = call.options(known);
    Expr numbers = options.remove("QN");
    call.argument(0);
    Expr lagrangian =
        plus(
            call.arguments().stream()
                .flatMap(
                    argument -> (argument.is("Hold") ? argument.args() : argument.items()).stream())
                .toList());
    boolean screen = !Exprs.FALSE.equals(options.get("ScreenOutput"));
    if (call.name().equals("CheckModel")) {
      List<Finding> findings = checks.run(session, checks.checks(), lagrangian, options);
      Exhibit.Findings all = new Exhibit.Findings(findings, Finding.summary(findings));
      if (screen) show(session, all);
      Expr result =
          list(
              findings.stream()
                  .filter(finding -> finding.severity() != Severity.NOTE)
                  .map(CheckFunctions::write)
                  .toList());
      session.reporter().explain(result, all);
      return Optional.of(result);
    }
    boolean hermiticity = call.name().equals("CheckHermiticity");
    if (!hermiticity && !charges) options.put("MaxParticles", integer(2));
    Lagrangian subject = new Lagrangian(session, vertices, lagrangians, lagrangian, options);
    if (!subject.faults().isEmpty()) throw FeynixException.of(subject.faults());
    if (!hermiticity && !subject.slips().isEmpty()) throw FeynixException.of(subject.slips());
    Request request = new Request(subject, models, false);
    Examination exam = Examination.of(request);
    List<Check> chosen =
        switch (call.name()) {
          case "CheckHermiticity" -> List.of(new Hermiticity());
          case "CheckQuantumNumbers" -> List.of(conservation(subject, numbers));
          case "CheckMassSpectrum" -> List.of(new DiagonalMassTerms(), new MassSpectrum());
          default -> VERDICTS.getOrDefault(call.name(), List.of(new DiagonalMassTerms()));
        };
    List<Finding> findings = request.run(chosen);
    boolean passed = findings.isEmpty();
    String verdict =
        chosen.stream().map(check -> check.description() + ".").collect(Collectors.joining("\n"));
    if (screen) show(session, new Exhibit.Findings(findings, passed ? verdict : ""));
    if (hermiticity) return Optional.of(differences(exam, subject));
    return Optional.of(
        charges || VERDICTS.containsKey(call.name())
            ? Exprs.bool(passed)
            : spectrum(session, exam, call.name().equals("CheckMassSpectrum"), screen));
  }

  private static void show(Session session, Exhibit.Findings all) {
    if (session.reporter().show(all)) return;
    all.findings().forEach(finding -> session.reporter().print(finding.describe(session)));
    all.verdict().lines().forEach(session.reporter()::print);
  }

  private static Check conservation(Lagrangian subject, @Nullable Expr numbers) {
    if (numbers == null) return new QuantumNumbers();
    for (Expr number : numbers.items()) {
      if (subject.model().classes().values().stream()
          .noneMatch(field -> field.quantumNumbers().containsKey(number.toString()))) {
        throw new FeynixException("no field has the quantum number " + number);
      }
    }
    return new QuantumNumbers(name -> numbers.items().contains(symbol(name)));
  }

  private static Expr write(Finding finding) {
    return list(
        Stream.of(
                finding.severity().word(),
                finding.check(),
                finding.location().map(Location::toString).orElse(""),
                finding.message())
            .map(Text::new)
            .toList());
  }

  /**
   * The vertices of L − L† that are errors or could not be judged, as {@code FeynmanRules} gives
   * them.
   */
  private static Expr differences(Examination exam, Lagrangian subject) {
    Map<Hermiticity.Verdict, List<Vertex>> found = Hermiticity.differences(exam);
    found.keySet().retainAll(Set.of(Hermiticity.Verdict.BROKEN, Hermiticity.Verdict.UNKNOWN));
    List<Call> contents =
        found.values().stream()
            .flatMap(List::stream)
            .map(vertex -> list(vertex.legs().stream().map(CheckFunctions::field).toList()))
            .toList();
    return contents.isEmpty()
        ? list()
        : subject.rules(subject.antihermitianPart(), Map.of("SelectParticles", list(contents)));
  }

  private static Expr field(Leg leg) {
    return symbol(leg.symbol());
  }

  private static Expr spectrum(
      Session session, Examination exam, boolean compared, boolean screen) {
    List<String> titles =
        List.of("Particle", "Analytic value", "Numerical value", "Model-file value")
            .subList(0, compared ? 4 : 3);
    List<Expr> table = new ArrayList<>(List.of(list(titles.stream().map(Text::new).toList())));
    String format = compared ? "%-10s %16s %16s" : "%-10s %16s";
    List<String> lines = new ArrayList<>();
    lines.add(String.format(Locale.ROOT, format, "Particle", "Lagrangian", "Declared"));
    for (MassSpectrum.Row row : MassSpectrum.rows(exam)) {
      Complex declared = exam.numbers().of(row.particle().mass());
      List<Expr> cells =
          List.of(
              symbol(row.particle().symbol()), row.formula(), number(row.mass()), number(declared));
      table.add(list(cells.subList(0, titles.size())));
      lines.add(
          String.format(
              Locale.ROOT,
              format,
              row.particle().symbol(),
              Numbers.show(row.mass()),
              Numbers.show(declared)));
    }
    Exhibit shown = new Exhibit.Table(titles, table.stream().skip(1).map(Expr::args).toList());
    if (screen && !session.reporter().show(shown)) lines.forEach(session.reporter()::print);
    session.reporter().explain(list(table), shown);
    return list(table);
  }

  private static Expr number(Complex value) {
    return value.isFinite() ? value.toExpr() : symbol("Indeterminate");
  }
}
