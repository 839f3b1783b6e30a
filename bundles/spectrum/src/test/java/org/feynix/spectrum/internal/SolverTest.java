package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Variable;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final Expr MASS = symbol("MZ");
  private static final Expr CORNER = call("RU", integer(1), integer(2));

  @Test
  void findsAMasslessPhotonAndSetsOnlyInputs() {
    Spectrum spectrum = solve(0.09, -0.12, -0.12, 0.16, 0);
    assertEquals(List.of(), spectrum.faults());
    assertEquals(List.of(), spectrum.warnings());
    assertEquals(0, spectrum.sectors().get(0).masses().get(0));
    assertEquals(2, spectrum.inputs().size());
    assertEquals(0.5, spectrum.inputs().get(MASS), 1e-15);
    assertEquals(-0.6, spectrum.inputs().get(CORNER), 1e-15);
  }

  @Test
  void namesWhatIsWrong() {
    assertMentions(solve(0, 0, 0, -4, 0).faults(), "neutral: Z is a tachyon");
    assertMentions(solve(1, 2, 3, 4, 0).faults(), "neutral: it is not Hermitian");
    assertMentions(solve(1, 0, 0, Double.NaN, 0).faults(), "neutral: an entry is not finite");
    assertMentions(solve(1, 0, 0, 4, 0).warnings(), "the mass of A");
    assertMentions(solve(0, 0, 0, 4, 0.1).warnings(), "h has a tadpole");
    assertEquals(List.of(), solve(0, 0, 0, 4, 1e-12).warnings());
  }

  private static void assertMentions(List<String> messages, String text) {
    assertTrue(messages.size() == 1 && messages.get(0).contains(text), messages::toString);
  }

  private static Spectrum solve(double a, double b, double c, double d, double tadpole) {
    Formulas formulas = new Formulas(leaf -> Complex.of(Double.NaN), 0);
    MassMatrix matrix =
        new MassMatrix(
            "neutral",
            MassMatrix.Kind.HERMITIAN,
            List.of(List.of(number(a), number(b)), List.of(number(c), number(d))),
            List.of(new MassMatrix.Rotation("U", "UMIX", false, true, List.of())),
            List.of(
                new MassMatrix.State("A", 22, Rational.ZERO, false),
                new MassMatrix.State("Z", 23, MASS, false)),
            Map.of("h", number(tadpole)));
    return Solver.solve(
        Stream.of(MASS, CORNER).collect(Collectors.toMap(symbol -> symbol, SolverTest::input)),
        List.of(matrix),
        formulas::evaluate);
  }

  private static Expr number(double value) {
    return Double.isNaN(value) ? symbol("unknown") : new Real(value);
  }

  private static Variable input(Expr symbol) {
    Optional<CardEntry> entry = Optional.of(new CardEntry("ANY", List.of(1)));
    return new Variable(symbol, symbol.name(), false, Rational.ONE, entry, Map.of(), symbol, "");
  }
}
