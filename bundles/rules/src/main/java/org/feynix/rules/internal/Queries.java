package org.feynix.rules.internal;

import static java.util.Map.entry;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.GroupTensor;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Superfield;
import org.feynix.rules.internal.notation.Vocabulary;
import org.osgi.service.component.annotations.Component;

/** The script functions that tell what a name means. They wait until a model is loaded. */
@Component
public final class Queries implements LanguageFunction {
  private static final Map<String, Predicate<Field>> OF_FIELDS =
      Map.ofEntries(
          entry("FieldQ", field -> true),
          entry("FermionQ", field -> field.type().kind().anticommutes()),
          entry("BosonQ", field -> !field.type().kind().anticommutes()),
          entry("ScalarFieldQ", is(FieldKind.SCALAR)),
          entry("VectorFieldQ", is(FieldKind.VECTOR)),
          entry("Spin2FieldQ", is(FieldKind.TENSOR)),
          entry("Spin32FieldQ", is(FieldKind.RARITA_SCHWINGER)),
          entry("RSpin32FieldQ", is(FieldKind.RARITA_SCHWINGER).and(Queries::isReal)),
          entry("CSpin32FieldQ", is(FieldKind.RARITA_SCHWINGER).and(field -> !isReal(field))),
          entry("Spin32WeylFieldQ", is(FieldKind.WEYL_RARITA_SCHWINGER)),
          entry("RFermionFieldQ", field -> hasFourComponents(field) && isReal(field)),
          entry("CFermionFieldQ", field -> hasFourComponents(field) && !isReal(field)),
          entry("WeylFieldQ", is(FieldKind.WEYL)),
          entry("GhostFieldQ", is(FieldKind.GHOST)),
          entry("DiracFieldQ", is(FieldKind.FERMION).and(field -> !field.type().selfConjugate())),
          entry("MajoranaFieldQ", is(FieldKind.FERMION).and(field -> field.type().selfConjugate())),
          entry("SelfConjugateQ", field -> field.type().selfConjugate()),
          entry("AntiFieldQ", Field::bar),
          entry("GoldstoneQ", field -> field.type().isGoldstone()),
          entry("UnphysicalQ", field -> !field.type().physical()));
  private static final Map<String, Predicate<Parameter>> OF_PARAMETERS =
      Map.of(
          "CompTensQ", parameter -> parameter.complex() && !parameter.indices().isEmpty(),
          "HermitianQ", Parameter::hermitian,
          "UnitaryQ", Parameter::unitary,
          "OrthogonalQ", Parameter::orthogonal);
  private static final Set<String> NAMES =
      Stream.of(
              OF_FIELDS.keySet(),
              OF_PARAMETERS.keySet(),
              Set.of("numQ", "CnumQ", "TensQ", "$IndList", "GammaMatrixQ", "QuantumNumberQ"),
              Set.of("SuperfieldQ", "ChiralSuperfieldQ"))
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  private static Predicate<Field> is(FieldKind kind) {
    return field -> field.type().kind() == kind;
  }

  private static boolean isReal(Field field) {
    return field.type().selfConjugate();
  }

  private static boolean hasFourComponents(Field field) {
    return field.type().kind().hasSpinorIndex() && !field.type().kind().isWeyl();
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Vocabulary vocabulary = Vocabulary.of(call.session());
    if (!vocabulary.hasModel() || !call.call().is(call.name()) || call.call().args().isEmpty()) {
      return Optional.empty();
    }
    Expr subject = call.call().arg(0);
    return call.name().equals("$IndList")
        ? indices(vocabulary, subject).map(Queries::written)
        : Optional.of(
            Exprs.bool(
                holds(call.name(), ModelService.current(call.session()), vocabulary, subject)));
  }

  private static boolean holds(String test, Model model, Vocabulary vocabulary, Expr subject) {
    Predicate<Field> ofField = OF_FIELDS.get(test);
    if (ofField != null) return field(vocabulary, subject).filter(ofField).isPresent();
    return switch (test) {
      case "GammaMatrixQ" ->
          Vocabulary.namesDiracMatrix(subject.name())
              && (subject.args().isEmpty() || !Vocabulary.hasSpinorIndices(subject));
      case "QuantumNumberQ" ->
          model.classes().values().stream()
              .anyMatch(type -> type.quantumNumbers().containsKey(subject.toString()));
      case "SuperfieldQ", "ChiralSuperfieldQ" ->
          model.superfields().values().stream()
              .filter(one -> test.equals("SuperfieldQ") || one.kind() != Superfield.Kind.VECTOR)
              .anyMatch(one -> List.of(one.name(), one.name() + "bar").contains(subject.name()));
      case "numQ" -> vocabulary.isConstant(subject);
      case "CnumQ" -> vocabulary.isConstant(subject) && isComplex(vocabulary, subject);
      case "TensQ" ->
          Vocabulary.namesDiracMatrix(subject.name())
              || (field(vocabulary, subject).isEmpty()
                  && !indices(vocabulary, subject).orElse(List.of()).isEmpty());
      default ->
          vocabulary
              .parameter(subject)
              .filter(Objects.requireNonNull(OF_PARAMETERS.get(test)))
              .isPresent();
    };
  }

  private static Optional<Field> field(Vocabulary vocabulary, Expr subject) {
    return vocabulary.field(subject).map(Vocabulary.Occurrence::field);
  }

  private static boolean isComplex(Vocabulary vocabulary, Expr formula) {
    if (Stream.of("Re", "Im", "Abs", "Arg").anyMatch(formula::is)) return false;
    return vocabulary
        .parameter(formula)
        .map(Parameter::complex)
        .orElseGet(
            () ->
                formula.is("Complex")
                    || formula.args().stream().anyMatch(part -> isComplex(vocabulary, part)));
  }

  private static Optional<List<IndexType>> indices(Vocabulary vocabulary, Expr subject) {
    return field(vocabulary, subject)
        .map(Field::indices)
        .or(() -> vocabulary.parameter(subject).map(Parameter::indices))
        .or(() -> vocabulary.groupTensor(subject.name()).map(GroupTensor::indices));
  }

  private static Expr written(List<IndexType> indices) {
    return list(indices.stream().<Expr>map(type -> call("Index", symbol(type.name()))).toList());
  }
}
