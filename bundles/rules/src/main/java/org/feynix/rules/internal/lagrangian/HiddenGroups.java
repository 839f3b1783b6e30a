package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Scalar;

/**
 * The non-abelian groups beside QCD. An index of theirs is hidden if particles carry it as they
 * carry colour, and not as a flavour. Their tensors without definitions are those of SU(N).
 */
final class HiddenGroups {
  private final Algebra algebra;
  private final InternalIndices tensors;
  private final Set<IndexType> hidden = new HashSet<>();

  HiddenGroups(Algebra algebra) {
    this.algebra = algebra;
    Model model = algebra.model();
    this.tensors = new InternalIndices(model);
    Set<IndexType> gauged = new HashSet<>();
    for (GaugeGroup group : model.gaugeGroups()) {
      group.adjoint().ifPresent(gauged::add);
      gauged.addAll(group.generators().keySet());
    }
    for (FieldClass field : model.classes().values()) {
      if (!field.physical()) continue;
      if (field.flavourSlot() >= 0) gauged.remove(field.indices().get(field.flavourSlot()));
      if (field.indices().size() > (field.flavourSlot() < 0 ? 0 : 1)) {
        hidden.addAll(InternalIndices.of(field));
      }
    }
    hidden.retainAll(gauged);
  }

  boolean isHidden(IndexType type) {
    return !hidden.isEmpty() && hidden.contains(type);
  }

  /** Whether a field of the term has a hidden index. */
  boolean occurIn(Term term) {
    return !hidden.isEmpty()
        && term.fields().stream()
            .anyMatch(field -> field.head().slots().stream().anyMatch(hidden::contains));
  }

  /** Whether a factor can keep a hidden index in a vertex. */
  static boolean isCovariant(Factor factor) {
    Head.Meaning meaning = factor.head().meaning();
    return !(meaning instanceof Head.Component
        || meaning instanceof Head.Formula
        || meaning instanceof Head.Pauli);
  }

  /** Replaces a tensor whose indices all have values, once its definitions have been tried. */
  boolean evaluate(Term term, Scalar coefficient, Sum.Builder next) {
    for (int position = 0; position < term.factors().size(); position++) {
      Factor factor = term.factors().get(position);
      if (!(factor.head().meaning() instanceof Head.Group group)
          || group.tensor().indices().get(0).colour() > 1
          || !factor.indices().allMatch(Indices::isValue)) {
        continue;
      }
      String name = group.tensor().name();
      Map<List<Integer>, Scalar> entries;
      try {
        entries = tensors.tensor(name);
      } catch (FeynixException unknown) {
        throw algebra
            .culprits()
            .fault(symbol(name), symbol(name), String.valueOf(unknown.getMessage()));
      }
      if (!isHidden(group.tensor().indices().get(0))) {
        algebra.freeze().missed();
        algebra
            .culprits()
            .departure(
                symbol(name),
                symbol(name),
                name
                    + " has no Definitions; taking that of SU(N) in the basis of Gell-Mann's"
                    + " matrices");
      }
      Scalar value = entries.get(factor.indices().mapToObj(index -> index - 1).toList());
      if (value != null) next.add(term.replaced(position, List.of()), coefficient.times(value));
      return true;
    }
    return false;
  }
}
