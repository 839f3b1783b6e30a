package org.feynix.expression.internal.terms;

import java.util.Comparator;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;

/**
 * The canonical order. Numbers come first, then strings. All else is compared as a polynomial is:
 * as a product from its last factor, a factor as a power, and a base as a sum from its last term.
 * So {@code a < a^2 < b < a b}.
 */
@SuppressWarnings("ReferenceEquality") // Parts are often shared.
public final class Order {
  public static final Comparator<Expr> CANONICAL = Order::compare;

  private static final int PRODUCT = 0;
  private static final int POWER = 1;
  private static final int SUM = 2;

  private Order() {}

  /** Negative if {@code a} comes first. It is zero for equal expressions only. */
  public static int compare(Expr a, Expr b) {
    // Most factors are powers of symbols, and these go by their names.
    if (Terms.base(a) instanceof Symbol x && Terms.base(b) instanceof Symbol y) {
      int byName = compareNames(x.name(), y.name());
      if (byName != 0) return byName;
    }
    int order = compare(a, b, PRODUCT);
    return order != 0 || a.equals(b) ? order : structurally(a, b);
  }

  /**
   * Orders names and strings as a dictionary does, a small letter before its capital. The serial
   * numbers of local names go by value, so that the order of a Module's terms is the same at every
   * call.
   */
  public static int compareNames(String a, String b) {
    if (a == b) return 0;
    int byCase = 0;
    int common = Math.min(a.length(), b.length());
    for (int i = 0; i < common; i++) {
      char x = a.charAt(i);
      char y = b.charAt(i);
      if (x == y) {
        int longer = x == '$' ? digits(a, i + 1) - digits(b, i + 1) : 0;
        if (longer != 0) return longer;
        continue;
      }
      int difference = small(x) - small(y);
      if (difference != 0) return difference;
      if (byCase == 0) byCase = y - x;
    }
    return a.length() != b.length() ? a.length() - b.length() : byCase;
  }

  private static int digits(String name, int from) {
    int end = from;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') end++;
    return end - from;
  }

  private static int small(char letter) {
    if (letter >= 128) return Character.toLowerCase(letter);
    return letter >= 'A' && letter <= 'Z' ? letter + 32 : letter;
  }

  private static int compare(Expr a, Expr b, int level) {
    if (a == b) return 0;
    if (a instanceof Symbol x && b instanceof Symbol y) return compareNames(x.name(), y.name());
    int first = kind(a);
    int second = kind(b);
    if (first < 2 || second < 2) {
      if (first != second) return first - second;
      return first == 0 ? numbers(a, b) : compareNames(a.text(), b.text());
    }
    if (first < 4 && second < 4) {
      return first != second ? first - second : calls((Call) a, (Call) b);
    }
    for (int at = level; ; at = (at + 1) % 3) {
      if (first != 4 + at && second != 4 + at) continue;
      if (at != POWER) return fromTheEnd(a, first == 4 + at, b, second == 4 + at, at);
      int order = compare(Terms.base(a), Terms.base(b), SUM);
      return order != 0 ? order : compare(Terms.exponent(a), Terms.exponent(b), PRODUCT);
    }
  }

  /** 0 for a number, 1 a string, 2 a symbol, 3 a plain call, and from 4 the levels. */
  private static int kind(Expr expression) {
    if (!(expression instanceof Call call)) {
      return expression instanceof Symbol ? 2 : expression instanceof Text ? 1 : 0;
    }
    if (call.size() < 2) return 3;
    return switch (call.headName()) {
      case "Times" -> 4 + PRODUCT;
      case "Power" -> call.size() == 2 ? 4 + POWER : 3;
      case "Plus" -> 4 + SUM;
      case "Complex", "Precise$" -> Numbers.isNumber(call) ? 0 : 3;
      default -> 3;
    };
  }

  private static int fromTheEnd(Expr a, boolean splitA, Expr b, boolean splitB, int level) {
    Expr neutral = level == PRODUCT ? Rational.ONE : Rational.ZERO;
    int i = splitA ? ((Call) a).size() : 1;
    int j = splitB ? ((Call) b).size() : 1;
    while (i > 0 || j > 0) {
      Expr x = --i < 0 ? neutral : splitA ? ((Call) a).arg(i) : a;
      Expr y = --j < 0 ? neutral : splitB ? ((Call) b).arg(j) : b;
      int order = compare(x, y, (level + 1) % 3);
      if (order != 0) return order;
    }
    return 0;
  }

  private static int calls(Call a, Call b) {
    int order = compare(a.head(), b.head(), PRODUCT);
    if (order == 0) order = a.size() - b.size();
    for (int i = 0; order == 0 && i < a.size(); i++) order = compare(a.arg(i), b.arg(i), PRODUCT);
    return order;
  }

  /**
   * By real part, then by the size of the imaginary part; if equal, integer before float before
   * fraction.
   */
  private static int numbers(Expr a, Expr b) {
    if (a instanceof Rational x && b instanceof Rational y) return x.compareTo(y);
    if (a instanceof Real x && b instanceof Real y) return Double.compare(x.value(), y.value());
    int order = Numbers.exact(Numbers.re(a)).compareTo(Numbers.exact(Numbers.re(b)));
    Rational x = Numbers.exact(Numbers.im(a));
    Rational y = Numbers.exact(Numbers.im(b));
    if (order == 0) order = x.abs().compareTo(y.abs());
    if (order == 0) order = x.compareTo(y);
    return order != 0 ? order : rank(a) - rank(b);
  }

  private static int rank(Expr number) {
    return Numbers.isInteger(number) ? 0 : Numbers.isInexact(number) ? 1 : 2;
  }

  /** Tells apart what differs by neutral elements only, as held expressions can. */
  private static int structurally(Expr a, Expr b) {
    if (!(a instanceof Call x) || !(b instanceof Call y)) {
      int order = Boolean.compare(a instanceof Call, b instanceof Call);
      return order != 0 ? order : a.toString().compareTo(b.toString());
    }
    int order = structurally(x.head(), y.head());
    if (order == 0) order = x.size() - y.size();
    for (int i = 0; order == 0 && i < x.size(); i++) order = structurally(x.arg(i), y.arg(i));
    return order;
  }
}
