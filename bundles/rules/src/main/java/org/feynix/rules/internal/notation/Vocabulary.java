package org.feynix.rules.internal.notation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.GroupTensor;
import org.feynix.algebra.term.GroupTensor.Role;
import org.feynix.algebra.term.Symmetry;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.jspecify.annotations.Nullable;

/** What the names in a Lagrangian mean in one model. Without a model they mean nothing yet. */
public final class Vocabulary {
  /** For each Dirac matrix, the numbers of arguments with which it has no spinor indices. */
  private static final Map<String, Set<Integer>> DIRAC =
      Map.of("Ga", Set.of(1), "ProjP", Set.of(0, 1), "ProjM", Set.of(0, 1), "Sig", Set.of(2));

  private static final Set<String> INVARIANT =
      Set.of("ME", "IndexDelta", "KroneckerDelta", "Eps", "K3", "K3bar");

  /** The coordinate of superspace and the parameters of its transformations. */
  private static final List<String> GRASSMANN_CONSTANTS =
      Stream.concat(Stream.of("theta"), IntStream.range(0, 10).mapToObj(i -> "eps" + i)).toList();

  private final @Nullable Model model;
  private final Map<String, Field> fields = new HashMap<>();
  private final Map<String, GroupTensor> tensors = new HashMap<>();

  /** A field with the indices that are written on it. */
  public record Occurrence(Field field, List<Expr> indices) {}

  private Vocabulary(@Nullable Model model) {
    this.model = model;
    if (model == null) return;
    for (FieldClass type : model.classes().values()) {
      declare(type.name(), new Field(type, 0, false, false));
      for (int i = 0; i < type.members().size(); i++) {
        declare(
            type.members().get(i).symbol(),
            new Field(type, type.flavourSlot() < 0 ? 0 : i + 1, false, false));
      }
    }
    for (String name : model.superfields().isEmpty() ? List.<String>of() : GRASSMANN_CONSTANTS) {
      Particle only =
          new Particle(name, name, name + "bar", 0, Rational.ZERO, Rational.ZERO, name, name);
      if (!model.parameters().containsKey(name)) {
        declare(
            name,
            new Field(
                new FieldClass(
                    name,
                    FieldKind.WEYL,
                    false,
                    false,
                    List.of(IndexType.SPIN_LEFT),
                    -1,
                    List.of(only),
                    Map.of(),
                    Map.of()),
                0,
                false,
                false));
      }
    }
    for (GaugeGroup group : model.gaugeGroups()) {
      group.adjoint().ifPresent(adjoint -> declare(group, adjoint));
    }
    IndexType gluon =
        model.indexTypes().getOrDefault("Gluon", new IndexType("Gluon", 8, false, "a"));
    IndexType triplet =
        model.indexTypes().getOrDefault("Colour", new IndexType("Colour", 3, false, "i"));
    IndexType sextet =
        model.indexTypes().getOrDefault("Sextet", new IndexType("Sextet", 6, false, "u"));
    declare("T", Role.GENERATOR, Kind.T, gluon, triplet, triplet);
    declare("T6", Role.GENERATOR, Kind.T6, gluon, sextet, sextet);
    declare("f", Role.ANTISYMMETRIC, Kind.F, gluon, gluon, gluon);
    declare("dSUN", Role.SYMMETRIC, Kind.D, gluon, gluon, gluon);
    declare("K6", Role.CLEBSCH_GORDAN, Kind.K6, sextet, triplet, triplet);
    declare("K6bar", Role.CLEBSCH_GORDAN, Kind.K6BAR, sextet, triplet, triplet);
  }

  /** The vocabulary of the session's present model. */
  @SuppressWarnings("ReferenceEquality") // A changed model is a new object.
  public static Vocabulary of(Session session) {
    Model current = ModelService.find(session).orElse(null);
    Vocabulary vocabulary = session.state(Vocabulary.class).orElse(null);
    if (vocabulary == null || vocabulary.model != current) {
      vocabulary = new Vocabulary(current);
      session.setState(Vocabulary.class, vocabulary);
    }
    return vocabulary;
  }

  private void declare(String name, Field field) {
    fields.putIfAbsent(name, field);
    if (field.conjugate().bar()) {
      fields.putIfAbsent(field.type().conjugateName(name), field.conjugate());
    }
  }

  private void declare(GaugeGroup group, IndexType adjoint) {
    boolean qcd = adjoint.colour() == 8;
    group
        .generators()
        .forEach(
            (index, name) ->
                declare(
                    name,
                    Role.GENERATOR,
                    !qcd
                        ? null
                        : index.colour() == 3 ? Kind.T : index.colour() == 6 ? Kind.T6 : null,
                    adjoint,
                    index,
                    index));
    group
        .structureConstant()
        .filter(name -> !name.equals("Eps"))
        .ifPresent(
            name ->
                declare(name, Role.ANTISYMMETRIC, qcd ? Kind.F : null, adjoint, adjoint, adjoint));
    group
        .symmetricTensor()
        .ifPresent(
            name -> declare(name, Role.SYMMETRIC, qcd ? Kind.D : null, adjoint, adjoint, adjoint));
  }

  private void declare(String name, Role role, @Nullable Kind colour, IndexType... indices) {
    Symmetry symmetry =
        switch (role) {
          case GENERATOR -> Symmetry.NONE;
          case CLEBSCH_GORDAN -> Symmetry.symmetric(1);
          case SYMMETRIC -> Symmetry.symmetric(0);
          case ANTISYMMETRIC -> Symmetry.antisymmetric(0);
        };
    tensors.putIfAbsent(
        name, new GroupTensor(name, role, List.of(indices), symmetry, Optional.ofNullable(colour)));
  }

  public boolean hasModel() {
    return model != null;
  }

  public List<GaugeGroup> gaugeGroups() {
    return model == null ? List.of() : model.gaugeGroups();
  }

  /** Every name that means something, for suggesting spellings. */
  public Set<String> names() {
    Set<String> names = new HashSet<>(fields.keySet());
    names.addAll(tensors.keySet());
    names.addAll(DIRAC.keySet());
    names.addAll(INVARIANT);
    names.addAll(List.of("del", "DC", "FS", "HC", "CC"));
    if (model != null) names.addAll(model.parameters().keySet());
    return names;
  }

  /** The field that this expression is, if it is one. */
  public Optional<Occurrence> field(Expr expression) {
    if (expression.is("CC", 1)) {
      return field(expression.arg(0))
          .map(inner -> new Occurrence(inner.field().chargeConjugated(), inner.indices()));
    }
    Field field = fields.get(expression.name());
    // A scalar named T or f does not hide the colour tensor.
    if (field == null
        || (field.indices().isEmpty()
            && !expression.args().isEmpty()
            && tensors.containsKey(expression.name()))) {
      return Optional.empty();
    }
    return Optional.of(new Occurrence(field, expression.args()));
  }

  /** Whether a field occurs anywhere but as an index. */
  public boolean hasField(Expr expression) {
    if (field(expression).isPresent()) return true;
    if (!(expression instanceof Call call) || call.is("Index") || isTensor(call)) return false;
    for (int i = 0; i < call.size(); i++) {
      if (hasField(call.arg(i))) return true;
    }
    return false;
  }

  /** The parameter that this symbol is, or that this call is a component of. */
  public Optional<Parameter> parameter(Expr expression) {
    if (model == null || fields.containsKey(expression.name())) return Optional.empty();
    return Optional.ofNullable(model.parameters().get(expression.name()))
        .filter(parameter -> expression.args().isEmpty() || !parameter.indices().isEmpty());
  }

  public Optional<GroupTensor> groupTensor(Expr expression) {
    boolean fits = expression.args().size() == 1 || expression.args().size() == 3;
    return fits && parameter(expression).isEmpty() && field(expression).isEmpty()
        ? groupTensor(expression.headName())
        : Optional.empty();
  }

  public Optional<GroupTensor> groupTensor(String name) {
    return Optional.ofNullable(tensors.get(name));
  }

  public static boolean namesDiracMatrix(String name) {
    return DIRAC.containsKey(name);
  }

  public static boolean isDirac(Expr expression) {
    Set<Integer> bare = DIRAC.get(expression.name());
    return bare != null
        && (bare.contains(expression.args().size()) || bare.contains(expression.args().size() - 2));
  }

  /** Whether a Dirac matrix is written with its two spinor indices. */
  public static boolean hasSpinorIndices(Expr dirac) {
    return !DIRAC.getOrDefault(dirac.name(), Set.of()).contains(dirac.args().size());
  }

  /** Whether this is a tensor of two-component spinors. */
  public boolean isWeylTensor(Expr expression) {
    boolean shaped =
        expression.is("Ueps", 2)
            || expression.is("Deps", 2)
            || ((expression.is("si") || expression.is("sibar"))
                && expression.args().size() % 2 == 1
                && expression.args().size() < 4);
    return shaped && field(expression).isEmpty() && parameter(expression).isEmpty();
  }

  /** Whether this field is a constant spinor, which no derivative acts on. */
  public boolean isGrassmannConstant(Field field) {
    return model != null && !model.classes().containsKey(field.type().name());
  }

  /** Whether this is a real tensor that every model knows. */
  public static boolean isInvariant(Expr expression) {
    return INVARIANT.contains(expression.headName());
  }

  private boolean isTensor(Expr expression) {
    return isDirac(expression)
        || isInvariant(expression)
        || isWeylTensor(expression)
        || expression.is("PauliSigma")
        || parameter(expression).isPresent()
        || groupTensor(expression).isPresent();
  }

  /** Whether this is known not to depend on space and time. */
  public boolean isConstant(Expr expression) {
    if (Formulas.isOperation(expression) || expression.is("HC", 1)) {
      return expression.args().stream().allMatch(this::isConstant);
    }
    return model != null
        && (isTensor(expression)
            || model.formFactors().containsKey(expression)
            || (field(expression).isEmpty() && isComponent(model, expression)));
  }

  private static boolean isComponent(Model model, Expr expression) {
    return model.undefined().containsKey(expression) || model.resolve(expression).isPresent();
  }
}
