package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;

/** A mass matrix with its gauge bases, and the other quadratic terms that these fields have. */
final class Sector {
  /** The deviation from canonical kinetic terms that rounded inputs may cause. */
  private static final double SLIGHT = 1e-5;

  private final MassMatrix matrix;
  private final List<BasisField> rows;
  private final List<BasisField> columns;
  private final MassTerms terms;
  private final Model model;
  private final List<Expr> bilinears = new ArrayList<>();
  private final Set<String> assumed = new LinkedHashSet<>();

  Sector(
      MassMatrix matrix,
      List<BasisField> rows,
      List<BasisField> columns,
      MassTerms terms,
      Model model) {
    this.matrix = matrix;
    this.rows = rows;
    this.columns = columns;
    this.terms = terms;
    this.model = model;
  }

  /** The mass terms alone. */
  MassMatrix matrix() {
    return matrix;
  }

  /** The fields that {@link #complete} has taken as canonical without seeing their terms. */
  Set<String> assumed() {
    return assumed;
  }

  /** The matrix with the kinetic terms, and with the terms that it has no place for. */
  MassMatrix complete(Function<String, FeynixException> fault) {
    rows.forEach(row -> columns.forEach(column -> bilinears.add(row.bilinear(column))));
    List<List<List<Expr>>> kinetic = new ArrayList<>();
    if (!hasCanonicalForm()) {
      columns.forEach(field -> assumed.add(field.name()));
    } else {
      if (matrix.kind() == MassMatrix.Kind.GENERAL) {
        kinetic.add(kinetic(rows, true, matrix.rotations().get(0).conjugate()));
      }
      kinetic.add(kinetic(columns, false, false));
      if (matrix.kind() == MassMatrix.Kind.SYMMETRIC && !columns.get(0).commutesInBilinear()) {
        checkVectorLike(kinetic.get(0), fault);
      }
    }
    boolean canonical = kinetic.stream().allMatch(one -> deviations(one).allMatch(model::vanishes));
    return new MassMatrix(
        matrix.label(),
        matrix.kind(),
        matrix.entries(),
        matrix.rotations(),
        matrix.states(),
        matrix.tadpoles(),
        canonical ? List.of() : List.copyOf(kinetic),
        neglected());
  }

  /** Whether the rotation of a complete matrix is not unitary at the present inputs. */
  static boolean rescales(Model model, MassMatrix matrix) {
    return matrix.kinetic().stream()
        .flatMap(Sector::deviations)
        .anyMatch(deviation -> model.value(deviation).abs() > SLIGHT);
  }

  private static Stream<Expr> deviations(List<List<Expr>> kinetic) {
    int size = kinetic.size();
    return IntStream.range(0, size * size)
        .mapToObj(
            at ->
                plus(
                    kinetic.get(at / size).get(at % size),
                    integer(at / size == at % size ? -1 : 0)));
  }

  /** The phase of an antighost is free, and the manual has no convention for spins above 1. */
  private boolean hasCanonicalForm() {
    FieldKind kind = columns.get(0).type().kind();
    return kind != FieldKind.GHOST && kind.twiceSpin() <= 2;
  }

  /** A field without a kinetic term is canonical: mass terms are often given by themselves. */
  private List<List<Expr>> kinetic(List<BasisField> basis, boolean right, boolean transposed) {
    List<List<Expr>> entries = new ArrayList<>();
    for (BasisField row : basis) {
      List<Expr> line = new ArrayList<>();
      for (BasisField column : basis) {
        Expr bilinear = transposed ? column.kinetic(row, right) : row.kinetic(column, right);
        bilinears.add(bilinear);
        boolean diagonal = row.equals(column);
        long factor =
            row.type().kind().hasSpinorIndex()
                ? 1
                : -row.massSign() * (diagonal && row.real() ? 2L : 1L);
        Expr entry = times(integer(factor), terms.coefficient(bilinear, 2));
        boolean absent = model.vanishes(entry);
        if (absent && diagonal) assumed.add(row.name());
        line.add(absent ? integer(diagonal ? 1 : 0) : entry);
      }
      entries.add(List.copyOf(line));
    }
    return List.copyOf(entries);
  }

  /** One real rotation for both chiralities must make both of them canonical. */
  private void checkVectorLike(List<List<Expr>> left, Function<String, FeynixException> fault) {
    List<List<Expr>> right = kinetic(columns, true, false);
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < left.size(); j++) {
        Expr entry = left.get(i).get(j);
        if (!model.vanishes(plus(entry, negate(right.get(i).get(j))))
            || !model.vanishes(call("Im", entry))) {
          throw fault.apply(
              "kinetic terms that are complex, or differ between the chiralities, need two"
                  + " rotations, a left-handed and a right-handed one");
        }
      }
    }
  }

  /** The mixing of a vector with a scalar is left to gauge fixing. */
  private List<MassMatrix.Neglected> neglected() {
    Set<Leg> own = new HashSet<>();
    Set<FermionChain.Projector> sides = new HashSet<>();
    for (Expr bilinear : bilinears) {
      for (MassTerms.Key key : terms.directions(bilinear).keySet()) {
        key.legs().forEach(leg -> own.addAll(List.of(leg, leg.conjugate())));
        if (key.momenta() == 0) sides.add(key.projector());
      }
    }
    FieldKind kind = columns.get(0).type().kind();
    int kineticOrder = kind.hasSpinorIndex() ? 1 : 2;
    List<MassMatrix.Neglected> all = new ArrayList<>();
    terms
        .without(bilinears)
        .forEach(
            (key, rest) -> {
              List<Leg> legs = key.legs();
              if (legs.size() != 2
                  || legs.stream().noneMatch(own::contains)
                  || legs.get(0).field().kind() != legs.get(1).field().kind()) {
                return;
              }
              // The mass terms of the other chirality are the conjugates.
              boolean counts =
                  key.momenta() == 0 ? sides.contains(key.projector()) : hasCanonicalForm();
              if (!counts || model.vanishes(rest)) return;
              all.add(
                  new MassMatrix.Neglected(
                      describe(key, own, kineticOrder), rest, 1 - key.momenta() / kineticOrder));
            });
    return all.stream().distinct().toList();
  }

  private static String describe(MassTerms.Key key, Set<Leg> own, int kineticOrder) {
    String kind =
        key.momenta() == 0 ? "mass" : key.momenta() == kineticOrder ? "kinetic" : "derivative";
    Optional<Leg> outsider = key.legs().stream().filter(leg -> !own.contains(leg)).findFirst();
    return outsider
        .map(
            leg ->
                "the "
                    + kind
                    + " mixing with "
                    + leg.particle().symbol()
                    + ", which is not in the mass basis,")
        .orElse(
            "a "
                + kind
                + " term "
                + key.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "))
                + ", which this kind of mixing has no place for,");
  }
}
