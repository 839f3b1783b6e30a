package org.feynix.cli.internal.session;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.application.CommandLine.Host;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which model and Lagrangian a command works on. */
public final class ModelOptions {
  public static final String FILES = "Model files, which are merged, or bundled models such as sm.";

  /** Stands in the place of the files for the model that is open in the shell. */
  public static final String OPEN = "(open model)";

  /** The values of {@code --gauge}. */
  public enum Gauge {
    FEYNMAN,
    UNITARY
  }

  @Option(
      names = {"-L", "--lagrangian"},
      paramLabel = "EXPR",
      description = "The Lagrangian (default: the sum of the definitions that no other one uses).")
  public @Nullable String lagrangian;

  @Option(
      names = {"-r", "--restriction"},
      paramLabel = "FILE",
      description = "A restriction file, or a bundled one: diagonal-ckm, massless.")
  public List<String> restrictions = new ArrayList<>();

  @Option(
      names = "--card",
      paramLabel = "FILE",
      description = "Take the inputs from a Les Houches card.")
  public @Nullable String card;

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Set one input.")
  public Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--gauge",
      paramLabel = "feynman|unitary",
      description = "Set the model's switch FeynmanGauge.")
  public @Nullable Gauge gauge;

  @Option(
      names = "--spectrum",
      description = "First compute the masses and mixing matrices of the mixing declarations.")
  public boolean spectrum;

  @Mixin public SessionOptions common = new SessionOptions();

  private boolean mayWrite;
  private @Nullable Expr evaluated;
  private @Nullable List<String> parts;

  /** Lets the model's own code change files, which it may not where a command only looks. */
  public void allowWrites() {
    mayWrite = true;
  }

  /** A session with the model loaded and all options applied. */
  public Session load(Services services, List<String> files) {
    if (!spectrum) return load(services, files, gauge);
    SpectrumService spectra = services.get(SpectrumService.class);
    Session session = loadForSpectrum(services, files);
    adopt(services, session, solve(spectra, session, lagrangian(services, session)));
    return session;
  }

  /** Whether a file is the card that gives the inputs. */
  public boolean isCard(Session session, String name) {
    Path file = session.resolve(name);
    try {
      return card != null && Files.exists(file) && Files.isSameFile(session.resolve(card), file);
    } catch (IOException e) {
      throw FeynixException.of("read", Path.of(name), e);
    }
  }

  /** Refuses to write a card onto an input, other than the card that it brings up to date. */
  public void checkOutput(Session session, String name) {
    if (!isCard(session, name)) session.checkWritable(session.resolve(name));
  }

  /** The unitary gauge is left to {@link #adopt}, as mass matrices need the Goldstone bosons. */
  public Session loadForSpectrum(Services services, List<String> files) {
    return load(services, files, gauge == Gauge.UNITARY ? null : gauge);
  }

  /** The spectrum at the present inputs, whose warnings are reported. */
  public static Spectrum solve(SpectrumService spectra, Session session, Expr lagrangian) {
    Model model = ModelService.current(session);
    Spectrum result =
        spectra.solve(model, spectra.massMatrices(session, lagrangian, List.of()), model::value);
    result.warnings().forEach(warning -> session.reporter().warn(null, warning));
    return result;
  }

  /** Gives the model the masses and mixings of a spectrum, unless that is faulty. */
  public void adopt(Services services, Session session, Spectrum result) {
    if (!result.faults().isEmpty()) throw new FeynixException(String.join("; ", result.faults()));
    services.get(ModelService.class).setInputs(session, result.inputs());
    if (gauge == Gauge.UNITARY) {
      setGauge(session, Exprs.FALSE);
      evaluated = null;
    }
  }

  private Session load(Services services, List<String> files, @Nullable Gauge wanted) {
    evaluated = null;
    parts = null;
    if (files.equals(List.of(OPEN)) && services.host().isPresent()) {
      return borrow(services.host().get());
    }
    Session session = services.open(common);
    session.files().skipWrites(!mayWrite);
    ModelService models = services.get(ModelService.class);
    models.load(session, files);
    if (wanted != null) setGauge(session, Exprs.bool(wanted == Gauge.FEYNMAN));
    if (!restrictions.isEmpty()) models.restrict(session, restrictions);
    if (card != null) services.get(CardService.class).read(session, session.resolve(card));
    Map<Expr, Double> inputs = new LinkedHashMap<>();
    settings.forEach(
        (name, text) -> {
          Complex value = number(session, text, "--set");
          if (value.im() != 0) throw new FeynixException("the value of " + name + " must be real");
          inputs.put(session.evaluate(name, "--set"), value.re());
        });
    if (!inputs.isEmpty()) models.setInputs(session, inputs);
    return session;
  }

  /** The open model belongs to the host, and must be left as it is. */
  private Session borrow(Host host) {
    if (gauge != null
        || card != null
        || spectrum
        || !restrictions.isEmpty()
        || !settings.isEmpty()) {
      throw common.usage(
          "This flag would change the open model; use restrict, card, set or spectrum -u first, or"
              + " name the model's files");
    }
    if (common.concernsSession()) {
      throw common.usage(
          "The open model keeps the shell's limits and sandbox; name the model's files");
    }
    if (lagrangian == null) lagrangian = host.lagrangian();
    return host.model().orElseThrow();
  }

  /** The value of an option that is a number such as 1e16, or a formula in parameters. */
  public static Complex number(Session session, String text, String option) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Complex.of(Double.parseDouble(text))
        : ModelService.current(session).value(session.evaluate(text, option));
  }

  /** A definition made with = has used the switch already, so the other gauge is out of reach. */
  private static void setGauge(Session session, Symbol wanted) {
    List<Expr> switches =
        Stream.<Expr>of(symbol("FeynmanGauge"), symbol("$FeynmanGauge"))
            .filter(name -> !session.evaluate(name).equals(wanted))
            .toList();
    Map<String, List<Expr>> assignments = session.assignments();
    List<Expr> users =
        assignments.values().stream()
            .flatMap(List::stream)
            .filter(assignment -> assignment.arg(1).contains(switches::contains))
            .toList();
    for (Expr user : users) {
      if (user.is("Set")) {
        throw new FeynixException(
            session.locate(user, user).orElse(null),
            "--gauge cannot change "
                + user.arg(0)
                + ", which is defined with = rather than :=; set FeynmanGauge in the model file");
      }
    }
    if (users.isEmpty() && switches.size() == 2) {
      session
          .reporter()
          .warn(
              null,
              "the model's Lagrangian does not depend on FeynmanGauge, so --gauge does not change"
                  + " it");
    }
    switches.forEach(name -> session.evaluate(call("Set", name, wanted)));
  }

  public Expr lagrangian(Services services, Session session) {
    if (evaluated == null) {
      session.reporter().progress("Evaluating the Lagrangian", 0, 1);
      evaluated = evaluateLagrangian(services, session);
      session.reporter().progress("Evaluating the Lagrangian", 1, 1);
    }
    return evaluated;
  }

  private Expr evaluateLagrangian(Services services, Session session) {
    if (lagrangian != null) return session.evaluate(lagrangian, "-L");
    return session.evaluate(plus(parts(services, session).stream().map(Exprs::symbol).toList()));
  }

  /** The Lagrangian as it is written, for those who need to see its definitions. */
  public Expr written(Services services, Session session) {
    if (lagrangian != null) return plus(session.evaluate("Hold[" + lagrangian + "]", "-L").args());
    return plus(parts(services, session).stream().map(Exprs::symbol).toList());
  }

  /** The definitions that make up the Lagrangian without {@code -L}; the choice is told once. */
  public List<String> parts(Services services, Session session) {
    if (parts == null) {
      parts = services.get(VertexService.class).lagrangianParts(session);
      session.reporter().note("Lagrangian: " + String.join(" + ", parts));
    }
    return parts;
  }

  /** The values of {@code -O}, which are written in the model language. */
  public static Map<String, Expr> evaluate(Session session, Map<String, String> options) {
    Map<String, Expr> values = new LinkedHashMap<>();
    options.forEach(
        (name, text) ->
            values.put(name, session.evaluate(VertexService.optionCode(name, text), "-O " + name)));
    return values;
  }
}
