package org.feynix.expression.internal.builtins.lists;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.util.Collections;
import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.expression.internal.builtins.structure.Elements;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Steps;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;

/** Makes lists and arrays from their bounds. */
final class Generating implements Family {
  @Override
  public String table() {
    return """
    Range: 1-3 Listable
    Array ParallelArray: 2-4
    ConstantArray: 2
    Subdivide: 1-3
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    return switch (call.headName()) {
      case "Range" -> {
        Steps steps = Steps.of(call.args(), evaluator);
        if (steps == null || steps.count() == Long.MAX_VALUE) {
          throw new Misuse(Misuse.shown(list(call.args())) + " are not the bounds of a range");
        }
        evaluator.checkSize((double) steps.count());
        Expr[] values = new Expr[(int) steps.count()];
        for (int i = 0; i < values.length; i++) values[i] = steps.get(i);
        yield Call.of(Terms.LIST, values);
      }
      case "ConstantArray" -> {
        int[] sizes = sizes(call.arg(1), evaluator);
        Expr array = call.arg(0);
        for (int level = sizes.length - 1; level >= 0; level--) {
          array = list(Collections.nCopies(sizes[level], array));
        }
        yield array;
      }
      case "Subdivide" -> {
        int parts = Elements.positive(call.arg(call.size() - 1));
        evaluator.checkSize(parts);
        Expr from = call.size() == 3 ? call.arg(0) : Rational.ZERO;
        yield list(
            divided(
                from,
                call.size() == 1 ? Rational.ONE : call.arg(call.size() - 2),
                parts,
                evaluator));
      }
      default -> array(call, evaluator);
    };
  }

  /** The dimensions of an array that is to be made. */
  static int[] sizes(Expr given, Evaluator evaluator) {
    List<Expr> lengths = given.is("List") ? given.args() : List.of(given);
    int[] sizes = new int[lengths.size()];
    double count = 1;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Elements.count(lengths.get(i));
      count *= sizes[i];
      evaluator.checkSize(Math.max(count, sizes[i]));
    }
    return sizes;
  }

  /** The ends of so many equal parts of an interval. */
  private static Expr[] divided(Expr from, Expr to, int parts, Evaluator evaluator) {
    Expr length = evaluator.apply("Subtract", to, from);
    Expr[] points = new Expr[parts + 1];
    for (int i = 0; i <= parts; i++) {
      Expr share = parts == 0 ? Rational.HALF : Rational.of(i, parts);
      points[i] = evaluator.apply(Terms.PLUS, from, Call.of(Terms.TIMES, share, length));
      if (Numbers.isNumber(points[i]) && length instanceof Real) {
        points[i] = Numbers.machine(points[i]);
      }
    }
    return points;
  }

  private static Expr array(Call call, Evaluator evaluator) {
    int[] sizes = sizes(call.arg(1), evaluator);
    Expr origins = call.size() > 2 ? call.arg(2) : Rational.ONE;
    boolean each = origins.is("List") && !(sizes.length == 1 && origins.is("List", 2));
    if (each && origins.args().size() != sizes.length) {
      throw new Misuse(
          Misuse.shown(call.arg(1)) + " and " + Misuse.shown(origins) + " differ in length");
    }
    Expr[][] indices = new Expr[sizes.length][];
    for (int level = 0; level < sizes.length; level++) {
      Expr origin = each ? origins.arg(level) : origins;
      if (origin.is("List", 2) && sizes[level] > 0) {
        indices[level] = divided(origin.arg(0), origin.arg(1), sizes[level] - 1, evaluator);
        continue;
      }
      indices[level] = new Expr[sizes[level]];
      for (int i = 0; i < sizes[level]; i++) indices[level][i] = Sums.plus(origin, integer(i));
    }
    return array(
        call.arg(0),
        call.size() > 3 ? call.arg(3) : Terms.LIST,
        indices,
        new Expr[sizes.length],
        0);
  }

  private static Expr array(Expr function, Expr head, Expr[][] indices, Expr[] args, int level) {
    if (level == args.length) return Call.of(function, args);
    Expr[] parts = new Expr[indices[level].length];
    for (int i = 0; i < parts.length; i++) {
      args[level] = indices[level][i];
      parts[i] = array(function, head, indices, args, level + 1);
    }
    return Call.of(head, parts);
  }
}
