package org.feynix.rge.internal.formula;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.power;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Product.Scaled;

/**
 * The couplings that {@link Polynomial}s are made of, with the normal form of their products and
 * traces. Not for use by two threads at once.
 */
public final class Ring {
  /** What the transpose of a matrix is. */
  public enum Symmetry {
    NONE,
    SYMMETRIC,
    ANTISYMMETRIC,
    HERMITIAN
  }

  // A letter of a word is four times the number of its matrix, plus these bits.
  private static final int CONJUGATE = 1;
  private static final int TRANSPOSE = 2;

  private record Matrix(Symbol symbol, int rows, int columns, Symmetry symmetry) {}

  /** A scalar coupling or, with a word, its trace. */
  private record Commuting(Expr expr, boolean real, List<Integer> word) {}

  private record Key(long radicand, List<Integer> factors, List<Integer> word) {}

  private final List<Matrix> matrices = new ArrayList<>();
  private final List<Commuting> commuting = new ArrayList<>();
  private final Map<Commuting, Integer> numbers = new HashMap<>();
  private final Map<Key, Product> products = new HashMap<>();
  private final Map<Product, Scaled> traces = new HashMap<>();
  private final Product unit = product(1, List.of(), List.of());

  public Polynomial number(Rational value) {
    return of(new Scaled(unit, value));
  }

  public Polynomial number(long value) {
    return number(Rational.of(value));
  }

  /** A coupling without indices, or any formula that is not to be taken apart. */
  public Polynomial scalar(Expr name, boolean real) {
    return of(
        new Scaled(
            product(1, List.of(numberOf(new Commuting(name, real, List.of()))), List.of()),
            Rational.ONE));
  }

  /** A complex matrix. A vector has one column. */
  public Polynomial matrix(Symbol name, int rows, int columns, Symmetry symmetry) {
    if (rows * columns == 1) return scalar(name, symmetry == Symmetry.HERMITIAN);
    Matrix matrix = new Matrix(name, rows, columns, symmetry);
    if (!matrices.contains(matrix)) matrices.add(matrix);
    return of(
        new Scaled(product(1, List.of(), List.of(4 * matrices.indexOf(matrix))), Rational.ONE));
  }

  /** A number, or a polynomial whose atoms become scalars. */
  public Polynomial of(Scalar value) {
    Polynomial.Builder sum = new Polynomial.Builder(this);
    for (Scalar term : value.terms()) {
      Expr written = term.toExpr();
      Polynomial product = number(1);
      for (Expr factor : written.is("Times") ? written.args() : List.of(written)) {
        product = product.times(factor(factor, term));
      }
      sum.add(product);
    }
    return sum.build();
  }

  private Polynomial factor(Expr factor, Scalar term) {
    if (factor instanceof Rational value) return number(value);
    if (factor.equals(Exprs.I)) return root(-1);
    if (factor.is("Power", 2)) {
      if (factor.arg(1).equals(Rational.HALF) && factor.arg(0).intValue().isPresent()) {
        return root(factor.arg(0).intValue().getAsInt());
      }
      int exponent = factor.arg(1).intValue().orElse(0);
      if (exponent > 0) return factor(factor.arg(0), term).pow(exponent);
      if (exponent < 0) {
        Expr base = factor.arg(0);
        return scalar(power(base, Rational.MINUS_ONE), isReal(base, term)).pow(-exponent);
      }
    }
    return scalar(factor, isReal(factor, term));
  }

  private static boolean isReal(Expr atom, Scalar term) {
    Scalar alone = term.times(term.byPowersOf(atom).values().iterator().next().pow(-1));
    return alone.equals(alone.conjugate());
  }

  private Polynomial root(long radicand) {
    return of(new Scaled(product(radicand, List.of(), List.of()), Rational.ONE));
  }

  Polynomial of(Scaled term) {
    Polynomial.Builder sum = new Polynomial.Builder(this);
    sum.add(term.product(), term.factor());
    return sum.build();
  }

  private int numberOf(Commuting factor) {
    Integer number = numbers.putIfAbsent(factor, commuting.size());
    if (number != null) return number;
    commuting.add(factor);
    return commuting.size() - 1;
  }

  private Product product(long radicand, List<Integer> factors, List<Integer> word) {
    List<Integer> sorted = new ArrayList<>(factors);
    Collections.sort(sorted);
    Key key = new Key(radicand, sorted, word);
    Product product = products.get(key);
    if (product == null) {
      product = new Product(radicand, unboxed(sorted), unboxed(word), products.size());
      products.put(key, product);
    }
    return product;
  }

  private static int[] unboxed(List<Integer> list) {
    int[] array = new int[list.size()];
    for (int i = 0; i < array.length; i++) array[i] = list.get(i);
    return array;
  }

  private static List<Integer> boxed(int[]... arrays) {
    List<Integer> list = new ArrayList<>();
    for (int[] array : arrays) {
      for (int item : array) list.add(item);
    }
    return list;
  }

  /** The product with another root. */
  Product withRadicand(Product product, long radicand) {
    return product(radicand, boxed(product.factors), boxed(product.word));
  }

  Scaled multiply(Product a, Product b) {
    Scaled known = a.multiples.get(b);
    if (known != null) return known;
    long shared = BigInteger.valueOf(a.radicand).gcd(BigInteger.valueOf(b.radicand)).longValue();
    long factor = a.radicand < 0 && b.radicand < 0 ? -shared : shared;
    List<Integer> factors = boxed(a.factors, b.factors);
    List<Integer> word = boxed(a.word, b.word);
    // What stands between a row and a column vector is a number.
    for (int end = 0; end < word.size(); end++) {
      if (size(word.get(end), true) > 1) continue;
      int start = end;
      while (start >= 0 && size(word.get(start), false) > 1) start--;
      if (start < 0) continue;
      List<Integer> closed = word.subList(start, end + 1);
      factor *= close(closed, factors);
      closed.clear();
      end = start - 1;
    }
    known =
        new Scaled(
            product(Math.multiplyExact(a.radicand / shared, b.radicand / shared), factors, word),
            Rational.of(factor));
    a.multiples.put(b, known);
    return known;
  }

  /** The number of columns or of rows. */
  private int size(int letter, boolean columns) {
    Matrix matrix = matrices.get(letter / 4);
    return columns == ((letter & TRANSPOSE) == 0) ? matrix.columns() : matrix.rows();
  }

  Scaled trace(Product product, int size) {
    if (product.word.length == 0) return new Scaled(product, Rational.of(size));
    Scaled known = traces.get(product);
    if (known == null) {
      List<Integer> factors = boxed(product.factors);
      int sign = close(boxed(product.word), factors);
      known = new Scaled(product(product.radicand, factors, List.of()), Rational.of(sign));
      traces.put(product, known);
    }
    return known;
  }

  /** Adds the trace of a word to the factors, and returns the sign of its normal form, or 0. */
  private int close(List<Integer> word, List<Integer> factors) {
    List<Integer> turned = new ArrayList<>(word);
    List<Integer> best = List.copyOf(word);
    int bestSign = 1;
    int sign = 1;
    for (int side = 0; side < 2; side++) {
      for (int turn = 0; turn < turned.size(); turn++) {
        Collections.rotate(turned, 1);
        int order = compare(turned, best);
        if (order == 0 && sign != bestSign) return 0;
        if (order < 0) {
          best = List.copyOf(turned);
          bestSign = sign;
        }
      }
      sign *= change(turned, TRANSPOSE);
    }
    factors.add(numberOf(new Commuting(call("Tr", written(best)), false, best)));
    return bestSign;
  }

  /** Words come first that are written in matrices and their adjoints. */
  private static int compare(List<Integer> a, List<Integer> b) {
    int order = 0;
    for (int i = 0; i < a.size(); i++) {
      order += Integer.bitCount(a.get(i) & 3) % 2 - Integer.bitCount(b.get(i) & 3) % 2;
    }
    for (int i = 0; order == 0 && i < a.size(); i++) order = a.get(i) - b.get(i);
    return order;
  }

  /** Conjugates or transposes a word in place, and returns the sign that this gives. */
  private int change(List<Integer> word, int bit) {
    int sign = 1;
    if (bit == TRANSPOSE) Collections.reverse(word);
    for (int i = 0; i < word.size(); i++) {
      int letter = word.get(i);
      Symmetry symmetry = bit == TRANSPOSE ? matrices.get(letter / 4).symmetry() : Symmetry.NONE;
      if (symmetry == Symmetry.ANTISYMMETRIC) sign = -sign;
      if (symmetry == Symmetry.NONE) word.set(i, letter ^ bit);
      if (symmetry == Symmetry.HERMITIAN) word.set(i, letter ^ CONJUGATE);
    }
    return sign;
  }

  Scaled transpose(Product product) {
    if (product.word.length == 0) return new Scaled(product, Rational.ONE);
    List<Integer> word = boxed(product.word);
    int sign = change(word, TRANSPOSE);
    return new Scaled(product(product.radicand, boxed(product.factors), word), Rational.of(sign));
  }

  Scaled conjugate(Product product) {
    int sign = Long.signum(product.radicand);
    List<Integer> factors = new ArrayList<>();
    for (int number : product.factors) {
      Commuting factor = commuting.get(number);
      if (factor.real()) {
        factors.add(number);
      } else if (factor.word().isEmpty()) {
        Expr expr = factor.expr();
        Expr conjugate = expr.is("Conjugate", 1) ? expr.arg(0) : call("Conjugate", expr);
        factors.add(numberOf(new Commuting(conjugate, false, List.of())));
      } else {
        List<Integer> word = new ArrayList<>(factor.word());
        change(word, CONJUGATE);
        sign *= close(word, factors);
      }
    }
    List<Integer> word = boxed(product.word);
    change(word, CONJUGATE);
    return new Scaled(product(product.radicand, factors, word), Rational.of(sign));
  }

  /** A word as a {@code Dot}; the empty one is 1. */
  Expr written(int[] word) {
    return word.length == 0 ? Rational.ONE : written(boxed(word));
  }

  private Expr written(List<Integer> word) {
    List<Expr> letters = new ArrayList<>();
    for (int letter : word) {
      Symbol name = matrices.get(letter / 4).symbol();
      letters.add(
          switch (letter & 3) {
            case 0 -> name;
            case CONJUGATE -> call("Conjugate", name);
            case TRANSPOSE -> call("Transpose", name);
            default -> call("ConjugateTranspose", name);
          });
    }
    return letters.size() == 1 ? letters.get(0) : call("Dot", letters);
  }

  /** The root and the commuting factors of a product, with traces last. */
  List<Expr> coefficient(Product product) {
    List<Expr> written = new ArrayList<>();
    if (product.radicand < 0) written.add(Exprs.I);
    long square = Math.abs(product.radicand);
    if (square > 1) written.add(power(integer(square), Rational.HALF));
    List<Expr> last = new ArrayList<>();
    for (int i = 0, next = 0; i < product.factors.length; i = next) {
      while (next < product.factors.length && product.factors[next] == product.factors[i]) next++;
      Commuting factor = commuting.get(product.factors[i]);
      Expr base = factor.expr();
      int exponent = base.is("Power", 2) ? base.arg(1).intValue().orElse(1) : 1;
      (factor.word().isEmpty() ? written : last)
          .add(power(exponent == 1 ? base : base.arg(0), integer((long) exponent * (next - i))));
    }
    written.addAll(last);
    return written;
  }
}
