package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.gauge.GroupTensors;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;
import org.feynix.rules.internal.lagrangian.Expansion;

/** Reads a Lagrangian with the definitions of its fields and parameters held back. */
final class Unbroken implements GaugeBasis {
  /** What stands in for {@code ExpandIndices} meanwhile. It is this bundle's own affair. */
  static final String WRITE_OUT = "WriteOut$";

  private final Algebra usual;
  private final Algebra algebra;
  private final GroupTensors groups;
  private final List<Sum> parts = new ArrayList<>();
  private final Map<Factor, Scalar> components = new HashMap<>();

  Unbroken(Algebra usual, List<Part> written) {
    this.usual = usual;
    this.algebra = usual.keepingParameters();
    this.groups = new GroupTensors(usual.model());
    // The functions that the model calls find their algebra in the session.
    usual.session().setState(Algebra.class, algebra);
    try {
      for (Part part : written) parts.add(terms(algebra, part.forgetting()));
    } finally {
      usual.session().setState(Algebra.class, usual);
    }
    Set<FieldClass> propagating = propagating(parts);
    parts.replaceAll(part -> withoutAliases(part, propagating));
  }

  /**
   * The terms without ghosts. The functions that would put in physical fields only write out
   * indices, or do nothing.
   */
  static Sum terms(Algebra algebra, Expr source) {
    Expr terms = symbol("terms$");
    Expr pattern = call("Pattern", terms, call("Blank"));
    Expr rest = call("BlankNullSequence");
    Expr held =
        call(
            "Block",
            list(symbol("ExpandIndices"), symbol("WeylToDirac"), symbol("Print")),
            call(
                "CompoundExpression",
                call("SetDelayed", call("ExpandIndices", pattern, rest), call(WRITE_OUT, terms)),
                call("SetDelayed", call("WeylToDirac", pattern, rest), terms),
                call("SetDelayed", call("Print", rest), Exprs.NULL),
                source));
    Expr value =
        plus(algebra.session().evaluate(held).items())
            .replace(
                part -> Optional.<Expr>of(Rational.ZERO).filter(zero -> part.isSymbol("FR$CT")));
    return algebra
        .read(value)
        .filter(term -> classes(term).noneMatch(field -> field.kind() == FieldKind.GHOST));
  }

  /** The classes that have a kinetic term. */
  static Set<FieldClass> propagating(List<Sum> sums) {
    return sums.stream()
        .flatMap(sum -> sum.terms().keySet().stream())
        .filter(term -> term.fields().size() == 2)
        .filter(term -> term.fields().stream().anyMatch(field -> field.head().derivatives() > 0))
        .flatMap(Unbroken::classes)
        .collect(Collectors.toSet());
  }

  private static Stream<FieldClass> classes(Term term) {
    return term.fields().stream().map(field -> field.head().asField().type());
  }

  /** A field without a kinetic term may be a name for others, such as a conjugate doublet. */
  private Sum withoutAliases(Sum sum, Set<FieldClass> propagating) {
    Predicate<FieldClass> alias = field -> !propagating.contains(field);
    Sum named = sum.filter(term -> classes(term).anyMatch(alias));
    if (named.size() == 0) return sum;
    Sum replaced = Expansion.defining(algebra, alias).physical(named, type -> false);
    if (replaced.terms().keySet().stream().flatMap(Unbroken::classes).anyMatch(alias)) return sum;
    Sum.Builder result = algebra.sum();
    sum.filter(term -> classes(term).noneMatch(alias)).terms().forEach(result::addCanonical);
    replaced.terms().forEach(result::addCanonical);
    return result.build();
  }

  @Override
  public List<Sum> parts() {
    return List.copyOf(parts);
  }

  @Override
  public Sum read(Expr expression) {
    return algebra.read(expression);
  }

  @Override
  public Scalar component(Factor factor) {
    Scalar value = components.get(factor);
    if (value == null) {
      Sum single = algebra.sum().add(new Term(List.of(factor)), Scalar.ONE).build();
      Sum defined =
          factor.head().meaning() instanceof Head.Group
              ? algebra.unfolded(single, type -> true)
              : single;
      value = summed(defined);
      components.put(factor, value);
    }
    return value;
  }

  @Override
  public Scalar component(Expr written) {
    Scalar value =
        summed(algebra.unfolded(read(algebra.session().evaluate(written)), type -> true));
    if (!value.atoms().isEmpty()) {
      throw new FeynixException(
          "the Definitions of " + written + " give " + value + ", not a number");
    }
    return value;
  }

  private Scalar summed(Sum sum) {
    Scalar value = Scalar.ZERO;
    for (int i = 0; i < sum.size(); i++) {
      value = value.plus(sum.coefficient(i).times(summed(sum.term(i))));
    }
    return value;
  }

  /** The value of the tensors that are left once their definitions are applied. */
  private Scalar summed(Term term) {
    OptionalInt index = term.indices().filter(Indices::isSummed).findFirst();
    if (index.isPresent()) {
      return Scalar.sum(
          IntStream.rangeClosed(1, Expansion.type(term, index.getAsInt()).size())
              .mapToObj(value -> summed(term.renamed(index.getAsInt(), value)))
              .toList());
    }
    Scalar product = Scalar.ONE;
    for (Factor factor : term.factors()) {
      product =
          product.times(
              factor.head().meaning() instanceof Head.Group group
                  ? groups.entry(group.tensor(), factor.indices().map(at -> at - 1).toArray())
                  : component(factor));
    }
    return product;
  }

  @Override
  public boolean has(FieldClass field, Projector chirality) {
    Factor projector = new Factor(Head.dirac(0, chirality), Indices.free(0), -1);
    if (field.physical()) return true;
    List<Sum> components = defined(field, List.of(projector));
    long absent = components.stream().filter(sum -> sum.size() == 0).count();
    if (absent > 0 && absent < components.size()) {
      throw usual
          .culprits()
          .fault(
              symbol(field.name()),
              list(symbol("Definitions"), symbol(field.name())),
              "the components of " + field.name() + " are not defined with one chirality");
    }
    return absent == 0;
  }

  @Override
  public Set<FieldClass> constituents(FieldClass field) {
    return defined(field, List.of()).stream()
        .flatMap(sum -> sum.terms().keySet().stream())
        .flatMap(Unbroken::classes)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The definition of each component; the first slot may carry a projector. */
  private List<Sum> defined(FieldClass field, List<Factor> projector) {
    List<int[]> places = List.of(new int[field.indices().size()]);
    for (int slot = 0; slot < field.indices().size(); slot++) {
      IndexType type = field.indices().get(slot);
      List<int[]> longer = new ArrayList<>();
      for (int[] place : places) {
        for (int value = 1; value <= (Expansion.isFlavour(type) ? type.size() : 1); value++) {
          int[] indices = place.clone();
          indices[slot] = Expansion.isFlavour(type) ? value : Indices.free(slot);
          if (!projector.isEmpty()) indices[0] = -1;
          longer.add(indices);
        }
      }
      places = longer;
    }
    Head head = Head.field(new Field(field, 0, false, false), 0);
    List<Sum> sums = new ArrayList<>();
    for (int[] place : places) {
      Term term = new Term(projector).joined(new Term(List.of(new Factor(head, place))));
      Sum single = usual.sum().add(term, Scalar.ONE).build();
      sums.add(usual.physical(single, type -> false));
    }
    return sums;
  }

  @Override
  public Expr written(Term term, Scalar coefficient) {
    return Culprits.asWritten(times(coefficient.toExpr(), algebra.writer().write(term)));
  }
}
