package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;

/**
 * The terms of a Lagrangian with one or two fields and no derivative, as a vector. With the
 * identity for each unknown mixing matrix, all rotations are unitary, so the coefficient of a
 * bilinear of gauge eigenstates is a projection onto that bilinear's own vector.
 */
final class MassTerms {
  private static final Map<String, Expr> OPTIONS =
      Map.of(
          "FlavorExpand",
          Exprs.TRUE,
          "MinParticles",
          integer(1),
          "MaxParticles",
          integer(2),
          "ConservedQuantumNumbers",
          Exprs.FALSE);

  private final Session session;
  private final VertexService service;
  private final Model model;
  private final Map<Expr, Expr> identity = new HashMap<>();
  private final List<Vertex> vertices;
  private final Map<Key, Expr> terms;

  private record Key(
      List<Leg> legs,
      ColourStructure colour,
      List<LorentzStructure.Metric> metrics,
      Projector projector) {}

  MassTerms(Session session, VertexService service, Expr lagrangian) {
    this.session = session;
    this.service = service;
    this.model = ModelService.current(session);
    model.mixings().stream()
        .flatMap(mixing -> mixing.rotations().stream())
        .filter(Mixing.Rotation::isUnknown)
        .forEach(
            rotation -> {
              checkUnused(rotation.symbol().orElseThrow(), lagrangian);
              for (Expr entry : rotation.matrix().stream().flatMap(List::stream).toList()) {
                Expr delta = integer(entry.arg(0).equals(entry.arg(1)) ? 1 : 0);
                identity.putAll(
                    Map.of(
                        entry,
                        delta,
                        call("R" + entry.name(), entry.args()),
                        delta,
                        call("I" + entry.name(), entry.args()),
                        Rational.ZERO));
              }
            });
    this.vertices = derive(withoutGhosts(lagrangian));
    this.terms = vector(vertices);
  }

  /** Expanded fields bring the matrix into a Lagrangian too, so its sources are asked as well. */
  private void checkUnused(String matrix, Expr lagrangian) {
    if (!lagrangian.contains(part -> part.is(matrix))) return;
    // A function that class declarations call serves their Definitions, which a mixing may replace.
    Set<String> helpers =
        list(session.assignments().getOrDefault("M$ClassesDescription", List.of())).symbols();
    session
        .assignments()
        .forEach(
            (name, assignments) -> {
              for (Expr assignment : assignments) {
                boolean withFields =
                    assignment.symbols().stream().anyMatch(model.classes()::containsKey);
                if (!name.startsWith("M$")
                    && !helpers.contains(name)
                    && withFields
                    && assignment.contains(part -> part.is(matrix))) {
                  throw new FeynixException(
                      session.locate(symbol(matrix), assignment).orElse(null),
                      name
                          + " uses the unknown mixing matrix "
                          + matrix
                          + ", so no mass matrix can be extracted");
                }
              }
            });
  }

  /** Ghost terms are no part of any mass matrix, unless ghosts are declared to mix. */
  private Expr withoutGhosts(Expr lagrangian) {
    Set<String> ghosts =
        model.classes().values().stream()
            .filter(field -> field.kind() == FieldKind.GHOST)
            .flatMap(field -> Stream.of(field.name(), field.conjugateName(field.name())))
            .collect(Collectors.toSet());
    boolean mixing =
        model.mixings().stream()
            .anyMatch(
                entry -> ghosts.contains(entry.rotations().get(0).gaugeBasis().get(0).name()));
    return mixing
        ? lagrangian
        : lagrangian.replace(
            part ->
                part.is("Dot") && part.contains(inner -> ghosts.contains(inner.name()))
                    ? Optional.of(Rational.ZERO)
                    : Optional.empty());
  }

  private List<Vertex> derive(Expr expression) {
    boolean weyl = model.classes().values().stream().anyMatch(field -> field.kind().isWeyl());
    return service.derive(
        session, session.evaluate(weyl ? call("WeylToDirac", expression) : expression), OPTIONS);
  }

  private Map<Key, Expr> vector(List<Vertex> derived) {
    Map<Key, Expr> vector = new LinkedHashMap<>();
    for (Vertex vertex : derived) {
      for (Vertex.Term term : vertex.terms()) {
        LorentzStructure lorentz = term.lorentz();
        boolean derivative =
            lorentz.metrics().stream()
                .flatMap(metric -> Stream.of(metric.first(), metric.second()))
                .anyMatch(index -> index.kind() == LorentzIndex.Kind.MOMENTUM);
        if (derivative
            || !lorentz.epsilon().isEmpty()
            || lorentz.chains().stream().anyMatch(chain -> !chain.gammas().isEmpty())) {
          continue;
        }
        Projector given =
            lorentz.chains().isEmpty() ? Projector.LEFT : lorentz.chains().get(0).projector();
        Expr value =
            term.coupling()
                .times(Scalar.I.negate())
                .toExpr()
                .replace(part -> Optional.ofNullable(identity.get(part)));
        for (Projector projector :
            given == Projector.NONE ? List.of(Projector.LEFT, Projector.RIGHT) : List.of(given)) {
          vector.merge(
              new Key(vertex.legs(), term.colour(), lorentz.metrics(), projector),
              value,
              (a, b) -> plus(a, b));
        }
      }
    }
    return vector;
  }

  /** The coefficient in the Lagrangian of a product of so many fields. */
  Expr coefficient(Expr product, int fields) {
    List<Expr> overlap = new ArrayList<>();
    double norm = 0;
    for (Map.Entry<Key, Expr> entry : vector(derive(product)).entrySet()) {
      List<Leg> legs = entry.getKey().legs();
      if (legs.size() != fields) continue;
      // Two different legs stand for two entries of the matrix of second derivatives.
      long weight = legs.stream().distinct().count();
      norm += weight * Math.pow(model.value(entry.getValue()).abs(), 2);
      overlap.add(
          times(
              integer(weight),
              conjugate(entry.getValue()),
              terms.getOrDefault(entry.getKey(), Rational.ZERO)));
    }
    if (norm < 0.5 || Math.abs(norm - Math.round(norm)) > 1e-6) {
      throw new FeynixException(
          "the definitions of the fields in "
              + product.toString().replace("basis$", "i")
              + " are no unitary rotation into physical fields");
    }
    return session.evaluate(call("Expand", times(Rational.of(1, Math.round(norm)), plus(overlap))));
  }

  private Expr conjugate(Expr formula) {
    return Scalar.of(
            session.evaluate(formula),
            leaf ->
                Scalar.atom(
                    leaf,
                    Optional.ofNullable(model.variables().get(leaf))
                        .filter(Variable::complex)
                        .isEmpty()))
        .conjugate()
        .toExpr();
  }

  /** The particles that a field is made of. */
  List<Leg> particles(BasisField field) {
    return derive(field.bilinear(field)).stream()
        .flatMap(vertex -> vertex.legs().stream())
        .map(leg -> new Leg(leg.field(), leg.member(), false))
        .distinct()
        .toList();
  }

  /** Whether a particle has a kinetic or a mass term. */
  boolean has(Leg particle) {
    return vertices.stream()
        .anyMatch(
            vertex ->
                vertex.legs().contains(particle) || vertex.legs().contains(particle.conjugate()));
  }
}
