package org.feynix.api.vertex;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Particle;
import org.junit.jupiter.api.Test;

class LegTest {
  private static final List<Leg> CANDIDATES =
      Stream.of(
              field("Z", FieldKind.VECTOR, 0, Map.of(), "Z"),
              field("W", FieldKind.VECTOR, 1, Map.of(), "W1", "W2"),
              field("H", FieldKind.SCALAR, 0, Map.of(), "H"))
          .flatMap(field -> Leg.membersOf(field).stream())
          .toList();

  private static FieldClass field(
      String name, FieldKind kind, int charge, Map<String, Expr> options, String... members) {
    return new FieldClass(
        name,
        kind,
        charge == 0 && kind != FieldKind.GHOST,
        true,
        List.of(),
        -1,
        Stream.of(members)
            .map(
                one -> new Particle(one, one, one + "~", 0, Rational.ZERO, Rational.ZERO, one, one))
            .toList(),
        Map.of("Q", Rational.of(charge)),
        options);
  }

  private static String vector(String option, Expr named, int charge, int member, boolean anti) {
    FieldKind kind = option.equals("Ghost") ? FieldKind.GHOST : FieldKind.SCALAR;
    return new Leg(field("G", kind, charge, Map.of(option, named), "G1", "G2"), member, anti)
        .vectorAmong(CANDIDATES, value -> Complex.of(value.intValue().orElseThrow()))
        .map(Leg::symbol)
        .orElse("none");
  }

  @Test
  void aVectorIsNamedByClassOrByMember() {
    assertEquals("W2", vector("Goldstone", symbol("W"), 1, 2, false));
    assertEquals("W1", vector("Goldstone", list(symbol("W2"), symbol("W1")), 1, 2, false));
    assertEquals("none", vector("Goldstone", symbol("H"), 0, 1, false));
    assertEquals("none", vector("Goldstone", Exprs.FALSE, 0, 1, false));
  }

  @Test
  void theVectorHasTheChargeOfTheLeg() {
    assertEquals("W1bar", vector("Goldstone", symbol("W"), -1, 1, false));
    assertEquals("W1", vector("Goldstone", symbol("Wbar"), 1, 1, false));
    assertEquals("W1", vector("Ghost", symbol("Wbar"), -1, 1, true));
    assertEquals("Z", vector("Ghost", symbol("Z"), 0, 1, true));
  }
}
