package org.feynix.expression.internal.builtins.lists;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.builtins.structure.Elements;
import org.feynix.expression.internal.builtins.structure.Heads;
import org.feynix.expression.internal.builtins.structure.Spans;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Steps;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/** The tuples, subsets and permutations of the elements of a list. */
final class Combinations implements Family {
  @Override
  public String table() {
    return """
    Tuples Permutations: 1-2
    Subsets: 1-3
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    Call whole = Misuse.compound(call.arg(0));
    return switch (call.headName()) {
      case "Tuples" -> tuples(call, whole, evaluator);
      case "Subsets" -> subsets(call, whole, evaluator);
      default ->
          permutations(
              whole, call.size() > 1 ? call.arg(1) : list(integer(whole.size())), evaluator);
    };
  }

  private static Expr tuples(Call call, Call whole, Evaluator evaluator) {
    if (call.size() == 1) {
      List<List<Expr>> choices = new ArrayList<>();
      for (Expr choice : whole.args()) choices.add(Misuse.compound(choice).args());
      return list(Heads.tuples(whole.head(), choices, evaluator));
    }
    int[] sizes = Generating.sizes(call.arg(1), evaluator);
    List<Expr> tuples = whole.args();
    for (int level = sizes.length - 1; level >= 0; level--) {
      tuples = Heads.tuples(whole.head(), Collections.nCopies(sizes[level], tuples), evaluator);
    }
    return list(tuples);
  }

  private static Expr subsets(Call call, Call whole, Evaluator evaluator) {
    List<Integer> lengths =
        Spans.lengths(call.size() > 1 ? call.arg(1) : new Symbol("All"), whole.size());
    if (call.size() == 3) return someSubsets(whole, lengths, call.arg(2), evaluator);
    double total = 0;
    for (int length : lengths) {
      total += binomial(whole.size(), length).doubleValue();
      evaluator.checkSize(total);
    }
    List<Expr> subsets = new ArrayList<>();
    for (int length : lengths) {
      int[] places = new int[length];
      for (int i = 0; i < length; i++) places[i] = i;
      do {
        evaluator.checkStep(0);
        subsets.add(Elements.at(whole, places));
      } while (advance(places, whole.size()));
    }
    return list(subsets);
  }

  /** Goes on to the next subset of the same length, if there is one. */
  private static boolean advance(int[] places, int size) {
    int at = places.length - 1;
    while (at >= 0 && places[at] == size - places.length + at) at--;
    if (at < 0) return false;
    places[at]++;
    for (int i = at + 1; i < places.length; i++) places[i] = places[i - 1] + 1;
    return true;
  }

  private static BigInteger binomial(int size, int length) {
    BigInteger count = BigInteger.ONE;
    for (int i = 0; i < Math.min(length, size - length); i++) {
      count = count.multiply(BigInteger.valueOf(size - i)).divide(BigInteger.valueOf(i + 1L));
    }
    return count;
  }

  /** The subsets with some numbers, found without the others, which may be far too many. */
  private static Expr someSubsets(
      Call whole, List<Integer> lengths, Expr sequence, Evaluator evaluator) {
    BigInteger total = BigInteger.ZERO;
    for (int length : lengths) total = total.add(binomial(whole.size(), length));
    Rational count = Numbers.integer(total);
    List<Expr> bounds = new ArrayList<>(Arranging.each(sequence));
    if (sequence.isSymbol("All")) bounds.set(0, count);
    if (sequence.isSymbol("None")) return list();
    if (sequence.is("UpTo", 1)) {
      bounds.set(0, Numbers.integer(total.min(BigInteger.valueOf(Elements.bound(sequence)))));
    }
    for (int i = 0; i < bounds.size(); i++) {
      if (!(bounds.get(i) instanceof Rational bound) || !bound.isInteger()) {
        throw Misuse.isNot(sequence, "a sequence of positions");
      }
      if (i < 2 && bound.signum() < 0) bounds.set(i, count.plus(Rational.ONE).plus(bound));
    }
    if (sequence.is("List", 1)) bounds.add(bounds.get(0));
    if (sequence instanceof Rational last && last.signum() < 0) bounds.add(count);
    Steps numbers = Steps.of(bounds, evaluator);
    if (numbers == null) throw Misuse.isNot(sequence, "a sequence of positions");
    evaluator.checkSize((double) numbers.count());
    List<Expr> subsets = new ArrayList<>();
    for (long i = 0; i < numbers.count(); i++) {
      evaluator.checkStep(0);
      Expr subset =
          subset(whole, lengths, ((Rational) numbers.get(i)).numerator().subtract(BigInteger.ONE));
      if (subset != null) subsets.add(subset);
    }
    if (subsets.size() < numbers.count()) {
      evaluator.warn("Subsets: there are only " + count + " subsets");
    }
    return list(subsets);
  }

  private static @Nullable Expr subset(Call whole, List<Integer> lengths, BigInteger number) {
    BigInteger rest = number;
    for (int length : lengths) {
      BigInteger count = binomial(whole.size(), length);
      if (rest.signum() < 0 || rest.compareTo(count) >= 0) {
        rest = rest.subtract(count);
        continue;
      }
      List<Expr> members = new ArrayList<>();
      for (int place = 0; members.size() < length; place++) {
        BigInteger with = binomial(whole.size() - place - 1, length - members.size() - 1);
        if (rest.compareTo(with) < 0) {
          members.add(whole.arg(place));
        } else {
          rest = rest.subtract(with);
        }
      }
      return new Call(whole.head(), members);
    }
    return null;
  }

  private static Expr permutations(Call whole, Expr lengths, Evaluator evaluator) {
    Map<Expr, Integer> counts = new LinkedHashMap<>();
    for (Expr element : whole.args()) counts.put(element, counts.getOrDefault(element, 0) + 1);
    Call distinct = new Call(whole.head(), new ArrayList<>(counts.keySet()));
    int[] left = new int[counts.size()];
    int at = 0;
    for (int count : counts.values()) left[at++] = count;
    List<Expr> permutations = new ArrayList<>();
    for (int length : Spans.lengths(lengths, whole.size())) {
      double fewest = 1;
      for (int i = 0; i < Math.min(length, left.length); i++) fewest *= left.length - i;
      evaluator.checkSize(fewest);
      permute(distinct, left, new int[length], 0, permutations, evaluator);
    }
    return list(permutations);
  }

  private static void permute(
      Call distinct, int[] left, int[] places, int at, List<Expr> results, Evaluator evaluator) {
    if (at == places.length) {
      evaluator.checkStep(0);
      evaluator.checkSize(results.size() + 1);
      results.add(Elements.at(distinct, places));
      return;
    }
    for (int i = 0; i < left.length; i++) {
      if (left[i] == 0) continue;
      left[i]--;
      places[at] = i;
      permute(distinct, left, places, at + 1, results, evaluator);
      left[i]++;
    }
  }
}
