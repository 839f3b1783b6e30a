package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.algebra.term.Sum;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Superfield;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Tensor;

/**
 * Turns the terms of a superpotential and of soft breaking into tensors, and refuses all others.
 */
final class TheoryReader {
  private static final double ROUNDING = 1e-10;

  private final Session session;
  private final Model model;
  private final LagrangianService lagrangians;
  private final Names names;
  private final NamedTensors tensors;

  TheoryReader(Session session, LagrangianService lagrangians, Names names) {
    this.session = session;
    this.model = ModelService.current(session);
    this.lagrangians = lagrangians;
    this.names = names;
    this.tensors =
        new NamedTensors(model, lagrangians.inGaugeBasis(session, List.of(), GaugeBasis.class));
  }

  SusyTheory read(Sectors sectors) {
    Map<SusyTheory.Sector, List<Monomial>> terms = new EnumMap<>(SusyTheory.Sector.class);
    for (Expr term : sectors.superpotential()) {
      Monomial read =
          names
              .read(term)
              .filter(
                  found -> !found.has(Monomial.Role.SCALAR) && !found.has(Monomial.Role.GAUGINO))
              .filter(found -> found.count(true) == 0 || found.count(false) == 0)
              .orElseThrow(() -> refusal(term, "is no product of chiral superfields of one hand"));
      if (read.fields().size() > 3) throw refusal(term, "has a dimension above four");
      if (read.fields().isEmpty()) continue;
      terms.computeIfAbsent(SusyTheory.Sector.SUPERPOTENTIAL, key -> new ArrayList<>()).add(read);
    }
    List<Monomial> soft = new ArrayList<>();
    for (Expr term : sectors.components()) {
      if (names.hasField(term) && !fixesGauge(term)) soft.addAll(withIndices(term));
    }
    for (Monomial read : soft) {
      terms.computeIfAbsent(sector(read), key -> new ArrayList<>()).add(ordered(read, soft));
    }
    List<Monomial> all = terms.values().stream().flatMap(List::stream).toList();
    Content content = new Content(model, tensors, sectors.superfields(), all);
    for (Monomial term : all) {
      for (Monomial.Occurrence field : term.fields()) {
        if (content.has(field.superfield())) continue;
        throw refusal(term.written(), "needs a kinetic term of " + field.superfield().name());
      }
    }
    SusyTheory theory = new SusyTheory(content, new EnumMap<>(SusyTheory.Sector.class));
    terms.forEach((sector, found) -> theory.tensors().put(sector, tensor(theory, sector, found)));
    return theory;
  }

  private FeynixException refusal(Expr term, String reason) {
    return Monomial.refusal(session, term, reason);
  }

  /** A term with a ghost, or a product of two Goldstone bosons or divergences of gauge bosons. */
  private boolean fixesGauge(Expr term) {
    List<Expr> fields =
        Monomial.factors(term, names::hasField).stream().filter(names::hasField).toList();
    return fields.stream().anyMatch(this::hasGhost)
        || (fields.size() == 2
            && fields.stream()
                .allMatch(
                    field ->
                        field.is("del", 2)
                            ? is(field.arg(0), type -> type.kind() == FieldKind.VECTOR)
                                && field.arg(0).args().stream()
                                    .limit(1)
                                    .anyMatch(field.arg(1)::equals)
                            : is(field, FieldClass::isGoldstone)));
  }

  private boolean hasGhost(Expr factor) {
    return Set.of("del", "Plus", "Times", "HC").contains(factor.headName())
        ? factor.args().stream().anyMatch(this::hasGhost)
        : is(factor, type -> type.kind() == FieldKind.GHOST);
  }

  private boolean is(Expr field, Predicate<FieldClass> test) {
    return names.fieldClass(field.name()).filter(test).isPresent();
  }

  /** Indices that a term leaves out are put in. */
  private List<Monomial> withIndices(Expr term) {
    Optional<Monomial> read = names.read(term);
    if (read.isPresent()) return List.of(read.get());
    return Monomial.terms(session, lagrangians.inWeylBasis(session, term, false)).stream()
        .map(written -> names.read(written).orElseThrow(() -> notSoft(term)))
        .toList();
  }

  private FeynixException notSoft(Expr term) {
    return refusal(
        term,
        "is neither supersymmetric nor a soft term in the scalars and gauginos of the superfields");
  }

  private SusyTheory.Sector sector(Monomial term) {
    List<Monomial.Occurrence> fields = term.fields();
    boolean holomorphic = term.count(true) == 0 || term.count(false) == 0;
    if (term.has(Monomial.Role.SUPERFIELD)) {
      throw refusal(term.written(), "has superfields, and is no F or D term");
    }
    if (!term.has(Monomial.Role.GAUGINO)) {
      if (holomorphic && fields.size() <= 3) return SusyTheory.Sector.SOFT_COUPLINGS;
      if (fields.size() == 2) return SusyTheory.Sector.SCALAR_MASSES;
    } else if (holomorphic
        && fields.size() == 2
        && !term.has(Monomial.Role.SCALAR)
        && term.written().contains(part -> part.is("Dot", 2))
        && fields.get(0).indices().equals(fields.get(1).indices())
        && fields.get(0).indices().stream().allMatch(index -> index.intValue().isEmpty())
        && (fields.get(0).superfield().equals(fields.get(1).superfield())
            || fields.stream().allMatch(field -> field.superfield().indices().isEmpty()))) {
      return SusyTheory.Sector.GAUGINO_MASSES;
    }
    throw notSoft(term.written());
  }

  /** The conjugate field comes first. */
  private Monomial ordered(Monomial term, List<Monomial> soft) {
    List<Expr> rest = new ArrayList<>(term.rest());
    if (isWholeMass(term, soft) && contradictsMass(term)) rest.add(Rational.MINUS_ONE);
    return new Monomial(
        term.written(),
        term.fields().stream().sorted(Comparator.comparing(field -> !field.anti())).toList(),
        rest);
  }

  /** A particle's mass tells nothing about the sign of one among several terms of its gaugino. */
  private static boolean isWholeMass(Monomial term, List<Monomial> soft) {
    if (!term.has(Monomial.Role.GAUGINO)) return false;
    Superfield vector = term.fields().get(0).superfield();
    return soft.stream()
            .filter(other -> other.count(true) == term.count(true))
            .filter(other -> other.fields().stream().anyMatch(f -> f.superfield().equals(vector)))
            .count()
        == 1;
  }

  /**
   * Whether a term is +M χχ/2 for the Weyl component χ of a Majorana particle, and so gives it the
   * mass −M, while the mass that the particle has in every vertex and propagator is of M's sign.
   */
  private boolean contradictsMass(Monomial term) {
    Map<Boolean, List<Expr>> factors =
        Monomial.factors(term.written(), names::hasField).stream()
            .collect(Collectors.partitioningBy(names::hasField));
    Set<Expr> fields =
        factors.getOrDefault(true, List.of()).stream()
            .flatMap(field -> names.fieldClass(field.name()).stream())
            .map(type -> symbol(type.name()))
            .collect(Collectors.toSet());
    List<Expr> numbers = factors.getOrDefault(false, List.of());
    for (FieldClass particle : model.classes().values()) {
      Expr components = particle.options().getOrDefault("WeylComponents", list());
      if (!particle.selfConjugate()
          || particle.members().size() != 1
          || !fields.equals(Set.copyOf(components.items()))
          || numbers.stream().anyMatch(Names::hasIndex)
          || numbers.stream().anyMatch(factor -> factor instanceof Rational r && r.signum() < 0)) {
        continue;
      }
      Expr mass = particle.members().get(0).mass();
      if (model.value(times(numbers)).re() * model.value(mass).re() <= 0) return false;
      if (term.count(true) > 0) return true;
      FeynixException place = refusal(term.written(), "");
      session
          .reporter()
          .contradiction(
              place.location().orElse(null),
              ("the soft term in %s gives %s a mass of the opposite sign to its Mass %s; the"
                   + " renormalisation group equations take the sign of %3$s, as the vertices do")
                  .formatted(
                      Formulas.leaves(times(numbers)).iterator().next(), particle.name(), mass));
      return true;
    }
    return false;
  }

  private Tensor tensor(SusyTheory theory, SusyTheory.Sector sector, List<Monomial> terms) {
    Tensor.Builder plain = new Tensor.Builder();
    Tensor.Builder conjugate = new Tensor.Builder();
    for (Monomial term : terms) {
      new Expansion(session, theory.content(), tensors, term)
          .addTo(term.count(false) > 0 ? plain : conjugate, sector.rank());
    }
    Tensor tensor = plain.build();
    if (sector == SusyTheory.Sector.SCALAR_MASSES) {
      tensor = tensor.regrouped().times(-1, 1);
      checkHermitian(theory, sector, tensor, tensor.permuted(1, 0));
      return tensor;
    }
    tensor = tensor.symmetrised(sector.rank()).regrouped();
    checkHermitian(theory, sector, tensor, conjugate.build().symmetrised(sector.rank()));
    // The gaugino of a vector superfield is i times Martin and Vaughn's.
    return sector == SusyTheory.Sector.SOFT_COUPLINGS ? tensor.times(-1, 1) : tensor;
  }

  private void checkHermitian(
      SusyTheory theory, SusyTheory.Sector sector, Tensor tensor, Tensor partner) {
    Tensor difference = tensor.minus(partner.conjugate(factor -> factor)).regrouped();
    for (Map.Entry<Components, Sum> piece : difference.pieces().entrySet()) {
      List<Integer> fields = piece.getKey().multiplets();
      double scale = 0;
      for (Sum part : tensor.where(fields::equals).pieces().values()) {
        scale = Math.max(scale, theory.size(model, fields, part));
      }
      if (theory.size(model, fields, piece.getValue()) <= ROUNDING * scale) continue;
      String term = "the term " + theory.fields(sector, fields);
      if (sector != SusyTheory.Sector.SCALAR_MASSES || !fields.get(0).equals(fields.get(1))) {
        throw new FeynixException(
            "cannot derive the renormalisation group equations: "
                + term
                + " does not match its Hermitian conjugate");
      }
      session
          .reporter()
          .departure(null, term + " is not Hermitian at the inputs; its Hermitian part is taken");
    }
  }
}
