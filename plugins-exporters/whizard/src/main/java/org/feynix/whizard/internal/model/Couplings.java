package org.feynix.whizard.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Scalar;

/**
 * The distinct couplings, as elements of two Fortran arrays. For a pair of left- and right-handed
 * couplings O'Mega itself turns {@code chiral(7)} into {@code chiral(1,7)} and {@code chiral(2,7)}.
 */
public final class Couplings {
  private final Map<List<Scalar>, String> symbols = new HashMap<>();
  private final Map<String, Expr> elements = new LinkedHashMap<>();
  private int singles;
  private int pairs;

  public Couplings(List<Interaction> interactions) {
    interactions.forEach(one -> one.parts().forEach(part -> add(part.couplings())));
  }

  private void add(List<Scalar> values) {
    if (symbols.containsKey(values)) return;
    if (values.size() == 1) {
      String element = "coupling(" + ++singles + ")";
      symbols.put(values, element);
      elements.put(element, values.get(0).toExpr());
    } else {
      symbols.put(values, "chiral(" + ++pairs + ")");
      elements.put("chiral(1," + pairs + ")", values.get(0).toExpr());
      elements.put("chiral(2," + pairs + ")", values.get(1).toExpr());
    }
  }

  /** How the O'Mega model refers to the couplings of a part. */
  public String symbol(Interaction.Part part) {
    return Objects.requireNonNull(symbols.get(part.couplings()));
  }

  /** The elements of the arrays, with their formulas. */
  public List<Map.Entry<String, Expr>> elements() {
    return new ArrayList<>(elements.entrySet());
  }

  public int singles() {
    return singles;
  }

  public int pairs() {
    return pairs;
  }
}
