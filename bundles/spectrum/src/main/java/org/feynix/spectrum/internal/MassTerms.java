package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
 * The terms of a Lagrangian with one or two fields, as a vector. With the identity for each unknown
 * mixing matrix, all rotations are unitary, so the coefficient of a bilinear of gauge eigenstates
 * is a projection onto that bilinear's own vector.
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

  private final Map<Expr, Map<Key, Expr>> products = new HashMap<>();

  private final Map<Expr, Expr> coefficients = new HashMap<>();

  /** A direction of the vector. */
  record Key(
      List<Leg> legs,
      ColourStructure colour,
      List<LorentzStructure.Metric> metrics,
      Projector projector,
      int momenta) {}

  /**
   * The second leg comes in at rest with p² = 1, which takes care of total derivatives. Vectors are
   * transverse, so that gauge fixing does not count.
   */
  private record AtRest(int rowSpinor, int columnSpinor) implements LorentzStructure.Wavefunctions {
    private static List<Scalar> unit(int position, int sign) {
      return IntStream.range(0, 4).mapToObj(i -> Scalar.of(i == position ? sign : 0)).toList();
    }

    @Override
    public List<Scalar> vector(LorentzIndex index) {
      return index.kind() == LorentzIndex.Kind.MOMENTUM
          ? unit(0, index.number() == 2 ? 1 : -1)
          : unit(1, 1);
    }

    @Override
    public List<Scalar> column(int leg) {
      return unit(columnSpinor, 1);
    }

    @Override
    public List<Scalar> row(int leg) {
      return unit(rowSpinor, 1);
    }
  }

  MassTerms(Session session, VertexService service, Expr lagrangian) {
    this.session = session;
    this.service = service;
    this.model = ModelService.current(session);
    for (Mixing.Rotation rotation : unknown()) {
      checkUnused(rotation.symbol().orElseThrow(), lagrangian);
      takeAsIdentity(rotation);
    }
    this.vertices = derive(withoutGhosts(lagrangian));
    this.terms = vector(vertices);
  }

  private MassTerms(MassTerms other, Set<Mixing.Rotation> kept) {
    this.session = other.session;
    this.service = other.service;
    this.model = other.model;
    unknown().stream().filter(rotation -> !kept.contains(rotation)).forEach(this::takeAsIdentity);
    this.vertices = other.vertices;
    this.terms = vector(vertices);
  }

  /** The same terms, in which these rotations stay symbols. */
  MassTerms keeping(Set<Mixing.Rotation> rotations) {
    return new MassTerms(this, rotations);
  }

  private List<Mixing.Rotation> unknown() {
    return model.mixings().stream()
        .flatMap(mixing -> mixing.rotations().stream())
        .filter(Mixing.Rotation::isUnknown)
        .toList();
  }

  private void takeAsIdentity(Mixing.Rotation rotation) {
    for (Expr entry : rotation.matrix().stream().flatMap(List::stream).toList()) {
      Expr delta = integer(entry.arg(0).equals(entry.arg(1)) ? 1 : 0);
      identity.put(entry, delta);
      identity.put(call("R" + entry.name(), entry.args()), delta);
      identity.put(call("I" + entry.name(), entry.args()), Rational.ZERO);
    }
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
        parts(vertex, term)
            .forEach(
                (key, weight) -> {
                  if (weight.isZero()) return;
                  Expr value =
                      term.coupling()
                          .times(weight.times(Scalar.I.negate()))
                          .toExpr()
                          .replace(part -> Optional.ofNullable(identity.get(part)));
                  vector.merge(key, value, (a, b) -> plus(a, b));
                });
      }
    }
    return vector;
  }

  /** The directions that the tensors of a term have. */
  private static Map<Key, Scalar> parts(Vertex vertex, Vertex.Term term) {
    LorentzStructure lorentz = term.lorentz();
    int momenta = lorentz.momenta();
    boolean plain =
        momenta == 0
            && lorentz.epsilon().isEmpty()
            && lorentz.chains().stream().allMatch(chain -> chain.gammas().isEmpty());
    Map<Key, Scalar> parts = new LinkedHashMap<>();
    if (!plain && (momenta == 0 || vertex.legs().size() != 2)) return parts;
    for (Projector side :
        lorentz.chains().isEmpty()
            ? List.of(Projector.LEFT)
            : List.of(Projector.LEFT, Projector.RIGHT)) {
      int column = side == Projector.LEFT ? 0 : 2;
      Projector given = lorentz.chains().isEmpty() ? side : lorentz.chains().get(0).projector();
      parts.put(
          new Key(
              vertex.legs(), term.colour(), plain ? lorentz.metrics() : List.of(), side, momenta),
          plain
              ? Scalar.of(given == side || given == Projector.NONE ? 1 : 0)
              : lorentz.contract(new AtRest(momenta % 2 == 0 ? column : 2 - column, column)));
    }
    return parts;
  }

  /** The vector of a product of fields. */
  Map<Key, Expr> directions(Expr product) {
    return products.computeIfAbsent(
        product,
        key -> {
          Map<Key, Expr> vector = vector(derive(key));
          vector.values().removeIf(model::vanishes);
          return vector;
        });
  }

  /** What remains of the Lagrangian without its parts along these bilinears. */
  Map<Key, Expr> without(List<Expr> bilinears) {
    Map<Key, Expr> rest = new LinkedHashMap<>(terms);
    Set<Map<Key, Expr>> seen = new HashSet<>();
    for (Expr bilinear : bilinears) {
      if (!seen.add(directions(bilinear))) continue;
      Expr weight = negate(coefficient(bilinear, 2));
      directions(bilinear)
          .forEach((key, value) -> rest.merge(key, times(weight, value), (a, b) -> plus(a, b)));
    }
    return rest;
  }

  /** The coefficient in the Lagrangian of a product of so many fields. */
  Expr coefficient(Expr product, int fields) {
    return coefficients.computeIfAbsent(product, key -> projection(key, fields));
  }

  private Expr projection(Expr product, int fields) {
    List<Expr> overlap = new ArrayList<>();
    double norm = 0;
    for (Map.Entry<Key, Expr> entry : directions(product).entrySet()) {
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
    return directions(field.bilinear(field)).keySet().stream()
        .flatMap(key -> key.legs().stream())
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
