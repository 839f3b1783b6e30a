package org.feynix.rge.internal.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;
import org.feynix.rge.internal.theory.GeneralTheory;
import org.feynix.rge.internal.theory.Key;
import org.feynix.rge.internal.theory.States;
import org.feynix.rge.internal.theory.Tensor;

/** The unbroken theory of a Lagrangian, in the form that {@link GeneralTheory} has. */
public final class Theory {
  private static final int[] NONE = {};

  private final Ring ring = new Ring();
  private final Values values;
  private final Multiplets multiplets;
  private final States states;
  private final Coefficients terms;
  private final GaugeSector gauge;
  private final GeneralTheory.Action action;

  /** The states that have a kinetic term, with it. */
  private final Map<Integer, Source> propagating = new HashMap<>();

  /** Reads a Lagrangian. It is a fault if it is not of that form. */
  public static Theory read(Session session, LagrangianService service, Expr lagrangian) {
    List<Part> parts = service.parts(session, lagrangian);
    GaugeBasis basis = service.inGaugeBasis(session, parts, GaugeBasis.class);
    Admission admitted = new Admission(session, basis, parts);
    Values values = new Values(ModelService.current(session));
    // Flavours that differ in their charges or kinetic terms cannot be the index of a matrix.
    Set<FieldClass> unfolded = new HashSet<>();
    while (true) {
      Multiplets multiplets =
          new Multiplets(values.model(), basis, admitted.fields().keySet(), unfolded);
      Coefficients terms = new Coefficients(admitted, multiplets, values);
      Set<FieldClass> uneven = uneven(terms.fermionCharges, multiplets);
      uneven.addAll(uneven(terms.kinetic, multiplets));
      if (!unfolded.addAll(uneven)) return new Theory(session, basis, admitted, multiplets, terms);
    }
  }

  private static Set<FieldClass> uneven(Entries entries, Multiplets multiplets) {
    Set<FieldClass> uneven = new HashSet<>();
    entries
        .matrices()
        .forEach(
            (key, matrix) -> {
              int rows = multiplets.states().get(key.slots()[0]).flavours();
              for (int i = 0; i < matrix.size(); i++) {
                if (matrix.size() != rows * rows
                    || !matrix.get(i).equals(i % (rows + 1) == 0 ? matrix.get(0) : Scalar.ZERO)) {
                  uneven.add(multiplets.classOf(key.slots()[0]));
                  uneven.add(multiplets.classOf(key.slots()[1]));
                }
              }
            });
    return uneven;
  }

  private Theory(
      Session session,
      GaugeBasis basis,
      Admission admitted,
      Multiplets multiplets,
      Coefficients terms) {
    this.values = new Values(ModelService.current(session));
    this.multiplets = multiplets;
    this.states = multiplets.states();
    this.terms = terms;
    this.gauge =
        new GaugeSector(session, basis, ring, admitted.fields().keySet(), multiplets, terms);
    checkKineticTerms();
    for (Entries entries :
        List.of(terms.mass, terms.potential, terms.fermionCharges, terms.scalarCharges)) {
      checkPropagation(entries);
    }
    checkHermiticity(terms.mass);
    checkHermiticity(terms.potential);
    checkElectricCharges(admitted.fields());
    Tensor.Builder scalars = new Tensor.Builder(ring);
    for (int state : new TreeSet<>(propagating.keySet())) {
      if (multiplets.classOf(state).kind() != FieldKind.SCALAR) continue;
      scalars.at(Key.of(new int[] {states.conjugate(state)}, state)).add(ring.number(1));
    }
    this.action =
        new GeneralTheory.Action(
            scalars.build(),
            gauge.structure(),
            gauge.generators(terms.scalarCharges, 0),
            gauge.generators(terms.fermionCharges, 2));
    checkGenerators(action.onScalars(), terms.scalarCharges, 1);
    checkGenerators(action.onFermions(), terms.fermionCharges, 0);
  }

  public Ring ring() {
    return ring;
  }

  public States states() {
    return states;
  }

  public Values values() {
    return values;
  }

  public GaugeSector gauge() {
    return gauge;
  }

  public GeneralTheory.Action action() {
    return action;
  }

  /** The flavour matrices in M and its conjugate, row by row. */
  public Map<Key, List<Scalar>> mass() {
    return terms.mass.matrices();
  }

  /**
   * The coefficients in V, each as a list of one. Where only their values make V real, as for the
   * entries of a Hermitian matrix, they are averaged with their partners.
   */
  public Map<Key, List<Scalar>> potential() {
    Map<Key, List<Scalar>> written = terms.potential.matrices();
    Map<Key, List<Scalar>> real = new LinkedHashMap<>();
    written.forEach(
        (key, value) -> {
          Scalar partner = written.getOrDefault(states.conjugate(key), value).get(0).conjugate();
          real.put(key, List.of(value.get(0).plus(partner).times(Rational.HALF)));
        });
    return real;
  }

  private void checkKineticTerms() {
    terms
        .kinetic
        .matrices()
        .forEach(
            (key, matrix) -> {
              int[] pair = key.slots();
              Source source = terms.kinetic.source(key);
              if (pair[0] != states.conjugate(pair[1])) {
                if (isAbelian(pair[0]) && isAbelian(pair[1])) return;
                throw source.fault("mixes the kinetic terms of different fields");
              }
              Scalar found = values.expanded(matrix.get(0), leaf -> true);
              if (!found.equals(Scalar.ONE)) {
                throw source.fault("is " + found + " times a canonical kinetic term");
              }
              for (int state : pair) propagating.put(state, source);
            });
  }

  private boolean isAbelian(int state) {
    return multiplets.classOf(state).kind() == FieldKind.VECTOR && gauge.groupOf(state).isAbelian();
  }

  private void checkPropagation(Entries entries) {
    for (Key key : entries.matrices().keySet()) {
      for (int[] some : List.of(key.fields(), key.slots())) {
        for (int state : some) {
          if (propagating.containsKey(state)) continue;
          throw entries
              .source(key)
              .fault("has " + states.get(state).name() + ", which has no kinetic term");
        }
      }
    }
  }

  private void checkHermiticity(Entries entries) {
    Map<Key, List<Scalar>> matrices = entries.matrices();
    matrices.forEach(
        (key, matrix) -> {
          List<Scalar> partner = matrices.get(states.conjugate(key));
          for (int i = 0; i < matrix.size(); i++) {
            if (partner == null
                ? !values.vanishes(matrix.get(i))
                : !values.agree(matrix.get(i).conjugate(), partner.get(i))) {
              throw entries.source(key).fault("lacks its Hermitian conjugate");
            }
          }
        });
  }

  /** A charged field that no abelian or broken group acts on was meant to couple to the photon. */
  private void checkElectricCharges(Map<FieldClass, Source> fields) {
    if (gauge.groups().stream().allMatch(group -> multiplets.classOf(group.first()).physical())) {
      return;
    }
    Predicate<Integer> broken = boson -> isAbelian(boson) || !multiplets.classOf(boson).physical();
    Set<FieldClass> coupled = new HashSet<>();
    for (Key key : terms.scalarCharges.matrices().keySet()) {
      if (broken.test(key.slots()[0])) coupled.add(multiplets.classOf(key.slots()[1]));
    }
    for (Key key : terms.fermionCharges.matrices().keySet()) {
      if (broken.test(key.slots()[2])) coupled.add(multiplets.classOf(key.slots()[1]));
    }
    fields.forEach(
        (field, kinetic) -> {
          Expr charge = field.quantumNumbers().getOrDefault("Q", Rational.ZERO);
          if (field.kind() == FieldKind.VECTOR
              || coupled.contains(field)
              || charge.intValue().orElse(1) == 0) {
            return;
          }
          throw kinetic.fault(
              "has "
                  + field.name()
                  + ", which has Q = "
                  + charge
                  + " but no electroweak gauge coupling; declare its hypercharge");
        });
  }

  /** Generators are imaginary and antisymmetric; their row stands in the slot {@code row}. */
  private void checkGenerators(Tensor generators, Entries entries, int row) {
    generators
        .entries()
        .forEach(
            (key, value) -> {
              int[] slots = key.slots();
              slots[row] = key.slots()[row + 1];
              slots[row + 1] = key.slots()[row];
              if (!value.negate().equals(generators.entries().get(Key.of(NONE, slots)))
                  || !value
                      .conjugate()
                      .negate()
                      .equals(generators.entries().get(states.conjugate(key)))) {
                throw entries.source(key).fault("is not that of a covariant derivative");
              }
            });
  }

  /** Refuses the theory unless it is gauge invariant with the couplings that it has been given. */
  public void checkInvariance(GeneralTheory general) {
    for (Tensor commutator : general.commutators()) {
      for (Key key : commutator.entries().keySet()) {
        throw kineticTerm(key.slots()[0])
            .fault(
                "has a field on which the generators of "
                    + gauge.groupOf(key.slots()[3]).declared().name()
                    + " do not act as a representation");
      }
    }
    Map<Key, Polynomial> expected = general.bosonMasses().entries();
    Map<Key, Polynomial> written = gauge.bosonMasses().entries();
    for (Key key : Stream.concat(written.keySet().stream(), expected.keySet().stream()).toList()) {
      if (Objects.equals(written.get(key), expected.get(key))) continue;
      throw written.containsKey(key)
          ? terms.bosonMasses.source(key).fault("is not that of a covariant derivative")
          : kineticTerm(key.fields()[0]).fault("comes without the term with two gauge bosons");
    }
    for (Tensor variation : general.variations()) {
      for (Key key : variation.entries().keySet()) throw violation(key);
    }
  }

  private Source kineticTerm(int state) {
    return Objects.requireNonNull(propagating.get(state));
  }

  private FeynixException violation(Key change) {
    int[] slots = change.slots();
    Key fields = Key.of(change.fields(), Arrays.copyOf(slots, slots.length - 1));
    Entries entries = slots.length > 1 ? terms.mass : terms.potential;
    return entries
        .find(key -> content(key).equals(content(fields)))
        .or(() -> entries.find(key -> true))
        .orElseThrow()
        .fault(
            "is not invariant under "
                + gauge.groupOf(slots[slots.length - 1]).declared().name()
                + Admission.MULTIPLETS);
  }

  /** Whether a term of left-handed states is by custom the conjugate of a term ψ̄_L y ψ_R. */
  public boolean isWrittenAsConjugate(Key key) {
    return Arrays.stream(key.slots()).anyMatch(multiplets::isWrittenRightHanded);
  }

  /** The multiplets of the fermions, and those of the scalars. */
  public Key content(Key key) {
    IntUnaryOperator multiplet = state -> states.get(state).multiplet();
    return Key.of(
        Arrays.stream(key.fields()).map(multiplet).toArray(),
        Arrays.stream(key.slots()).map(multiplet).toArray());
  }
}
