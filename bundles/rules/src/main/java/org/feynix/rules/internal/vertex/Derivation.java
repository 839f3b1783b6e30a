package org.feynix.rules.internal.vertex;

import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Canonical;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Parallel;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.Renormalised;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;
import org.feynix.rules.internal.lagrangian.Sharing;
import org.feynix.rules.internal.validity.FixedIndices;
import org.feynix.rules.internal.validity.Validation;

/** Derives the vertices of a Lagrangian. */
public final class Derivation {
  private static final int FEWEST_LEGS = 3;
  private static final int MOST_LEGS = 63;

  /** The orders of so many legs take about a millisecond. */
  private static final int UNWATCHED_LEGS = 6;

  private final Algebra algebra;
  private final Selection selection;
  private final Reporter reporter;
  private final Culprits departures;
  private final Comparator<Leg> legOrder;
  private final ZeroTest zeroTest;

  /**
   * A term ready to be placed on legs; {@code fields} is the leg that each of its fields stands
   * for. A field that is {@code repeated} equals the one before it, so their order is not varied,
   * and the coefficient has the number of their orders.
   */
  private record Prepared(
      List<Leg> legs,
      List<Leg> fields,
      BitSet repeated,
      SpinSkeleton spin,
      IndexSkeleton colour,
      IndexSkeleton flavour,
      Scalar coefficient) {}

  private record Tensors(Term colour, LorentzStructure lorentz) {}

  private record Placement(Tensors tensors, Term flavour) {}

  /**
   * The reporter is for what holds of these vertices alone; slips in the text go to the session.
   */
  public Derivation(Algebra algebra, Selection selection, Reporter reporter) {
    this.reporter = reporter;
    this.departures = new Culprits(algebra, reporter);
    this.algebra = algebra;
    this.selection = selection;
    this.legOrder = Legs.order(algebra.model());
    this.zeroTest = new ZeroTest(algebra.model(), algebra.coefficients().symbols());
  }

  public List<Vertex> vertices(Expr lagrangian) {
    algebra.session().reporter().progress("Expanding the Lagrangian", 0, 3);
    Expr dimension = algebra.session().evaluate(symbol("FR$SpaceTimeDimension"));
    if (!dimension.isSymbol("FR$SpaceTimeDimension") && dimension.intValue().orElse(0) != 4) {
      throw new FeynixException("FR$SpaceTimeDimension is not implemented, unless it is 4");
    }
    FixedIndices.check(algebra);
    Expr whole = plus(lagrangian.items());
    if (Renormalised.isIn(whole)) {
      whole = Renormalised.without(whole);
      algebra
          .session()
          .reporter()
          .departure(
              null,
              "the constants of OnShellRenormalization are left out; only WriteFeynArtsOutput"
                  + " writes them");
    }
    if (!selection.isSymbolic()) {
      return vertices(algebra.coefficients().withRealUnknowns(algebra.read(atTreeLevel(whole))));
    }
    Symbolic symbolic = Symbolic.read(algebra, whole, !selection.dropsUndefined(), reporter);
    return new Derivation(symbolic.algebra(), selection, reporter).vertices(symbolic.sum());
  }

  /** Counterterms give vertices with any number of legs. */
  private Sum selected(Sum sum, Validation validation) {
    List<Sum> orders = Symbolic.byOrder(algebra, sum, departures);
    Sum tree = orders.get(0).filter(selection.terms(FEWEST_LEGS));
    Sum counterterms = orders.get(1).filter(selection.terms(1));
    if (counterterms.terms().isEmpty()) return tree;

    Sum.Builder both = algebra.sum();
    tree.terms().forEach(both::addCanonical);
    validation.check(counterterms, 1).terms().forEach(both::addCanonical);
    return both.build();
  }

  private List<Vertex> vertices(Sum lagrangian) {
    Validation validation = new Validation(algebra, selection.dropsUndefined(), departures);
    int fewest = selection.fewestLegs(FEWEST_LEGS);
    Sum sum = validation.check(lagrangian, fewest);
    reporter.progress("Expanding the Lagrangian", 1, 3);
    sum = validation.check(selection.expanded(sum, selection::expands), fewest);
    if (fewest >= FEWEST_LEGS && !selection.isSymbolic()) {
      KineticMixing.check(algebra, sum, departures);
    }
    sum = selected(sum, validation);
    reporter.progress("Expanding the Lagrangian", 2, 3);
    if (selection.expandsAllFlavours() && !selection.keepsFields()) {
      sum = validation.check(algebra.flavoured(sum), fewest);
    }
    reporter.progress("Expanding the Lagrangian", 3, 3);

    Map<List<Leg>, List<Prepared>> byLegs =
        new TreeMap<>(
            Comparator.<List<Leg>>comparingInt(List::size)
                .thenComparing(
                    (a, b) ->
                        Arrays.compare(a.toArray(Leg[]::new), b.toArray(Leg[]::new), legOrder)));
    new Sharing(algebra)
            .map(
                List.copyOf(withSingleEpsilon(sum).terms().entrySet()),
                term -> prepare(term.getKey(), term.getValue()))
            .stream()
            .collect(Collectors.groupingBy(Prepared::legs))
            .forEach(byLegs::put);
    List<Vertex> vertices = inParallel(byLegs);
    new Conservation(algebra).check(vertices, selection, reporter);
    if (fewest >= FEWEST_LEGS) warnOfUnsolvedMixings();
    if (!sum.terms().isEmpty()) algebra.model().gaps().forEach(reporter::report);
    return vertices;
  }

  private void warnOfUnsolvedMixings() {
    Model model = algebra.model();
    List<Mixing.Rotation> unknown =
        model.mixings().stream()
            .flatMap(mixing -> mixing.rotations().stream())
            .filter(rotation -> rotation.isUnknown() && rotation.matrix().size() > 1)
            .toList();
    boolean untouched =
        unknown.stream()
            .allMatch(
                rotation ->
                    IntStream.range(0, rotation.matrix().size())
                        .allMatch(i -> model.value(rotation.matrix().get(i).get(i)).re() == 1));
    if (untouched && !unknown.isEmpty()) {
      reporter.warn(
          null,
          "the mixing matrices are still the identity; for their values, use --spectrum,"
              + " RunASperGe or a card");
    }
  }

  /** Models for loop calculations mark counterterms and keep gauge parameters. */
  private Expr atTreeLevel(Expr lagrangian) {
    return lagrangian.replace(
        part -> {
          if (!part.isSymbol("FR$CT") && !part.is("GaugeXi")) return Optional.empty();
          departures.departure(
              part,
              part,
              part.is("GaugeXi")
                  ? "the gauge parameter " + part + " is set to 1"
                  : "the counterterms marked with FR$CT are left out");
          return Optional.of(part.is("GaugeXi") ? Rational.ONE : Rational.ZERO);
        });
  }

  /** ε^{abcd} ε^{efgh} = −det g. */
  private Sum withSingleEpsilon(Sum sum) {
    if (sum.terms().keySet().stream().noneMatch(Derivation::hasTwoEpsilons)) return sum;
    Sum.Builder result = algebra.sum();
    for (Map.Entry<Term, Scalar> entry : sum.terms().entrySet()) {
      Term term = entry.getKey();
      int[] places =
          IntStream.range(0, term.factors().size())
              .filter(i -> SpinSkeleton.isLorentzEpsilon(term, term.factors().get(i)))
              .toArray();
      if (places.length < 2) {
        result.addCanonical(term, entry.getValue());
        continue;
      }

      for (int[] order : Indices.permutations(4)) {
        List<Factor> metrics =
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        new Factor(
                            Head.delta(IndexType.LORENTZ),
                            term.factors().get(places[0]).index(i),
                            term.factors().get(places[1]).index(order[i])))
                .toList();
        result.add(
            term.replaced(places[1], metrics).replaced(places[0], List.of()),
            entry.getValue().times(Rational.of(-Indices.parity(order))));
      }
    }
    return withSingleEpsilon(result.build());
  }

  private static boolean hasTwoEpsilons(Term term) {
    int count = 0;
    for (Factor factor : term.factors()) {
      count += SpinSkeleton.isLorentzEpsilon(term, factor) ? 1 : 0;
    }
    return count > 1;
  }

  private Prepared prepare(Term term, Scalar coefficient) {
    List<Factor> fields = term.fields();
    Function<String, FeynixException> fault =
        message -> {
          Expr written = times(coefficient.terms().get(0).toExpr(), algebra.writer().write(term));
          return algebra
              .culprits()
              .fault(
                  symbol(
                      fields.stream()
                          .filter(field -> field.head().anticommutes())
                          .findFirst()
                          .orElse(fields.get(0))
                          .head()
                          .asField()
                          .name()),
                  written,
                  message + ", in " + Culprits.asWritten(written));
        };
    if (fields.size() > MOST_LEGS) {
      throw fault.apply("a vertex cannot have more than " + MOST_LEGS + " legs");
    }
    Scalar factor = Scalar.I;
    for (Factor occurrence : fields) {
      Field field = occurrence.head().asField();
      if (field.type().kind().isWeyl()) {
        throw fault.apply(
            field.name()
                + " is a Weyl fermion; vertices need four-component spinors, which WeylToDirac"
                + " makes");
      }
      // An incoming particle has exp(−ipx).
      factor = factor.times(Scalar.I.pow(-occurrence.head().derivatives()));
      // exp(iφ/2) λ is the Majorana field without a phase.
      if (field.type().selfConjugate() && field.type().kind().hasSpinorIndex()) {
        factor =
            factor.times(
                algebra
                    .coefficients()
                    .majoranaPhase(
                        field.type(), field.bar() ? Rational.HALF : Rational.HALF.negate()));
      }
    }
    BitSet repeated = new BitSet();
    for (int i = 1, run = 1; i < fields.size(); i++) {
      Factor field = fields.get(i);
      boolean same =
          field.equals(fields.get(i - 1))
              && !field.head().anticommutes()
              && field.indices().allMatch(Indices::isValue);
      run = same ? run + 1 : 1;
      repeated.set(i, same);
      factor = factor.times(Rational.of(run));
    }
    List<Leg> legs = fields.stream().map(Legs::of).toList();
    return new Prepared(
        legs.stream().sorted(legOrder).toList(),
        legs,
        repeated,
        new SpinSkeleton(term, fault),
        IndexSkeleton.colour(term, fault),
        IndexSkeleton.flavour(term, fault),
        coefficient.times(factor));
  }

  private List<Vertex> inParallel(Map<List<Leg>, List<Prepared>> byLegs) {
    Session session = algebra.session();
    List<Optional<Vertex>> found = new ArrayList<>();
    Parallel.map(
        session.threads(),
        List.copyOf(byLegs.entrySet()),
        group -> zeroTest.prune(vertex(group.getKey(), group.getValue())),
        vertex -> {
          found.add(vertex);
          session.reporter().progress("Deriving vertices", found.size(), byLegs.size());
        });
    return found.stream().flatMap(Optional::stream).toList();
  }

  private Vertex vertex(List<Leg> legs, List<Prepared> terms) {
    Map<Tensors, List<Scalar>> couplings = new LinkedHashMap<>();
    for (Prepared term : terms) {
      Map<Placement, Integer> counts = new LinkedHashMap<>();
      assign(legs, term, new int[legs.size()], 0, 0, counts);
      counts.forEach(
          (placement, count) -> {
            if (count != 0) {
              couplings
                  .computeIfAbsent(placement.tensors(), key -> new ArrayList<>())
                  .add(
                      term.coefficient()
                          .times(IndexSkeleton.asCoupling(placement.flavour()))
                          .times(Rational.of(count)));
            }
          });
    }
    List<Vertex.Term> sum = new ArrayList<>();
    couplings.forEach(
        (tensors, parts) ->
            sum.add(
                new Vertex.Term(
                    IndexSkeleton.asColour(tensors.colour()),
                    tensors.lorentz(),
                    Scalar.sum(parts))));
    return new Vertex(legs, sum);
  }

  /**
   * Counts what each way of giving the fields from {@code field} on a leg of their kind results in.
   */
  private void assign(
      List<Leg> legs,
      Prepared term,
      int[] legOf,
      int field,
      long taken,
      Map<Placement, Integer> counts) {
    if (field == legOf.length) {
      Canonical colour = term.colour().place(legOf);
      Canonical flavour = term.flavour().place(legOf);
      term.spin()
          .place(
              legOf,
              (lorentz, sign) ->
                  counts.merge(
                      new Placement(new Tensors(colour.term(), lorentz), flavour.term()),
                      sign * colour.sign() * flavour.sign(),
                      Integer::sum));
      return;
    }
    if (legOf.length - field == UNWATCHED_LEGS) algebra.budget().checkpoint();
    for (int leg = term.repeated().get(field) ? legOf[field - 1] : 0; leg < legs.size(); leg++) {
      if ((taken & (1L << leg)) != 0 || !legs.get(leg).equals(term.fields().get(field))) continue;
      legOf[field] = leg + 1;
      assign(legs, term, legOf, field + 1, taken | (1L << leg), counts);
    }
  }
}
