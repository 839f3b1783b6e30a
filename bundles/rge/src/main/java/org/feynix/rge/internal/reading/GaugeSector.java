package org.feynix.rge.internal.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;
import org.feynix.rge.internal.theory.Key;
import org.feynix.rge.internal.theory.Tensor;

/** The gauge groups that a Lagrangian uses, and how they act on its fields. */
public final class GaugeSector {
  private static final int[] NONE = {};

  /** A group with the states of its bosons, from {@code first} on. */
  public record Group(GaugeGroup declared, Scalar coupling, int first, int size) {
    public boolean isAbelian() {
      return declared.adjoint().isEmpty();
    }
  }

  private final Session session;
  private final GaugeBasis basis;
  private final Values values;
  private final Ring ring;
  private final Coefficients terms;
  private final List<Group> groups = new ArrayList<>();
  private final Set<Expr> charges = new LinkedHashSet<>();

  GaugeSector(
      Session session,
      GaugeBasis basis,
      Ring ring,
      Set<FieldClass> fields,
      Multiplets multiplets,
      Coefficients terms) {
    this.session = session;
    this.basis = basis;
    this.values = new Values(ModelService.current(session));
    this.ring = ring;
    this.terms = terms;
    for (GaugeGroup group : values.model().gaugeGroups()) {
      FieldClass boson = values.model().classes().get(group.boson());
      if (boson == null || !fields.contains(boson)) {
        session.reporter().note("The Lagrangian does not use the gauge group " + group.name());
        continue;
      }
      Scalar coupling = basis.read(group.coupling()).scalar().orElse(Scalar.ZERO);
      if (coupling.terms().size() != 1 || !boson.selfConjugate()) {
        throw new FeynixException(
            "the group " + group.name() + " needs a real boson and a product as its coupling");
      }
      groups.add(
          new Group(
              group,
              coupling,
              multiplets.first(boson),
              group.adjoint().map(IndexType::size).orElse(1)));
    }
  }

  public List<Group> groups() {
    return groups;
  }

  /** The parameters that stand in charges. */
  public Set<Expr> charges() {
    return charges;
  }

  /** The κ in −κ/2 F F′ for two abelian groups. */
  public Scalar mixing(Group a, Group b) {
    return terms
        .kinetic
        .matrices()
        .getOrDefault(Key.of(NONE, a.first(), b.first()), List.of(Scalar.ZERO))
        .get(0);
  }

  Group groupOf(int boson) {
    return groups.stream()
        .filter(group -> boson >= group.first() && boson < group.first() + group.size())
        .findFirst()
        .orElseThrow();
  }

  /** The generators, from coefficients that have the boson in a given slot. */
  Tensor generators(Entries entries, int slot) {
    Tensor.Builder generators = new Tensor.Builder(ring);
    entries
        .matrices()
        .forEach(
            (key, matrix) -> {
              Group group = groupOf(key.slots()[slot]);
              Polynomial charge = stripped(matrix.get(0), group.coupling(), entries.source(key));
              if (!group.isAbelian() && !charge.isNumber()) throw foreign(entries.source(key));
              generators.at(key).add(charge);
            });
    return generators.build();
  }

  /** The coefficients of ½ A·A without the gauge couplings. */
  Tensor bosonMasses() {
    Tensor.Builder masses = new Tensor.Builder(ring);
    terms
        .bosonMasses
        .matrices()
        .forEach(
            (key, matrix) -> {
              Source source = terms.bosonMasses.source(key);
              if (key.fields().length < 2) {
                throw source.fault("gives a gauge boson a mass" + Admission.MULTIPLETS);
              }
              Scalar couplings =
                  groupOf(key.slots()[0]).coupling().times(groupOf(key.slots()[1]).coupling());
              masses.at(key).add(stripped(matrix.get(0), couplings, source));
            });
    return masses.build();
  }

  private Polynomial stripped(Scalar coefficient, Scalar couplings, Source source) {
    Scalar charge = coefficient.times(couplings.pow(-1));
    // A coupling that is written as its definition, such as ee/sw for gw, cancels here.
    Scalar expanded = values.expanded(charge, leaf -> true);
    for (Group group : expanded.atoms().isEmpty() ? List.<Group>of() : groups) {
      if (!Collections.disjoint(charge.atoms(), group.coupling().atoms())) throw foreign(source);
    }
    charges.addAll(Formulas.leaves(expanded.toExpr()));
    return ring.of(expanded);
  }

  private static FeynixException foreign(Source source) {
    return source.fault(
        "does not have the CouplingConstant of its gauge group; a mixing of abelian groups must be"
            + " written as a product of their field strengths");
  }

  /** i f, with the sign that the bosons' couplings to each other give it. */
  Tensor structure() {
    Tensor.Builder structure = new Tensor.Builder(ring);
    Map<Term, Source> written = new LinkedHashMap<>();
    terms.selfCouplings.forEach(source -> written.put(source.term(), source));
    for (Group group : groups) {
      if (group.isAbelian()) continue;
      Scalar phase = Scalar.I.times(Rational.of(sign(group, written)));
      String name = group.declared().structureConstant().orElseThrow();
      Head head = basis.read(call(name, unique(), unique(), unique())).term(0).factor(0).head();
      for (int a = 1; a <= group.size(); a++) {
        for (int b = a + 1; b <= group.size(); b++) {
          for (int c = b + 1; c <= group.size(); c++) {
            Scalar entry = basis.component(new Factor(head, a, b, c));
            if (entry.isZero()) continue;
            int[] bosons = {a, b, c};
            for (int[] order : Indices.permutations(3)) {
              int[] slots = Arrays.stream(order).map(i -> group.first() + bosons[i] - 1).toArray();
              structure
                  .at(Key.of(NONE, slots))
                  .add(ring.of(entry.times(phase)).times(Rational.of(Indices.parity(order))));
            }
          }
        }
      }
    }
    if (!written.isEmpty()) {
      throw written.values().iterator().next().fault("is not part of a squared field strength");
    }
    return structure.build();
  }

  /** The s of D = ∂ − i s g A T. The group's terms are taken out of {@code written}. */
  private int sign(Group group, Map<Term, Source> written) {
    Expr strength = call("FS", symbol(group.declared().boson()), unique(), unique(), unique());
    Sum expected = basis.read(session.evaluate(times(Rational.of(-1, 4), strength, strength)));
    Set<Integer> signs = new HashSet<>();
    for (int i = 0; i < expected.size(); i++) {
      int bosons = expected.term(i).fields().size();
      if (bosons == 2) continue;
      Source source = written.remove(expected.term(i));
      Scalar found = source == null ? Scalar.ZERO : source.coefficient();
      boolean same = found.equals(expected.coefficient(i));
      if (bosons == 3) signs.add(same ? 1 : -1);
      if (signs.size() > 1
          || (!same && (bosons > 3 || !found.negate().equals(expected.coefficient(i))))) {
        throw new FeynixException(
            source == null ? null : source.location(),
            "the terms of "
                + group.declared().boson()
                + " are not those of -1/4 FS FS, which has "
                + basis.written(expected.term(i), expected.coefficient(i)));
      }
    }
    return signs.iterator().next() * session.evaluate(symbol("FR$DSign")).intValue().orElse(1);
  }

  private Expr unique() {
    return session.unique("i");
  }
}
