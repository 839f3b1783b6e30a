package org.feynix.algebra.colour;

import static org.feynix.algebra.colour.TraceBasis.tensor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.algebra.colour.ColourIdentities.Chain;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Scalar;

/** Gives each product of a {@link TraceBasis} one form, so that equal ones merge. */
final class TraceProducts {
  private static final Comparator<Chain> ORDER =
      Comparator.comparing(Chain::kind)
          .thenComparing(chain -> chain.indices().stream().map(i -> Math.max(i, 0)).toList() + "");

  private final List<Chain> ends = new ArrayList<>();
  private final List<Chain> lines = new ArrayList<>();
  private List<Chain> least = List.of();
  private String leastText = "";
  private int sign;

  private TraceProducts(List<Chain> chains) {
    for (Chain chain : chains) {
      (chain.kind() == Kind.T || chain.kind() == Kind.DELTA ? lines : ends).add(chain);
    }
    lines.sort(ORDER);
    choose(ends, List.of(), 1);
  }

  static void add(Map<ColourStructure, Scalar> sum, List<Chain> chains, Scalar weight) {
    TraceProducts product = new TraceProducts(chains);
    write(sum, product.least, weight.times(Rational.of(product.sign)));
  }

  /**
   * Tries every order of the ε and K and of their slots, and keeps the first in the alphabet. If
   * that comes with both signs, the product is zero.
   */
  private void choose(List<Chain> left, List<Chain> chosen, int parity) {
    if (left.isEmpty()) {
      List<Chain> named = named(Stream.concat(chosen.stream(), lines.stream()).toList());
      String text = ends.isEmpty() ? "" : named.toString();
      int order = least.isEmpty() ? -1 : text.compareTo(leastText);
      if (order == 0 && parity != sign) sign = 0;
      if (order < 0) {
        least = named;
        leastText = text;
        sign = parity;
      }
    }
    for (int at = 0; at < left.size(); at++) {
      List<Chain> rest = new ArrayList<>(left);
      Chain end = rest.remove(at);
      boolean pair = TraceBasis.isPair(end.kind());
      for (int permutation = 0; permutation < 6; permutation++) {
        if (pair && TraceBasis.slot(permutation, 0) != 0) continue;
        List<Integer> slots = new ArrayList<>();
        for (int k = 0; k < 3; k++) slots.add(end.indices().get(TraceBasis.slot(permutation, k)));
        List<Chain> longer = new ArrayList<>(chosen);
        longer.add(new Chain(end.kind(), slots));
        choose(rest, longer, pair || permutation < 3 ? parity : -parity);
      }
    }
  }

  /** Numbers the summed indices as they come. */
  private static List<Chain> named(List<Chain> chains) {
    Map<Integer, Integer> names = new HashMap<>();
    List<Chain> named = new ArrayList<>();
    for (Chain chain : chains) {
      List<Integer> indices = new ArrayList<>(chain.indices());
      indices.replaceAll(i -> i >= 0 ? i : names.computeIfAbsent(i, key -> -1 - names.size()));
      named.add(new Chain(chain.kind(), indices));
    }
    return named;
  }

  private static void write(Map<ColourStructure, Scalar> sum, List<Chain> chains, Scalar weight) {
    if (weight.isZero() || writeSextets(sum, chains, weight)) return;
    List<Tensor> tensors = new ArrayList<>();
    int fresh = chains.stream().flatMap(chain -> chain.indices().stream()).reduce(0, Math::min) - 1;
    for (Chain chain : chains) {
      List<Integer> indices = chain.indices();
      if (chain.kind() != Kind.T) {
        tensors.add(new Tensor(chain.kind(), indices));
        continue;
      }
      int gluons = indices.size() - 2;
      boolean trace = indices.get(gluons) == 0;
      if (trace && gluons == 3) {
        List<Integer> sorted = indices.subList(0, 3).stream().sorted().toList();
        Scalar turn = indices.get(1) < indices.get(2) ? Scalar.I : Scalar.I.negate();
        for (Kind kind : List.of(Kind.F, Kind.D)) {
          List<Chain> others = new ArrayList<>(chains);
          others.set(chains.indexOf(chain), new Chain(kind, sorted));
          write(
              sum, others, (kind == Kind.F ? weight.times(turn) : weight).times(Rational.of(1, 4)));
        }
        return;
      }
      int row = trace ? fresh-- : indices.get(gluons);
      int last = trace ? row : indices.get(gluons + 1);
      for (int k = 0; k < gluons; k++) {
        int column = k == gluons - 1 ? last : fresh--;
        tensors.add(tensor(Kind.T, indices.get(k), row, column));
        row = column;
      }
    }
    sum.merge(new ColourStructure(List.copyOf(tensors)), weight, Scalar::plus);
  }

  /** Two K that share their triplets are a delta, or with one generator between them T6/2. */
  private static boolean writeSextets(
      Map<ColourStructure, Scalar> sum, List<Chain> chains, Scalar weight) {
    for (Chain first : chains) {
      for (Chain second : chains) {
        if (!TraceBasis.isPair(first.kind()) || !TraceBasis.isPair(second.kind())) continue;
        int row = first.indices().get(0);
        int column = second.indices().get(0);
        List<Integer> from = new ArrayList<>(first.indices().subList(1, 3));
        List<Integer> to = new ArrayList<>(second.indices().subList(1, 3));
        from.removeAll(second.indices());
        to.removeAll(first.indices());
        if (row == column || from.size() == 2) continue;
        List<Chain> rest = new ArrayList<>(chains);
        rest.removeAll(List.of(first, second));
        if (from.isEmpty()) {
          rest.add(new Chain(Kind.DELTA, List.of(Math.min(row, column), Math.max(row, column))));
          rest.sort(ORDER);
          write(sum, rest, weight);
          return true;
        }
        for (Chain line : rest) {
          int gluon = line.indices().get(0);
          if (!line.equals(new Chain(Kind.T, List.of(gluon, from.get(0), to.get(0))))) continue;
          rest.set(rest.indexOf(line), new Chain(Kind.T6, List.of(gluon, row, column)));
          write(sum, rest, weight.times(Rational.HALF));
          return true;
        }
      }
    }
    return false;
  }
}
