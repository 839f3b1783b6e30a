package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.IndexType;
import org.jspecify.annotations.Nullable;

/** The letters of the indices in one equation, and which of them still wait for their partner. */
public final class IndexLetters {
  private static final String LATIN = "abcdfghjklmnpqrstuvwxyz";
  private static final List<String> VECTOR =
      List.of("\\mu", "\\nu", "\\rho", "\\sigma", "\\kappa", "\\lambda", "\\tau");
  private static final List<String> SPINOR =
      List.of("\\alpha", "\\beta", "\\delta", "\\zeta", "\\xi");

  private final Expr equation;
  private final Map<Expr, IndexType> types;
  private final Map<Expr, String> letters = new HashMap<>();
  private @Nullable Map<Expr, Integer> occurrences;
  private Set<Expr> unpaired = new HashSet<>();

  /**
   * Letters for an equation.
   *
   * @param types the types that are known from elsewhere in it; those that turn up are added
   */
  public IndexLetters(Expr equation, Map<Expr, IndexType> types) {
    this.equation = equation;
    this.types = types;
  }

  /** An index in print. The second of two Lorentz indices is raised. */
  public record Letter(String tex, boolean vector, boolean raised) {}

  public boolean has(Expr index) {
    return letters.containsKey(index);
  }

  public Letter use(Expr index, @Nullable IndexType expected) {
    if (index instanceof Symbol) {
      if (expected != null) types.put(index, expected);
      boolean second = !unpaired.add(index);
      if (second) unpaired.remove(index);
      boolean vector = IndexType.LORENTZ.equals(types.get(index));
      return new Letter(of(index), vector, vector && second);
    }
    return new Letter(index instanceof Call ? "\\cdot" : NameLabels.given(index), false, false);
  }

  public String of(Expr index) {
    String known = letters.get(index);
    if (known != null) return known;
    List<String> pool = pool(symbol(index.name()).stem(), types.get(index));
    String letter = pool.stream().filter(one -> !letters.containsValue(one)).findFirst().orElse("");
    for (int number = 1; letter.isEmpty() || letters.containsValue(letter); number++) {
      letter = pool.get(0) + "_{" + number + "}";
    }
    letters.put(index, letter);
    return letter;
  }

  /** The author's letter if it is one, then those from the type's {@code IndexStyle} onwards. */
  private static List<String> pool(String name, @Nullable IndexType type) {
    if (IndexType.LORENTZ.equals(type)) return VECTOR;
    if (IndexType.SPIN_RIGHT.equals(type)) {
      return SPINOR.stream().map(letter -> "\\dot{" + letter + "}").toList();
    }
    if (type != null && type.isSpacetime()) return SPINOR;
    String style = type == null ? "i" : type.style();
    List<String> pool = new ArrayList<>();
    if (name.matches("[a-z]")) pool.add(name);
    pool.add(NameLabels.given(symbol(style.substring(0, style.offsetByCodePoints(0, 1)))));
    LATIN
        .chars()
        .filter(c -> c > style.charAt(0))
        .limit(3)
        .forEach(c -> pool.add(Character.toString(c)));
    return pool;
  }

  public Set<Expr> unpaired() {
    return new HashSet<>(unpaired);
  }

  /** Goes back to an earlier state, as each term of a sum starts from the same. */
  public void restore(Set<Expr> earlier) {
    unpaired = new HashSet<>(earlier);
  }

  /** The indices that occur nowhere outside a sum, whose terms may reuse each other's letters. */
  public Set<Expr> confinedTo(Expr sum) {
    if (occurrences == null) occurrences = count(equation, new HashMap<>());
    Map<Expr, Integer> inside = count(sum, new HashMap<>());
    inside.entrySet().retainAll(occurrences.entrySet());
    return inside.keySet();
  }

  public void release(Set<Expr> indices) {
    letters.keySet().removeIf(index -> indices.contains(index) && !unpaired.contains(index));
  }

  private static Map<Expr, Integer> count(Expr formula, Map<Expr, Integer> counts) {
    if (formula instanceof Symbol) counts.merge(formula, 1, Integer::sum);
    formula.args().forEach(argument -> count(argument, counts));
    return counts;
  }
}
