package org.feynix.rge.internal.susy;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.rge.Coupling;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.reading.SusyTheory;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Tensor;

/** A coupling that runs, with the term that it multiplies. */
final class Running {
  private final Shape shape;
  private final Origin origin;
  private final Coupling coupling;
  private final boolean real;

  private Running(Shape shape, Origin origin, Coupling coupling, boolean real) {
    this.shape = shape;
    this.origin = origin;
    this.coupling = coupling;
    this.real = real;
  }

  /** A coupling that is one parameter. */
  static Running parameter(Model model, Shape shape, Origin origin) {
    Expr name = origin.parameter();
    Parameter declared = Objects.requireNonNull(model.parameters().get(name.name()));
    Sum written;
    if (origin.slots().length == 0) {
      written = Sum.of(Scalar.atom(name, !declared.complex()));
    } else {
      Head head = Head.component(declared, false);
      int[] indices = Arrays.stream(origin.slots()).map(Indices::free).toArray();
      written = Flavours.of(new Term(List.of(new Factor(head, indices))), Scalar.ONE);
    }
    Symbol symbol = symbol(name.toString().replace(" ", ""));
    return of(model, shape, origin, symbol, name, written);
  }

  /** The parameters in a flavour part that is one product of numbers. */
  static Optional<Expr> product(Sum flavour) {
    return flavour
        .scalar()
        .filter(value -> value.terms().size() == 1)
        .map(value -> value.times(Tensor.numberIn(value).pow(-1)).toExpr());
  }

  /**
   * A coupling that is a formula in parameters.
   *
   * @param name that of a product which can stand for it
   */
  static Running formula(
      Model model, Shape shape, Sum flavour, Optional<Expr> name, Symbols symbols) {
    Scalar number = Tensor.numberIn(flavour.coefficient(0).terms().get(0));
    Sum.Builder scaled = Flavours.sum();
    Flavours.add(scaled, flavour, number.pow(-1));
    Sum written = scaled.build();
    Symbol symbol =
        name.map(product -> symbol(product.toString()))
            .orElseGet(() -> symbols.fresh(shape.name()));
    return of(
        model,
        shape,
        new Origin(symbol, false, number, shape.flavoured(), Map.of()),
        symbol,
        new MatrixForm(List.of()).of(written, shape.flavoured()),
        written);
  }

  private static Running of(
      Model model, Shape shape, Origin origin, Symbol symbol, Expr definition, Sum written) {
    List<Expr> entries = new ArrayList<>();
    List<Complex> values = new ArrayList<>();
    Sum symmetric = shape.symmetrised(written);
    for (int[] tuple : Flavours.tuples(sizes(shape, origin))) {
      int[] flavours = new int[shape.fields().size()];
      for (int k = 0; k < tuple.length; k++) flavours[origin.slots()[k]] = tuple[k];
      entries.add(Flavours.entry(written, flavours).toExpr());
      values.add(model.value(Flavours.entry(symmetric, flavours).toExpr()));
    }
    Components gauge = shape.gauge().times(origin.number());
    return new Running(
        shape.with(gauge),
        origin,
        coupling(shape, origin, symbol, definition, entries, values, Optional.empty()),
        gauge.equals(gauge.conjugate())
            && written.scalar().filter(value -> value.equals(value.conjugate())).isPresent());
  }

  /** A coupling that the Lagrangian lacks, and that vanishes at the inputs. */
  static Running generated(SusyTheory theory, Shape unit, Symbols symbols) {
    // It is normalised as y in y Φ³/6, μ Φ²/2 and L Φ.
    Shape shape = unit.with(unit.gauge().times(Scalar.of(unit.degree() == 1 ? 2 : 1)));
    Symbol symbol = symbols.fresh(shape.name());
    Origin origin = new Origin(symbol, false, Scalar.ONE, shape.flavoured(), Map.of());
    List<Expr> entries = new ArrayList<>();
    for (int[] tuple : Flavours.tuples(sizes(shape, origin))) {
      entries.add(
          tuple.length == 0
              ? symbol
              : call(symbol.name(), Arrays.stream(tuple).mapToObj(Exprs::integer).toList()));
    }
    String term =
        "the term " + symbol + " " + theory.fields(shape.sector(), shape.gauge().multiplets());
    return new Running(
        shape,
        origin,
        coupling(
            shape,
            origin,
            symbol,
            symbol,
            entries,
            Collections.nCopies(entries.size(), Complex.ZERO),
            Optional.of(term)),
        origin.slots().length == 0 && shape.gauge().equals(shape.gauge().conjugate()));
  }

  private static int[] sizes(Shape shape, Origin origin) {
    return Arrays.stream(origin.slots())
        .map(slot -> shape.fields().get(slot).flavour().orElseThrow().size())
        .toArray();
  }

  private static Coupling coupling(
      Shape shape,
      Origin origin,
      Symbol symbol,
      Expr definition,
      List<Expr> entries,
      List<Complex> values,
      Optional<String> generated) {
    int[] sizes = sizes(shape, origin);
    int columns = sizes.length < 2 ? 1 : sizes[sizes.length - 1];
    return new Coupling(
        symbol,
        shape.kind(),
        sizes.length == 3 ? sizes[0] : 1,
        entries.size() / columns,
        columns,
        definition,
        List.copyOf(entries),
        List.copyOf(values),
        generated);
  }

  Shape shape() {
    return shape;
  }

  Origin origin() {
    return origin;
  }

  Coupling coupling() {
    return coupling;
  }

  /** Whether it is a real number at all inputs. */
  boolean isReal() {
    return real || (shape.isHermitian() && origin.slots().length == 0);
  }

  /** Its factor in a term, with indices in the order of the fields. */
  Head head(boolean conjugate) {
    return Head.formula(
        conjugate ? call("Conjugate", coupling.symbol()) : coupling.symbol(),
        shape.flavours(),
        shape.symmetry());
  }

  /** The complex conjugate of its factor. */
  Factor conjugate(Factor factor) {
    return shape.isHermitian()
        ? new Factor(factor.head(), factor.index(1), factor.index(0))
        : new Factor(head(factor.head().equals(head(false))), factor.indices().toArray());
  }

  /** Its share of the tensor of its sector; it may be known to stay real. */
  Tensor tensor(boolean staysReal, UnaryOperator<Factor> conjugate) {
    Sum own;
    if (origin.slots().length == 0) {
      own = Sum.of(Scalar.atom(coupling.symbol(), staysReal || shape.isHermitian()));
    } else {
      int[] indices = Arrays.stream(shape.flavoured()).map(Indices::free).toArray();
      own = Flavours.of(new Term(List.of(new Factor(head(false), indices))), Scalar.ONE);
    }
    if (origin.conjugate()) own = Flavours.conjugate(own, conjugate);
    return shape.tensor(origin.rotated(own, false), conjugate);
  }

  /** Its beta function, given that of its sector. */
  Sum beta(Tensor sector, UnaryOperator<Factor> conjugate) {
    Sum beta = origin.rotated(shape.coefficientIn(sector), true);
    return origin.conjugate() ? Flavours.conjugate(beta, conjugate) : beta;
  }
}
