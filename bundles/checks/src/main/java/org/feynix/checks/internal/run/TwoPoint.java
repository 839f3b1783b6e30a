package org.feynix.checks.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * A vertex of two legs, as i (Z p² − m²) for scalars, ghosts and transverse vectors, and as i (Z p̸
 * − m) for fermions. Taking it from the vertex makes total derivatives drop out.
 *
 * @param kinetic Z; for fermions that of the left-handed and of the right-handed part
 * @param mass m², or m for the two chiralities
 * @param mixing the coefficient of p·ε, between a vector and a scalar
 */
public record TwoPoint(Vertex vertex, List<Scalar> kinetic, List<Scalar> mass, Scalar mixing) {
  /** The manual has no convention for the spins 3/2 and 2. */
  static boolean isCovered(Vertex vertex) {
    return vertex.legs().size() == 2
        && vertex.legs().stream().allMatch(leg -> isCovered(leg.field()));
  }

  static boolean isCovered(FieldClass field) {
    return field.physical() && field.kind().twiceSpin() <= 2 && !field.kind().isWeyl();
  }

  static TwoPoint of(Vertex vertex) {
    FieldKind kind = vertex.legs().get(0).field().kind();
    if (kind != vertex.legs().get(1).field().kind()) {
      return new TwoPoint(vertex, List.of(), List.of(), part(vertex, 1, new Frame(0, 0, 0)));
    }
    if (kind == FieldKind.FERMION) {
      return new TwoPoint(
          vertex,
          List.of(part(vertex, 1, new Frame(0, 2, 0)), part(vertex, 1, new Frame(0, 0, 2))),
          List.of(
              part(vertex, 0, new Frame(0, 0, 0)).negate(),
              part(vertex, 0, new Frame(0, 2, 2)).negate()),
          Scalar.ZERO);
    }
    Frame transverse = new Frame(1, 0, 0);
    return new TwoPoint(
        vertex,
        List.of(part(vertex, 2, transverse)),
        List.of(part(vertex, 0, transverse).negate()),
        Scalar.ZERO);
  }

  /** The terms with so many momenta, divided by i. */
  public static Scalar part(Vertex vertex, int momenta, LorentzStructure.Wavefunctions frame) {
    List<List<Scalar>> colours =
        vertex.legs().stream().map(leg -> unit(0, leg.field().colour())).toList();
    return Scalar.sum(
            vertex.terms().stream()
                .filter(term -> term.lorentz().momenta() == momenta)
                .map(
                    term ->
                        term.coupling()
                            .times(term.lorentz().contract(frame))
                            .times(term.colour().contract(colours)))
                .toList())
        .times(Scalar.I.negate());
  }

  public static List<Scalar> unit(int position, int size) {
    return IntStream.range(0, size)
        .mapToObj(i -> i == position ? Scalar.ONE : Scalar.ZERO)
        .toList();
  }

  /** The second leg comes in at rest with p² = 1; the wave functions are unit vectors. */
  private record Frame(int polarisation, int rowSpinor, int columnSpinor)
      implements LorentzStructure.Wavefunctions {
    @Override
    public List<Scalar> vector(LorentzIndex index) {
      if (index.kind() != LorentzIndex.Kind.MOMENTUM) return unit(polarisation, 4);
      return index.number() == 2 ? unit(0, 4) : unit(0, 4).stream().map(Scalar::negate).toList();
    }

    @Override
    public List<Scalar> column(int leg) {
      return unit(columnSpinor, 4);
    }

    @Override
    public List<Scalar> row(int leg) {
      return unit(rowSpinor, 4);
    }
  }

  public Leg first() {
    return vertex.legs().get(0);
  }

  public Leg second() {
    return vertex.legs().get(1);
  }

  public boolean isDiagonal() {
    return first().conjugate().equals(second());
  }

  public boolean isFermion() {
    return first().field().kind() == FieldKind.FERMION;
  }

  public boolean isGhost() {
    return first().field().kind() == FieldKind.GHOST;
  }

  /** The two particles, whichever of them are antiparticles. */
  public Set<String> particles() {
    return new TreeSet<>(List.of(first().particle().symbol(), second().particle().symbol()));
  }

  /** The diagonal entry of a leg's particle. */
  public static Optional<TwoPoint> find(List<TwoPoint> all, Leg leg) {
    return all.stream()
        .filter(
            entry ->
                entry.first().member() == leg.member()
                    && entry.first().field().name().equals(leg.field().name())
                    && entry.isDiagonal())
        .findFirst();
  }

  /** A leg for each particle that has a convention. */
  public static List<Leg> particles(Model model) {
    return model.classes().values().stream()
        .filter(TwoPoint::isCovered)
        .flatMap(field -> Leg.membersOf(field).stream())
        .toList();
  }

  /** The vertex with only its terms that have momenta, or only those that have none. */
  public Vertex only(boolean derivatives) {
    return new Vertex(
        vertex.legs(),
        vertex.terms().stream()
            .filter(term -> (term.lorentz().momenta() > 0) == derivatives)
            .toList());
  }
}
