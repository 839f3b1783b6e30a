package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.IndexType;

/**
 * The names of free indices, and the ports that stand for suppressed ones.
 *
 * <p>A suppressed index is a port that faces left or right. A matrix has both, a field a left one
 * and a conjugate field a right one. {@code Dot} joins the ports that face each other.
 */
public final class FreeIndices {
  private static final String PORT = "Port$";
  private static final int PLACEHOLDERS = 32;

  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final List<Expr> names = new ArrayList<>();

  private final BitSet ports = new BitSet();

  FreeIndices() {
    for (int slot = 0; slot < PLACEHOLDERS; slot++) of(symbol("slot$0" + slot));
  }

  /** The free index that stands for a slot in the template of a definition. */
  public static int placeholder(int slot) {
    return Indices.free(slot);
  }

  public static boolean isPlaceholder(int index) {
    return Indices.isFree(index) && Indices.numberOfFree(index) < PLACEHOLDERS;
  }

  int of(Expr name) {
    Integer known = numbers.putIfAbsent(name, names.size());
    if (known != null) return Indices.free(known);
    if (name.is(PORT)) ports.set(names.size());
    names.add(name);
    return Indices.free(names.size() - 1);
  }

  public Expr name(int index) {
    return names.get(Indices.numberOfFree(index));
  }

  /** {@code ordinal} tells apart the indices of one type on one field. */
  int port(IndexType type, int ordinal, boolean right) {
    return of(call(PORT, symbol(type.name()), integer(ordinal), Exprs.bool(right)));
  }

  /**
   * A port that nothing joins, for an index that must be written. Only a mass term can do without
   * it.
   */
  int unmatched(IndexType type) {
    return port(type, -1, false);
  }

  public boolean isPort(int index) {
    return Indices.isFree(index) && ports.get(Indices.numberOfFree(index));
  }

  boolean hasPort(Term term) {
    for (int i = 0; i < term.size(); i++) {
      Factor factor = term.factor(i);
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (isPort(factor.index(slot))) return true;
      }
    }
    return false;
  }

  boolean facesRight(int port) {
    return name(port).arg(2).equals(Exprs.TRUE);
  }

  int opposite(int port) {
    return of(((Call) name(port)).with(2, Exprs.bool(!facesRight(port))));
  }
}
