package org.feynix.benchmarks;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.feynix.algebra.term.Canonical;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.GroupTensor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Symmetry;
import org.feynix.algebra.term.Term;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The operations that every term of a Lagrangian goes through many times. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class AlgebraBenchmarks {
  private final Term fourGluons = gluons(1);
  private final Term eightGluons = gluons(2);
  private final Scalar left = polynomial("a", "b", "c");
  private final Scalar right = polynomial("b", "c", "d");
  private final List<Scalar> monomials = left.times(right).times(left).terms();

  /** A power of f f G G G G, as in the square of the field strength. */
  private static Term gluons(int power) {
    IndexType colour = new IndexType("Gluon", 8, false, "a");
    FieldClass type =
        new FieldClass(
            "G",
            FieldKind.VECTOR,
            true,
            true,
            List.of(IndexType.LORENTZ, colour),
            -1,
            List.of(),
            Map.of(),
            Map.of());
    Head gluon = Head.field(new Field(type, 0, false, false), 0);
    Head f =
        Head.group(
            new GroupTensor(
                "f",
                GroupTensor.Role.ANTISYMMETRIC,
                List.of(colour, colour, colour),
                Symmetry.antisymmetric(0),
                Optional.empty()));
    Term square =
        new Term(
            List.of(
                new Factor(f, -1, -2, -3),
                new Factor(gluon, -6, -2),
                new Factor(gluon, -7, -3),
                new Factor(f, -1, -4, -5),
                new Factor(gluon, -6, -4),
                new Factor(gluon, -7, -5)));
    return Collections.nCopies(power, square).stream()
        .reduce(Term.ONE, (a, b) -> a.joined(b.shifted(a.summed())));
  }

  private static Scalar polynomial(String... names) {
    return Scalar.sum(Stream.of(names).map(name -> Scalar.atom(symbol(name), true)).toList())
        .plus(Scalar.I)
        .pow(2);
  }

  @Benchmark
  public Canonical canonicalFormOfEightGluons() {
    return Canonical.of(eightGluons);
  }

  @Benchmark
  public Sum addFourGluonsToASum() {
    return new Sum.Builder(factor -> Scalar.ONE).add(fourGluons, left).build();
  }

  @Benchmark
  public Scalar multiplyTwoCouplingsOfTenTerms() {
    return left.times(right);
  }

  @Benchmark
  public Scalar collectTheTermsOfACoupling() {
    return Scalar.sum(monomials);
  }
}
