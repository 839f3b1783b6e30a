package org.feynix.rge.internal.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Scalar;

/** Lets in only the terms and fields that a renormalisable theory in gauge multiplets has. */
final class Admission {
  static final String MULTIPLETS =
      "; the equations need a Lagrangian in gauge multiplets, not in mass eigenstates";

  private final Session session;
  private final Model model;
  private final Values values;
  private final GaugeBasis basis;
  private final List<Source> sources = new ArrayList<>();
  private final Map<FieldClass, Source> propagating = new LinkedHashMap<>();

  Admission(Session session, GaugeBasis basis, List<Part> parts) {
    this.session = session;
    this.model = ModelService.current(session);
    this.values = new Values(model);
    this.basis = basis;
    Map<Term, Source> merged = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      for (Map.Entry<Term, Scalar> term : basis.parts().get(i).terms().entrySet()) {
        merged.merge(
            term.getKey(),
            new Source(session, basis, parts.get(i), term.getKey(), term.getValue()),
            (a, b) ->
                new Source(
                    session, basis, a.part(), a.term(), a.coefficient().plus(b.coefficient())));
      }
    }
    for (Source source : merged.values()) {
      if (source.coefficient().isZero() || isGaugeFixing(source.term())) continue;
      if (source.term().fields().size() == 2 && source.derivatives() > 0) {
        source
            .term()
            .fields()
            .forEach(field -> propagating.putIfAbsent(Source.type(field), source));
      }
      sources.add(withRealMass(source));
    }
    admit(this::formProblem);
    sources.removeIf(source -> source.term().fields().isEmpty());
    admit(this::fieldProblem);
    propagating.values().retainAll(new HashSet<>(sources));
    if (propagating.isEmpty()) throw new FeynixException("the Lagrangian has no kinetic terms");
    checkIndependence();
  }

  List<Source> sources() {
    return sources;
  }

  /** The classes in the order of their declaration, each with a kinetic term. */
  Map<FieldClass, Source> fields() {
    Map<FieldClass, Source> ordered = new LinkedHashMap<>();
    for (FieldClass field : model.classes().values()) {
      Source kinetic = propagating.get(field);
      if (kinetic != null) ordered.put(field, kinetic);
    }
    return ordered;
  }

  /** Whether an unknown name is the whole coefficient of a mass term, so that it is no field. */
  private boolean isMass(Source source, Expr leaf) {
    return leaf instanceof Symbol
        && source.term().fields().size() == 2
        && source.derivatives() == 0
        && source.coefficient().atoms().equals(Set.of(leaf))
        && Source.type(source.term().fields().get(0))
            .equals(Source.type(source.term().fields().get(1)))
        && Spelling.hint(
                leaf.name(),
                model.classes().values().stream()
                    .filter(field -> field.kind() == FieldKind.SCALAR)
                    .map(FieldClass::name)
                    .toList())
            .isEmpty();
  }

  private Source withRealMass(Source source) {
    for (Expr atom : source.coefficient().atoms()) {
      if (!values.isUnknown(atom) || !isMass(source, atom)) continue;
      session
          .reporter()
          .departure(
              source.location(),
              "the mass "
                  + atom
                  + " is not declared; taking it as real and 1"
                  + Spelling.hint(atom.name(), model.parameters().keySet()));
      Scalar real = Scalar.of(source.coefficient().toExpr(), values::atom);
      return new Source(session, basis, source.part(), source.term(), real);
    }
    return source;
  }

  /** A term that a restriction has switched off does no harm. */
  private void admit(Function<Source, Optional<String>> problem) {
    sources.removeIf(
        source -> {
          Optional<String> found = problem.apply(source);
          if (found.isPresent() && !values.vanishes(source.coefficient())) {
            throw source.fault(found.get());
          }
          return found.isPresent();
        });
  }

  /** The square of a sum of divergences of vectors and Goldstone bosons has these terms. */
  private boolean isGaugeFixing(Term term) {
    return term.size() == 2
        && term.fields().size() == 2
        && term.fields().stream()
            .allMatch(
                field ->
                    Source.type(field).kind() == FieldKind.VECTOR
                        ? field.head().derivatives() == 1
                            && field.index(0) == field.index(field.rank() - 1)
                        : field.head().derivatives() == 0 && isEaten(Source.type(field)));
  }

  /** A Goldstone boson that the model does not also write as a field in its own right. */
  private boolean isEaten(FieldClass field) {
    return field.isGoldstone()
        && basis.parts().stream()
            .flatMap(sum -> sum.terms().keySet().stream())
            .filter(term -> term.fields().size() > 2)
            .flatMap(term -> term.fields().stream())
            .noneMatch(other -> Source.type(other).equals(field));
  }

  private Optional<String> formProblem(Source source) {
    for (Expr atom : source.coefficient().atoms()) {
      for (Expr leaf : Formulas.leaves(atom)) {
        if (model.formFactors().containsKey(leaf)) return Optional.of("has a form factor");
        if (model.classes().containsKey(leaf.name())) {
          return Optional.of("is not a polynomial in the fields");
        }
        if (values.isUnknown(leaf) && !isMass(source, leaf)) {
          return Optional.of(
              "has the unknown symbol "
                  + leaf
                  + Spelling.hint(leaf.name(), model.parameters().keySet()));
        }
      }
    }
    int fermions = source.fields(FieldKind.FERMION, FieldKind.WEYL).size();
    int bosons = source.fields(FieldKind.SCALAR, FieldKind.VECTOR).size();
    if (fermions + bosons < source.term().fields().size()) {
      return Optional.of("has a field of a spin above 1, so the theory is not renormalisable");
    }
    Rational dimension = Rational.of(3L * fermions + 2L * (bosons + source.derivatives()), 2);
    if (dimension.compareTo(Rational.of(4)) > 0) {
      return Optional.of("has dimension " + dimension + ", so the theory is not renormalisable");
    }
    if (!source.term().freeIndices().isEmpty() || fermions == 1) {
      return Optional.of("has indices that are not contracted in gauge eigenstates");
    }
    return Optional.empty();
  }

  private Optional<String> fieldProblem(Source source) {
    for (Factor factor : source.term().fields()) {
      FieldClass field = Source.type(factor);
      if (field.kind() == FieldKind.VECTOR
          && model.gaugeGroups().stream().noneMatch(group -> group.boson().equals(field.name()))) {
        return Optional.of(
            "has the vector "
                + field.name()
                + ", which is the boson of no gauge group"
                + MULTIPLETS);
      }
      if (!propagating.containsKey(field)) {
        return Optional.of("has " + field.name() + ", which has no kinetic term" + MULTIPLETS);
      }
      if (!field.options().getOrDefault("MajoranaPhase", Rational.ZERO).equals(Rational.ZERO)) {
        return Optional.of("has " + field.name() + ", whose MajoranaPhase is not supported here");
      }
    }
    return Optional.empty();
  }

  /** Definitions may tie together fields that the Lagrangian writes as different ones. */
  private void checkIndependence() {
    propagating.forEach(
        (field, kinetic) -> {
          if (field.physical() || field.kind() == FieldKind.VECTOR) return;
          Set<FieldClass> parts = basis.constituents(field);
          for (FieldClass part : parts) {
            Source own = propagating.get(part);
            if (own != null && !part.equals(field) && !isChiral(own, field)) {
              throw own.fault("counts " + part.name() + " again, which is part of " + field.name());
            }
          }
          if (mayBeConstrained(field)
              && parts.stream().mapToInt(Admission::freedom).sum() < freedom(field)) {
            throw kinetic.fault(
                "has "
                    + field.name()
                    + ", whose components are not independent by its Definitions; declare it with"
                    + " the index of an irreducible representation");
          }
        });
  }

  /** Whether a kinetic term is for only the chirality that a multiplet lacks. */
  private boolean isChiral(Source kinetic, FieldClass multiplet) {
    return multiplet.kind() == FieldKind.FERMION
        && sources.stream()
            .filter(source -> source.derivatives() > 0)
            .filter(
                source ->
                    source.term().fields().stream()
                        .allMatch(
                            field ->
                                Source.type(field)
                                    .equals(Source.type(kinetic.term().fields().get(0)))))
            .allMatch(
                source ->
                    source.term().factors().stream()
                        .anyMatch(
                            factor ->
                                factor.head().meaning() instanceof Head.Dirac chain
                                    && chain.projector() != FermionChain.Projector.NONE
                                    && !basis.has(multiplet, chain.projector())));
  }

  /** Other multiplets may lack components only because these are gauged away. */
  private boolean mayBeConstrained(FieldClass field) {
    if (field.kind() == FieldKind.FERMION
        && !(basis.has(field, FermionChain.Projector.LEFT)
            && basis.has(field, FermionChain.Projector.RIGHT))) {
      return false;
    }
    return field.kind() == FieldKind.FERMION
        || model.gaugeGroups().stream()
            .anyMatch(
                group ->
                    field.indices().stream()
                            .filter(
                                type ->
                                    group.generators().containsKey(type)
                                        || group.adjoint().equals(Optional.of(type)))
                            .count()
                        > 1);
  }

  /** The number of real scalars or of two-component spinors. */
  private static int freedom(FieldClass field) {
    return field.indices().stream()
        .filter(type -> !type.isSpacetime())
        .mapToInt(IndexType::size)
        .reduce(field.selfConjugate() || field.kind().isWeyl() ? 1 : 2, Math::multiplyExact);
  }
}
