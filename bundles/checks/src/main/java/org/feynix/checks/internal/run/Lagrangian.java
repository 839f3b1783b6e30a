package org.feynix.checks.internal.run;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;

/** The Lagrangian under examination, with what is derived from it, each thing at most once. */
public final class Lagrangian {
  private static final String FEWEST = "MinParticles";

  private final Session session;
  private final Model model;
  private final VertexService service;
  private final LagrangianService lagrangians;
  private final Expr source;
  private final Map<String, Expr> options;
  private final List<FeynixException> faults = new ArrayList<>();
  private final List<FeynixException> slips = new ArrayList<>();
  private final Map<Expr, List<Vertex>> derived = new HashMap<>();

  private final List<Diagnostic> said = new CopyOnWriteArrayList<>();
  private @Nullable Expr value;
  private @Nullable List<Vertex> vertices;
  private @Nullable List<Part> parts;
  private @Nullable Variation variation;

  public Lagrangian(
      Session session,
      VertexService service,
      LagrangianService lagrangians,
      Expr source,
      Map<String, Expr> given) {
    this.lagrangians = lagrangians;
    this.session = session;
    this.model = ModelService.current(session);
    this.service = service;
    this.source = source;
    this.options = new HashMap<>(given);
    options.putIfAbsent(FEWEST, Rational.ONE);
    options.put("FlavorExpand", Exprs.TRUE);
    options.put("ConservedQuantumNumbers", Exprs.FALSE);
  }

  Session session() {
    return session;
  }

  public Model model() {
    return model;
  }

  Expr value() {
    if (value == null) {
      try {
        value = plus(session.evaluate(source).items());
      } catch (FeynixException e) {
        value = Rational.ZERO;
        giveUp(e);
      }
    }
    return value;
  }

  /**
   * A slip in a quadratic term does not stop an export, and so it leaves the interactions to check.
   */
  List<Vertex> vertices() {
    if (vertices != null) return vertices;
    vertices = List.of();
    try {
      vertices = derive(value(), said::add);
    } catch (FeynixException slip) {
      session.checkpoint();
      options.put(
          FEWEST,
          integer(Math.max(3, options.getOrDefault(FEWEST, Exprs.NULL).intValue().orElse(0))));
      derived.clear();
      said.clear();
      slips.addAll(slip.faults());
      try {
        vertices = derive(value(), said::add);
      } catch (FeynixException fault) {
        giveUp(fault);
      }
    }
    return vertices;
  }

  /** The parts are tried one by one, as the first fault may have hidden those of the others. */
  private void giveUp(FeynixException fault) {
    session.checkpoint();

    said.clear();
    for (Part part : parts()) {
      try {
        derive(plus(part.value(session).items()), said::add);
      } catch (FeynixException e) {
        session.checkpoint();
        faults.addAll(e.orAt(part.location(session).orElse(null)).faults());
      }
    }
    if (faults.isEmpty()) faults.addAll(fault.faults());
    slips.removeIf(
        slip ->
            faults.stream()
                .anyMatch(
                    known ->
                        known.getMessage().equals(slip.getMessage())
                            || known.location().equals(slip.location())));
  }

  /** What was said of the model and of this Lagrangian, but not of other sums such as L − L†. */
  Set<Diagnostic> diagnostics() {
    vertices();
    Set<Diagnostic> all = new LinkedHashSet<>(session.diagnostics());
    all.addAll(said);
    all.addAll(model.gaps());
    return all;
  }

  /** What keeps the interactions from being derived. */
  public List<FeynixException> faults() {
    vertices();
    return faults;
  }

  /** What keeps only the quadratic terms from being derived. */
  public List<FeynixException> slips() {
    vertices();
    return slips;
  }

  /**
   * L − L†. Where {@code HC} cannot take the Lagrangian as it is written, it takes the one that its
   * vertices make up.
   */
  public Expr antihermitianPart() {
    Expr difference = lessConjugate(value());
    try {
      derive(difference);
      return difference;
    } catch (FeynixException e) {
      session.checkpoint();
      return lessConjugate(
          service.lagrangianOf(session, session.evaluate(rules(value(), Map.of()))));
    }
  }

  /** The quiet call of {@code FeynmanRules} with our options and some more. */
  public Expr rules(Expr lagrangian, Map<String, Expr> more) {
    Map<String, Expr> all = new TreeMap<>(options);
    all.putAll(more);
    all.put("ScreenOutput", Exprs.FALSE);
    return call(
        "FeynmanRules",
        lagrangian,
        list(
            all.entrySet().stream()
                .map(option -> rule(symbol(option.getKey()), option.getValue()))
                .toList()));
  }

  /** Whether no term with at most so many fields was left out. */
  boolean hasTermsUpTo(int legs) {
    return faults().isEmpty()
        && Rational.ONE.equals(options.get(FEWEST))
        && options.getOrDefault("MaxParticles", Exprs.NULL).intValue().orElse(legs) >= legs
        && Stream.of(
                "SelectParticles",
                "Contains",
                "Free",
                "MinCanonicalDimension",
                "MaxCanonicalDimension")
            .noneMatch(options::containsKey);
  }

  List<Part> parts() {
    if (parts == null) parts = lagrangians.parts(session, source);
    return parts;
  }

  Variation variation() {
    if (variation == null) {
      variation =
          model.gaugeGroups().isEmpty() || !faults().isEmpty()
              ? Variation.NONE
              : lagrangians.variation(
                  session, parts(), (group, field) -> Charges.of(model, group, field));
    }
    return variation;
  }

  static Expr lessConjugate(Expr lagrangian) {
    return plus(lagrangian, negate(call("HC", lagrangian)));
  }

  List<Vertex> derive(Expr lagrangian) {
    List<Vertex> known = derived.get(lagrangian);
    return known != null ? known : derive(lagrangian, shown -> {});
  }

  private List<Vertex> derive(Expr lagrangian, Consumer<Diagnostic> keeper) {
    List<Vertex> found = service.derive(session, lagrangian, options, keeper);
    derived.put(lagrangian, found);
    return found;
  }
}
