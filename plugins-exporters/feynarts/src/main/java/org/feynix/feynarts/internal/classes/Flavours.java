package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;

/**
 * The factors of a coupling that carry indices other than colour: those of legs, {@code Index[type,
 * Ext[leg]]}, and summed ones, {@code Index[type, name]}.
 */
public final class Flavours {
  private final Model model;
  private final Set<String> groupTensors = new HashSet<>();
  private final Map<Expr, List<Call>> support = new HashMap<>();
  private final Map<List<Expr>, Optional<Set<Expr>>> deltas = new HashMap<>();

  public Flavours(Model model) {
    this.model = model;
    for (GaugeGroup group : model.gaugeGroups()) {
      groupTensors.addAll(group.generators().values());
      group.structureConstant().ifPresent(groupTensors::add);
      group.symmetricTensor().ifPresent(groupTensors::add);
    }
    groupTensors.removeAll(Set.of("Eps", "PauliSigma"));
    groupTensors.removeAll(model.parameters().keySet());
  }

  public static boolean isIndex(Expr part) {
    return part.is("Index", 2);
  }

  public static boolean isSummed(Expr part) {
    return isIndex(part) && !part.arg(1).is("Ext", 1);
  }

  /** Whether this is a generator or an invariant of a gauge group other than that of colour. */
  public boolean isGroupTensor(Expr part) {
    return groupTensors.contains(part.headName());
  }

  /** Whether FeynArts can have this formula with its indices left symbolic. */
  public boolean isExpressible(Expr formula) {
    if (!formula.contains(Flavours::isIndex)) return true;
    if (isIndex(formula)) return model.indexTypes().containsKey(formula.arg(0).name());
    if (Formulas.isOperation(formula)) return formula.args().stream().allMatch(this::isExpressible);
    return (formula.is("IndexDelta", 2)
            || formula.is("Eps", 3)
            || isGroupTensor(formula)
            || model.parameters().containsKey(formula.headName()))
        && formula.args().stream()
            .allMatch(
                index -> index instanceof Rational || (isIndex(index) && isExpressible(index)));
  }

  /**
   * The deltas by which a product may be multiplied: its own, and those that diagonal matrices
   * imply. FeynArts makes no diagrams that they forbid. Empty if the product is zero throughout.
   */
  public Optional<Set<Expr>> deltas(List<Expr> factors) {
    return deltas.computeIfAbsent(factors, this::findDeltas);
  }

  /** Whether this factor is among the {@link #deltas}. */
  public static boolean isOwnDelta(Expr factor) {
    return factor.is("IndexDelta", 2) && !factor.contains(Flavours::isSummed);
  }

  private Optional<Set<Expr>> findDeltas(List<Expr> factors) {
    Comparator<Expr> order = Comparator.comparing(Expr::toString);
    Set<Expr> found = new TreeSet<>(order);
    List<Set<Expr>> equal = new ArrayList<>();
    for (Expr factor : factors) {
      if (isOwnDelta(factor)) {
        found.add(call("IndexDelta", factor.args().stream().sorted(order).toList()));
      }
      Expr tensor = factor.is("Conjugate", 1) ? factor.arg(0) : factor;
      Parameter parameter = model.parameters().get(tensor.headName());
      if (parameter == null) continue;
      List<Call> entries = support.computeIfAbsent(tensor, key -> support(parameter, key));
      if (entries.isEmpty()) return Optional.empty();
      for (int i = 0; i < tensor.args().size(); i++) {
        for (int j = 0; j < i; j++) {
          if (isDiagonal(tensor, entries, i, j)) join(equal, tensor.arg(i), tensor.arg(j));
        }
      }
    }
    for (Set<Expr> group : equal) {
      List<Expr> legs = group.stream().filter(index -> !isSummed(index)).sorted(order).toList();
      for (int i = 1; i < legs.size(); i++) found.add(call("IndexDelta", legs.get(0), legs.get(i)));
    }
    return Optional.of(found);
  }

  private static boolean isDiagonal(Expr tensor, List<Call> entries, int i, int j) {
    return isIndex(tensor.arg(i))
        && isIndex(tensor.arg(j))
        && tensor.arg(i).arg(0).equals(tensor.arg(j).arg(0))
        && entries.stream().allMatch(entry -> entry.arg(i).equals(entry.arg(j)));
  }

  private static void join(List<Set<Expr>> groups, Expr first, Expr second) {
    Set<Expr> joined = new HashSet<>(List.of(first, second));
    groups.removeIf(
        group -> {
          boolean touches = group.contains(first) || group.contains(second);
          if (touches) joined.addAll(group);
          return touches;
        });
    groups.add(joined);
  }

  /** The components that the indices reach, and that are not zero for all inputs. */
  private List<Call> support(Parameter parameter, Expr tensor) {
    return Symbols.components(parameter).stream()
        .filter(
            entry ->
                IntStream.range(0, entry.args().size())
                    .allMatch(i -> isIndex(tensor.arg(i)) || tensor.arg(i).equals(entry.arg(i))))
        .filter(entry -> model.resolve(entry).filter(model::vanishes).isEmpty())
        .toList();
  }

  /** The product with an {@code IndexSum} for each summed index, around as little as possible. */
  public Expr summed(List<Expr> factors) {
    List<Expr> left = new ArrayList<>(factors);
    List<Expr> indices = new ArrayList<>(indices(times(factors)));
    indices.removeIf(index -> !isSummed(index));
    while (!indices.isEmpty()) {
      Expr index =
          Collections.min(
              indices,
              Comparator.comparingLong(
                  one -> left.stream().filter(factor -> factor.contains(one::equals)).count()));
      indices.remove(index);
      List<Expr> inside = left.stream().filter(factor -> factor.contains(index::equals)).toList();
      left.removeAll(inside);
      int size = Objects.requireNonNull(model.indexTypes().get(index.arg(0).name())).size();
      left.add(call("IndexSum", times(inside), list(index, Rational.ONE, integer(size))));
    }
    return times(left);
  }

  /** The indices in a formula, in order of appearance. */
  public static Set<Expr> indices(Expr formula) {
    Set<Expr> indices = new LinkedHashSet<>();
    if (isIndex(formula)) {
      indices.add(formula);
    } else {
      formula.args().forEach(argument -> indices.addAll(indices(argument)));
    }
    return indices;
  }
}
