package org.feynix.feynarts.internal.couplings;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.algebra.colour.ColourIdentities;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.Scalar;

/**
 * Rewrites a colour structure in the tensors of FormCalc, which does no sums over colours inside a
 * coupling: products of generators {@code SUNT[a, b, i, j]}, their traces {@code SUNT[a, b, c, 0,
 * 0]}, {@code SUNF} with three or four gluons, {@code IndexDelta} and {@code IndexEps}.
 *
 * <p>FeynCalc reads neither traces nor long products of generators, but does sums. For it, {@code
 * dSUN}, single generators and their sums stay.
 */
final class ColourAlgebra {
  /** The head of a leg's colour index in the results; its argument is the leg. */
  static final String LEG = "Leg";

  private final Map<ColourStructure, Map<Expr, Scalar>> known = new HashMap<>();
  private final boolean traces;

  /** Without {@code traces}, the results are for FeynCalc. */
  ColourAlgebra(boolean traces) {
    this.traces = traces;
  }

  /** Whether a result so far is one that FeynCalc cannot read. */
  boolean hasTraces() {
    return known.values().stream()
        .flatMap(sum -> sum.keySet().stream())
        .anyMatch(product -> product.contains(part -> part.is("SUNT") && part.args().size() > 4));
  }

  /** The products that the structure is a sum of, each with its weight. */
  Map<Expr, Scalar> expand(ColourStructure structure) {
    return known.computeIfAbsent(
        structure,
        key -> {
          Map<Expr, Scalar> sum = new LinkedHashMap<>();
          for (ColourIdentities.Product product : ColourIdentities.reduce(key, traces)) {
            sum.merge(write(product.chains()), product.weight(), Scalar::plus);
          }
          sum.values().removeIf(Scalar::isZero);
          return sum;
        });
  }

  private static Expr write(List<ColourIdentities.Chain> chains) {
    List<Expr> factors = new ArrayList<>();
    Map<Integer, Expr> ranges = new LinkedHashMap<>();
    for (ColourIdentities.Chain chain : chains) {
      List<Expr> arguments = new ArrayList<>();
      for (int index : chain.indices()) {
        if (index >= 0) {
          arguments.add(index == 0 ? Rational.ZERO : call(LEG, integer(index)));
          continue;
        }
        Expr name = symbol("col" + (ranges.size() + 1));
        Expr range = list(name, Rational.ONE, integer(chain.size(arguments.size())));
        arguments.add(ranges.computeIfAbsent(index, key -> range).arg(0));
      }
      factors.add(call(head(chain.kind()), arguments));
    }
    factors.sort(Comparator.comparing(Expr::toString));
    Expr product = times(factors);
    for (Expr range : ranges.values()) product = call("IndexSum", product, range);
    return product;
  }

  private static String head(Kind kind) {
    return switch (kind) {
      case DELTA -> "IndexDelta";
      case T -> "SUNT";
      case F -> "SUNF";
      case EPSILON -> "IndexEps";
      case T6 -> "T6";
      case K6 -> "K6";
      case K6BAR -> "K6bar";
      case D -> "dSUN";
    };
  }
}
