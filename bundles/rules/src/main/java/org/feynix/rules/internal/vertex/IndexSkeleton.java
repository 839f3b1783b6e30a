package org.feynix.rules.internal.vertex;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Canonical;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.writing.Writer;

/** The colour contractions of a term, or those of its flavours, before its fields become legs. */
final class IndexSkeleton {
  /** The index of field or leg n is written as the value FIRST_LEG + n, above every true value. */
  private static final int FIRST_LEG = 1000;

  private final Term network;

  private IndexSkeleton(
      Term term,
      Predicate<IndexType> wanted,
      Predicate<Factor> tensors,
      Function<String, FeynixException> fault) {
    Map<Integer, Integer> onFields = new HashMap<>();
    List<Factor> factors = new ArrayList<>();
    List<Factor> fields = term.fields();
    for (int number = 0; number < fields.size(); number++) {
      Factor field = fields.get(number);
      Set<IndexType> seen = new HashSet<>();
      for (int slot = 0; slot < field.rank(); slot++) {
        IndexType type = field.head().slots().get(slot);
        int index = field.index(slot);
        if (!wanted.test(type)
            || (Indices.isValue(index) && slot == field.head().asField().type().flavourSlot())) {
          continue;
        }
        if (!seen.add(type.colour() > 1 ? Head.ANY : type)) {
          throw fault.apply(
              field.head().asField().name()
                  + " has two indices of one kind, which one leg cannot carry");
        }
        if (Indices.isValue(index) && type.colour() > 1) {
          throw fault.apply("single colour components are not supported");
        }
        // A flavour index keeps its type, which tells it from the leg's other indices.
        Integer other =
            Indices.isValue(index)
                ? Integer.valueOf(index)
                : onFields.putIfAbsent(index, FIRST_LEG + number);
        if (other != null) factors.add(new Factor(Head.delta(type), other, FIRST_LEG + number));
      }
    }
    term.factors().stream()
        .filter(tensors)
        .forEach(
            factor ->
                factors.add(typed(term, factor).map(index -> onFields.getOrDefault(index, index))));
    network = new Term(factors);
  }

  private static Factor typed(Term term, Factor factor) {
    boolean untyped =
        factor.head().meaning() instanceof Head.Epsilon
            || factor.head().meaning() instanceof Head.Pauli;
    if (!untyped || isColour(term, factor)) return factor;
    List<IndexType> types =
        factor
            .indices()
            .mapToObj(index -> Indices.isValue(index) ? Head.ANY : term.typeOf(index))
            .toList();
    Expr formula =
        call(
            factor.head().meaning() instanceof Head.Epsilon ? "Eps" : "PauliSigma",
            IntStream.rangeClosed(1, factor.rank())
                .mapToObj(slot -> call("Slot", integer(slot)))
                .toList());
    return new Factor(Head.formula(formula, types), factor.indices().toArray());
  }

  static IndexSkeleton colour(Term term, Function<String, FeynixException> fault) {
    for (Factor factor : term.factors()) {
      if (!isColour(term, factor)) continue;
      if (kind(factor).isEmpty()) {
        throw fault.apply("a tensor with colour indices must be T, T6, f, dSUN, Eps, K6 or K6bar");
      }
      if (factor.indices().anyMatch(Indices::isValue)) {
        throw fault.apply("single colour components are not supported");
      }
    }
    return new IndexSkeleton(
        term, type -> type.colour() > 1, factor -> isColour(term, factor), fault);
  }

  static IndexSkeleton flavour(Term term, Function<String, FeynixException> fault) {
    return new IndexSkeleton(
        term,
        type -> type.colour() == 1 && !type.isSpacetime(),
        factor ->
            !factor.head().isField()
                && !(factor.head().meaning() instanceof Head.Dirac)
                && !isColour(term, factor)
                && !SpinSkeleton.isLorentzEpsilon(term, factor),
        fault);
  }

  private static boolean isColour(Term term, Factor factor) {
    return !factor.head().isField()
        && factor
            .indices()
            .anyMatch(index -> !Indices.isValue(index) && term.typeOf(index).colour() > 1);
  }

  private static Optional<ColourStructure.Kind> kind(Factor factor) {
    Head.Meaning meaning = factor.head().meaning();
    if (meaning instanceof Head.Group group) return group.tensor().colour();
    return meaning instanceof Head.Delta
        ? Optional.of(ColourStructure.Kind.DELTA)
        : meaning instanceof Head.Epsilon
            ? Optional.of(ColourStructure.Kind.EPSILON)
            : Optional.empty();
  }

  /** The canonical network when field n is the leg {@code legOf[n]}. */
  Canonical place(int[] legOf) {
    return network.factors().isEmpty()
        ? new Canonical(network, 1)
        : Canonical.of(
            network.map(
                index -> index >= FIRST_LEG ? FIRST_LEG + legOf[index - FIRST_LEG] : index));
  }

  static ColourStructure asColour(Term placed) {
    return new ColourStructure(
        placed.factors().stream()
            .map(
                factor ->
                    new ColourStructure.Tensor(
                        kind(factor).orElseThrow(),
                        factor
                            .indices()
                            .map(index -> index > 0 ? index - FIRST_LEG : index)
                            .boxed()
                            .toList()))
            .toList());
  }

  /** A flavour network as a factor of the coupling. */
  static Scalar asCoupling(Term placed) {
    List<Expr> tensors = new ArrayList<>();
    for (Factor factor : placed.factors()) {
      List<Expr> indices = new ArrayList<>();
      for (int slot = 0; slot < factor.rank(); slot++) {
        int index = factor.index(slot);
        IndexType type = factor.head().slots().get(slot);
        Expr name =
            index >= FIRST_LEG ? call("Ext", integer(index - FIRST_LEG)) : symbol("f$0" + -index);
        indices.add(
            index > 0 && index < FIRST_LEG
                ? integer(index)
                : call("Index", symbol(type.name()), name));
      }
      tensors.add(Writer.write(factor.head(), indices));
    }
    return placed.summed() > 0
        ? Scalar.atom(times(tensors), false)
        : tensors.stream()
            .map(tensor -> Scalar.atom(tensor, false))
            .reduce(Scalar.ONE, Scalar::times);
  }
}
