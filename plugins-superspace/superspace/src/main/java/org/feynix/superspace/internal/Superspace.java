package org.feynix.superspace.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;

/** Reads expressions in superfields, component fields and θ as functions on superspace. */
final class Superspace {
  private static final Expr ROOT_TWO = power(integer(2), Rational.HALF);

  private final Session session;
  private final Model model;
  private final Set<String> fermions = new HashSet<>();
  private final Superfunction zero;

  Superspace(Session session) {
    this.session = session;
    this.model = ModelService.current(session);
    this.zero = new Superfunction(session, false);
    if (model.superfields().isEmpty()) {
      throw new FeynixException("the model declares no superfields in M$Superfields");
    }
    if (model.parameters().containsKey("theta")) {
      throw new FeynixException(
          "theta is the coordinate of superspace, and cannot be a parameter of this model");
    }
    for (FieldClass field : model.classes().values()) {
      if (!field.kind().anticommutes()) continue;
      Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
          .forEach(name -> fermions.addAll(List.of(name, field.conjugateName(name))));
    }
    IntStream.range(0, 10).forEach(i -> fermions.addAll(List.of("eps" + i, "eps" + i + "bar")));
  }

  Model model() {
    return model;
  }

  /** A field with its indices, or its bare symbol. */
  static Expr field(String name, List<Expr> first, List<Expr> rest) {
    List<Expr> indices = Stream.concat(first.stream(), rest.stream()).toList();
    return indices.isEmpty() ? symbol(name) : call(name, indices);
  }

  private Optional<Superfield> superfield(Expr expression) {
    String name = expression.name();
    return Optional.ofNullable(model.superfields().get(name))
        .or(
            () ->
                Optional.ofNullable(
                    model
                        .superfields()
                        .get(name.endsWith("bar") ? name.replaceFirst("bar$", "") : name + "bar")));
  }

  private static boolean isStrength(Expr expression) {
    return expression.is("SuperfieldStrengthL") || expression.is("SuperfieldStrengthR");
  }

  private static boolean isTheta(Expr expression) {
    return expression.name().equals("theta") || expression.name().equals("thetabar");
  }

  /** Whether a superfield occurs anywhere but as an index. */
  boolean hasSuperfield(Expr expression) {
    boolean container =
        Formulas.isOperation(expression)
            || Stream.of("Dot", "nc", "ncc", "HC", "del").anyMatch(expression::is);
    return isStrength(expression)
        || superfield(expression).isPresent()
        || (container
            && expression.args().stream()
                .limit(expression.is("del") ? 1 : Long.MAX_VALUE)
                .anyMatch(this::hasSuperfield));
  }

  /**
   * Reports the unknown names in terms without a superfield, which have no component but the
   * lowest. Those of other terms reach the Lagrangian, and are judged there.
   */
  void checkConstantTerms(Expr expression) {
    if (expression.contains(Superspace::isTheta)) return;
    if (!hasSuperfield(expression)) {
      Formulas.leaves(expression).forEach(this::checkKnown);
    } else if (expression.is("Plus") || expression.is("HC", 1)) {
      expression.args().forEach(this::checkConstantTerms);
    } else if (expression.is("Times")) {
      List<Expr> factors = expression.args().stream().filter(this::hasSuperfield).toList();
      if (factors.size() == 1) checkConstantTerms(factors.get(0));
    }
  }

  private void checkKnown(Expr leaf) {
    if (leaf.is("HC", 1) || leaf.is("Dot")) {
      leaf.args().forEach(this::checkConstantTerms);
      return;
    }
    if (Stream.of("numQ", "TensQ", "FieldQ")
        .anyMatch(test -> session.evaluate(call(test, leaf)).equals(Exprs.TRUE))) return;
    Set<String> names = new HashSet<>(model.superfields().keySet());
    names.addAll(session.assignments().keySet());
    String hint = Spelling.hint(leaf.name(), names);
    Location place = session.locate(symbol(leaf.name()), leaf).orElse(null);
    String problem = leaf.name() + " is not declared, and its term has no superfield";
    if (!hint.isEmpty()) throw new FeynixException(place, problem + hint);
    session.reporter().departure(place, problem + ", so it is left out");
  }

  Superfunction read(Expr expression) {
    // The canonical form makes the positions of spinor indices explicit, so that θ can be taken
    // out.
    if (!hasSuperfield(expression) && expression.contains(Superspace::isTheta)) {
      return readParts(session.evaluate(call("Tonc", expression)));
    }
    return readParts(expression);
  }

  private Superfunction readParts(Expr expression) {
    if (!hasSuperfield(expression) && !expression.contains(Superspace::isTheta)) {
      return constant(expression);
    }
    if (expression.is("Plus")) {
      return expression.args().stream()
          .map(term -> hasSuperfield(expression) ? read(term) : readParts(term))
          .reduce(zero, Superfunction::plus);
    }
    if (expression.is("Times") && hasSuperfield(expression)) {
      Map<Boolean, List<Expr>> factors =
          expression.args().stream().collect(Collectors.partitioningBy(this::hasSuperfield));
      return Stream.concat(
              Stream.of(times(factors.getOrDefault(false, List.of()))),
              factors.getOrDefault(true, List.of()).stream())
          .map(this::read)
          .reduce(Superfunction::times)
          .orElseThrow();
    }
    if (expression.is("Dot", 2)
        && expression.args().stream().allMatch(Superspace::isStrength)
        && expression.arg(0).arg(1).equals(expression.arg(1).arg(1))) {
      return read(contracted(expression));
    }
    if (Stream.of("Times", "Dot", "nc").anyMatch(expression::is)) {
      return expression.args().stream()
          .map(this::readParts)
          .reduce(Superfunction::times)
          .orElseThrow();
    }
    if (expression.is("Power", 2) && expression.arg(1).intValue().orElse(0) > 0) {
      return Collections.nCopies(expression.arg(1).intValue().getAsInt(), read(expression.arg(0)))
          .stream()
          .reduce(Superfunction::times)
          .orElseThrow();
    }
    if (expression.is("HC", 1) || expression.is("Conjugate", 1)) {
      return read(expression.arg(0)).conjugate();
    }
    if (expression.is("del", 2)) {
      return read(expression.arg(0)).map(value -> call("del", value, expression.arg(1)));
    }
    if (isTheta(expression) && expression.args().size() == 1) {
      boolean dotted = expression.is("thetabar");
      return new Superfunction(session, true)
          .add(
              dotted ? 0 : 1,
              dotted ? 1 : 0,
              (alpha, dot) -> call("Deps", expression.arg(0), dotted ? dot : alpha));
    }
    if (isStrength(expression)) return strength(expression);
    Superfield declared =
        superfield(expression)
            .orElseThrow(
                () ->
                    fault(
                        expression,
                        "only polynomials in superfields can be expanded, not "
                            + expression
                            + "; use Series first"));
    if (expression.args().size() != declared.indices().size()) {
      throw fault(expression, expression + " must have " + declared.indices().size() + " indices");
    }
    Superfunction function = components(declared, expression.args());
    return declared.name().equals(expression.name()) ? function : function.conjugate();
  }

  /** W[a].W[a] is W^α W_α, and W-bar[a].W-bar[a] is W-bar_α̇ W-bar^α̇. */
  private Expr contracted(Expr product) {
    int raised = product.arg(0).is("SuperfieldStrengthL") ? 0 : 1;
    Expr inner = session.unique("a");
    return times(
        call("Ueps", product.arg(0).arg(1), inner),
        call(
            "nc",
            ((Call) product).with(raised, ((Call) product.arg(raised)).with(1, inner)).args()));
  }

  private Superfunction constant(Expr expression) {
    return expression.equals(Rational.ZERO)
        ? zero
        : new Superfunction(session, isFermionic(expression)).add(0, 0, (alpha, dot) -> expression);
  }

  private boolean isFermionic(Expr expression) {
    if (Stream.of("Times", "Dot", "nc", "ncc").anyMatch(expression::is)) {
      return expression.args().stream().filter(this::isFermionic).count() % 2 == 1;
    }
    if (Stream.of("Plus", "del", "HC", "CC").anyMatch(expression::is)) {
      return isFermionic(expression.arg(0));
    }
    return fermions.contains(expression.name())
        || (expression instanceof Call call && call.head().is("TensDot2"));
  }

  /**
   * A left-handed superfield is φ + √2 θψ − θθ F at the point x − iθσθ-bar. A vector superfield is
   * θσθ-bar·v + iθθ θ-bar λ-bar − iθ-bar θ-bar θλ + ½ θθ θ-bar θ-bar D.
   */
  Superfunction components(Superfield superfield, List<Expr> indices) {
    Expr auxiliary = field(superfield.auxiliary(), List.of(), indices);
    UnaryOperator<Expr> fermion = spinor -> field(superfield.fermion(), List.of(spinor), indices);
    if (superfield.kind() == Superfield.Kind.VECTOR) {
      return new Superfunction(session, false)
          .add(
              1,
              1,
              (alpha, dot) -> {
                Expr mu = session.unique("mu");
                return times(
                    call("si", mu, alpha, dot), field(superfield.boson(), List.of(mu), indices));
              })
          .add(2, 1, (alpha, dot) -> times(negate(Exprs.I), call("HC", fermion.apply(dot))))
          .add(1, 2, (alpha, dot) -> times(negate(Exprs.I), fermion.apply(alpha)))
          .add(2, 2, (alpha, dot) -> times(Rational.HALF, auxiliary));
    }
    UnaryOperator<Expr> handed =
        value -> superfield.kind() == Superfield.Kind.LEFT ? value : call("HC", value);
    Superfunction lowest =
        new Superfunction(session, false)
            .add(0, 0, (alpha, dot) -> handed.apply(field(superfield.boson(), List.of(), indices)))
            .add(1, 0, (alpha, dot) -> times(ROOT_TWO, handed.apply(fermion.apply(alpha))))
            .add(2, 0, (alpha, dot) -> negate(handed.apply(auxiliary)));
    Superfunction left =
        lowest.plus(shift(lowest)).plus(shift(shift(lowest)).scaled(Rational.HALF));
    return superfield.kind() == Superfield.Kind.LEFT ? left : left.conjugate();
  }

  /** −iθσ^μθ-bar ∂_μ. */
  private Superfunction shift(Superfunction function) {
    return zero.withNewIndex(
        mu ->
            new Superfunction(session, false)
                .add(1, 1, (alpha, dot) -> times(negate(Exprs.I), call("si", mu, alpha, dot)))
                .times(function.map(value -> call("del", value, mu))));
  }

  Optional<GaugeGroup> group(Superfield vector) {
    return model.gaugeGroups().stream()
        .filter(group -> group.boson().equals(vector.boson()))
        .findFirst();
  }

  /**
   * W = −¼ D-bar·D-bar e^{2gV} D e^{−2gV}, in which only one commutator survives in the Wess-Zumino
   * gauge. For an abelian group it is −¼ D-bar·D-bar D V. W-bar is the same with g → −g and D ↔
   * D-bar.
   */
  private Superfunction strength(Expr call) {
    Superfield vector =
        call.args().stream()
            .findFirst()
            .flatMap(this::superfield)
            .filter(
                field ->
                    field.kind() == Superfield.Kind.VECTOR
                        && call.args().size() == 2 + field.indices().size())
            .orElseThrow(
                () ->
                    fault(
                        call,
                        call.name()
                            + " takes a vector superfield, a spinor index and the superfield's"
                            + " index"));
    boolean dotted = call.is("SuperfieldStrengthR");
    Expr spinor = call.arg(1);
    Superfunction plain =
        components(vector, call.args().subList(2, call.args().size()))
            .superderivative(dotted, spinor);
    Superfunction inner =
        group(vector)
            .filter(group -> group.adjoint().isPresent())
            .map(
                group -> {
                  Expr g = dotted ? negate(group.coupling()) : group.coupling();
                  Superfunction commutator =
                      zero.withNewIndex(
                          b ->
                              zero.withNewIndex(
                                  c ->
                                      components(vector, List.of(b))
                                          .times(
                                              components(vector, List.of(c))
                                                  .superderivative(dotted, spinor))
                                          .scaled(
                                              times(
                                                  Exprs.I,
                                                  call(
                                                      group.structureConstant().orElseThrow(),
                                                      b,
                                                      c,
                                                      call.arg(2))))));
                  return plain.plus(commutator.scaled(g)).scaled(times(integer(-2), g));
                })
            .orElse(plain);
    // D·D = D^α D_α, and D-bar·D-bar = D-bar_α̇ D-bar^α̇.
    return zero.withNewIndex(
        a ->
            zero.withNewIndex(
                b ->
                    inner
                        .superderivative(!dotted, b)
                        .superderivative(!dotted, a)
                        .scaled(times(Rational.of(dotted ? 1 : -1, 4), call("Ueps", a, b)))));
  }

  FeynixException fault(Expr culprit, String message) {
    return new FeynixException(
        session.locate(symbol(culprit.name()), culprit).orElse(null), message);
  }
}
