package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.VertexService;

/** The mass matrices of a Lagrangian in the gauge bases of the model's mixings. */
final class MassMatrices {
  private final Session session;
  private final Model model;
  private final MassTerms terms;

  MassMatrices(Session session, VertexService vertices, Expr lagrangian) {
    this(session, new MassTerms(session, vertices, lagrangian));
  }

  private MassMatrices(Session session, MassTerms terms) {
    this.session = session;
    this.model = ModelService.current(session);
    this.terms = terms;
  }

  /** For bases of these fields: the matrices have the unknown rotations that lead to them. */
  MassMatrices after(List<Expr> fields) {
    Set<Mixing.Rotation> earlier = unknownSteps(fields).keySet();
    return earlier.isEmpty() ? this : new MassMatrices(session, terms.keeping(earlier));
  }

  static List<Expr> gaugeFields(Mixing mixing) {
    return mixing.rotations().stream().flatMap(rotation -> rotation.gaugeBasis().stream()).toList();
  }

  static Mixing find(Model model, String label) {
    return model.mixings().stream()
        .filter(mixing -> mixing.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new FeynixException(
                    "the model has no mixing \""
                        + label
                        + "\""
                        + Spelling.hint(
                            label, model.mixings().stream().map(Mixing::label).toList())));
  }

  /** The named mixings, or else those with an unknown matrix. */
  static List<Mixing> select(Model model, List<String> labels) {
    List<Mixing> chosen =
        labels.isEmpty()
            ? model.mixings().stream()
                .filter(mixing -> mixing.rotations().stream().anyMatch(Mixing.Rotation::isUnknown))
                .toList()
            : labels.stream().distinct().map(label -> find(model, label)).toList();
    if (chosen.isEmpty()) {
      throw new FeynixException(
          "the model declares no unknown mixing matrix in M$MixingsDescription");
    }
    return chosen;
  }

  List<BasisField> basis(List<Expr> fields) {
    return fields.stream().map(field -> BasisField.of(model, field)).toList();
  }

  /** M in L = rows† M columns. A bilinear that the product has twice shares its coefficient. */
  List<List<Expr>> between(List<BasisField> rows, List<BasisField> columns) {
    return entries(
        rows,
        columns,
        (row, column) ->
            row.commutesInBilinear()
                    && !row.equals(column)
                    && rows.contains(column)
                    && columns.contains(row)
                ? Rational.HALF
                : Rational.ONE);
  }

  /**
   * M in L = −rows† M columns, which has a factor ½ for real fields and the other sign for vectors.
   */
  private List<List<Expr>> masses(List<BasisField> rows, List<BasisField> columns) {
    return entries(
        rows,
        columns,
        (row, column) ->
            integer((row.commutesInBilinear() && row.equals(column) ? 2L : 1L) * row.massSign()));
  }

  private List<List<Expr>> entries(
      List<BasisField> rows,
      List<BasisField> columns,
      BiFunction<BasisField, BasisField, Expr> factor) {
    return rows.stream()
        .map(
            row ->
                columns.stream()
                    .map(
                        column ->
                            session.evaluate(
                                call(
                                    "Expand",
                                    times(
                                        factor.apply(row, column),
                                        terms.coefficient(row.bilinear(column), 2)))))
                    .toList())
        .toList();
  }

  /** One matrix, or the scalar and the pseudoscalar one. */
  List<Sector> of(Mixing mixing) {

    Mixing.Rotation first = mixing.rotations().get(0);
    Mixing.Rotation last = mixing.rotations().get(mixing.rotations().size() - 1);
    List<BasisField> fields = basis(first.gaugeBasis());
    return switch (mixing.kind()) {
      case BOSON -> List.of(bosons(mixing.label(), first, fields));
      case SCALAR_AND_PSEUDOSCALAR ->
          List.of(
              bosons(
                  mixing.label() + " (S)",
                  first,
                  fields.stream().map(field -> field.part(false)).toList()),
              bosons(
                  mixing.label() + " (PS)",
                  last,
                  fields.stream().map(field -> field.part(true)).toList()));
      case NEUTRAL_FERMION ->
          List.of(
              new Sector(
                  new MassMatrix(
                      mixing.label(),
                      MassMatrix.Kind.SYMMETRIC,
                      masses(fields, fields),
                      List.of(held(first, false)),
                      states(mixing.label(), first),
                      Map.of()),
                  fields,
                  fields,
                  terms,
                  model));
      case DIRAC -> List.of(fermions(mixing.label(), last, first));
      case CHARGED_WEYL -> List.of(fermions(mixing.label(), first, last));
    };
  }

  private Sector bosons(String label, Mixing.Rotation rotation, List<BasisField> fields) {
    Map<String, Expr> tadpoles = new LinkedHashMap<>();
    for (BasisField field : fields) {
      if (field.type().kind() != FieldKind.SCALAR
          || field.name().contains("_")
          || field.type().colour() > 1) {
        continue;
      }
      Expr slope = terms.coefficient(field.field(), 1);
      if (!slope.equals(Rational.ZERO)) tadpoles.put(field.name(), session.evaluate(negate(slope)));
    }
    MassMatrix matrix =
        new MassMatrix(
            label,
            MassMatrix.Kind.HERMITIAN,
            masses(fields, fields),
            List.of(held(rotation, false)),
            states(label, rotation),
            tadpoles);
    return new Sector(matrix, fields, fields, terms, model);
  }

  private Sector fermions(String label, Mixing.Rotation ofRows, Mixing.Rotation ofColumns) {
    List<BasisField> rows = basis(ofRows.gaugeBasis());
    List<BasisField> columns = basis(ofColumns.gaugeBasis());
    MassMatrix matrix =
        new MassMatrix(
            label,
            MassMatrix.Kind.GENERAL,
            masses(rows, columns),
            List.of(
                held(ofRows, rows.get(0).pairsWithoutConjugate(columns.get(0))),
                held(ofColumns, false)),
            states(label, ofColumns),
            Map.of());
    return new Sector(matrix, rows, columns, terms, model);
  }

  private MassMatrix.Rotation held(Mixing.Rotation rotation, boolean conjugate) {
    return rotation.isUnknown()
        ? new MassMatrix.Rotation(
            rotation.symbol().orElseThrow(),
            rotation.block().orElseThrow(),
            conjugate,
            rotation.inverse(),
            List.of())
        : new MassMatrix.Rotation(
            "",
            "",
            conjugate,
            rotation.inverse(),
            rotation.matrix().stream()
                .map(row -> row.stream().map(entry -> entry.replace(model::resolve)).toList())
                .toList());
  }

  private List<MassMatrix.State> states(String label, Mixing.Rotation rotation) {
    List<MassMatrix.State> states = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (BasisField field : basis(rotation.massBasis())) {
      List<Leg> particles = terms.particles(field);
      if (particles.stream().noneMatch(terms::has)) absent.add(field.name());
      Leg only = particles.size() == 1 ? particles.get(0) : null;
      states.add(
          only == null
              ? new MassMatrix.State(field.name(), 0, Rational.ZERO, true)
              : new MassMatrix.State(
                  only.particle().symbol(),
                  only.particle().pdg(),
                  only.particle().mass(),
                  only.field().isGoldstone()));
    }
    if (rotation.isUnknown() && !absent.isEmpty() && absent.size() < states.size()) {
      throw fault(
          label,
          "the Lagrangian has lost "
              + String.join(", ", absent)
              + ", so its mass matrix is incomplete; compute the spectrum in Feynman gauge");
    }
    return states;
  }

  /** The unknown rotations, other than phases, that lead to some fields, with their labels. */
  private Map<Mixing.Rotation, String> unknownSteps(List<Expr> fields) {
    Map<Mixing.Rotation, String> steps = new LinkedHashMap<>();
    Set<Expr> upstream = new HashSet<>(fields);
    for (int round = 0; round < model.mixings().size(); round++) {
      for (Mixing other : model.mixings()) {
        for (Mixing.Rotation earlier : other.rotations()) {
          if (Collections.disjoint(earlier.massBasis(), upstream)) continue;
          if (earlier.isUnknown() && earlier.matrix().size() > 1) steps.put(earlier, other.label());
          upstream.addAll(earlier.gaugeBasis());
        }
      }
    }
    return steps;
  }

  /** A diagonalisation fixes one rotation, and cannot tell how two steps share it. */
  void checkFirstStep(Mixing mixing) {
    Optional<String> earlier = unknownSteps(gaugeFields(mixing)).values().stream().findFirst();
    if (earlier.isPresent()) {
      throw fault(
          mixing.label(),
          "its gauge basis comes from the unknown matrix of \""
              + earlier.get()
              + "\"; of several steps, only one can be unknown. Join the two in one mixing, or"
              + " give one of them a Value");
    }
  }

  /** All that the diagonalisation of a sector needs. */
  MassMatrix complete(Mixing mixing, Sector sector) {
    MassMatrix matrix = sector.complete(message -> fault(mixing.label(), message));
    checkSolvable(mixing, matrix);
    if (Sector.rescales(model, matrix)) {
      FeynixException remark =
          fault(
              matrix.label(),
              "the kinetic terms are not canonical; the mixing matrix normalises them too, and so"
                  + " is not unitary");
      session.reporter().warn(remark.location().orElse(null), remark.getMessage());
    }
    return matrix;
  }

  /** Refuses a matrix whose eigensystem would not be the answer. */
  private void checkSolvable(Mixing mixing, MassMatrix matrix) {
    List<Expr> entries = matrix.entries().stream().flatMap(List::stream).toList();
    boolean vectorLike =
        mixing.kind() == Mixing.Kind.NEUTRAL_FERMION
            && !basis(mixing.rotations().get(0).gaugeBasis()).get(0).commutesInBilinear();
    if (vectorLike && !entries.stream().allMatch(entry -> model.vanishes(call("Im", entry)))) {
      throw fault(
          mixing.label(),
          "a complex Dirac mass matrix needs two rotations, a left-handed and a right-handed one");
    }
    Set<Expr> used = new HashSet<>();
    entries.forEach(entry -> collect(entry, used));
    matrix.kinetic().forEach(rows -> rows.forEach(row -> collect(plus(row), used)));
    for (Mixing.Rotation rotation :
        model.mixings().stream()
            .flatMap(other -> other.rotations().stream())
            .filter(Mixing.Rotation::isUnknown)
            .toList()) {
      String symbol = rotation.symbol().orElseThrow();
      if (used.stream().anyMatch(leaf -> leaf.is("R" + symbol) || leaf.is("I" + symbol))) {
        throw fault(
            mixing.label(),
            "its mass matrix has an internal parameter that depends on the unknown matrix "
                + symbol);
      }
    }
    for (MassMatrix.State state : matrix.states()) {
      if (!state.borrowed()
          && used.contains(state.mass())
          && Optional.ofNullable(model.variables().get(state.mass()))
              .filter(Variable::isInput)
              .isPresent()) {
        session
            .reporter()
            .warn(
                null,
                "the mass matrix \""
                    + matrix.label()
                    + "\" depends on "
                    + state.mass()
                    + ", which its eigenvalue will replace");
      }
    }
  }

  private void collect(Expr formula, Set<Expr> used) {
    for (Expr leaf : Formulas.leaves(formula)) {
      Variable variable = model.variables().get(leaf);
      if (used.add(leaf) && variable != null && !variable.isInput()) {
        collect(variable.value(), used);
      }
    }
  }

  private FeynixException fault(String label, String message) {
    Expr mix = call("Mix", new Text(label.replaceFirst(" \\(P?S\\)$", "")));
    return new FeynixException(
        session.locate(mix, mix).orElse(null), "Mix[\"" + label + "\"]: " + message);
  }
}
