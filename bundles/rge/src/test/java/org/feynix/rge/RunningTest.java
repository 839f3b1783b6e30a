package org.feynix.rge;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.ModelService;
import org.feynix.api.rge.RgeService;
import org.feynix.api.rge.Trajectory;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;

/** The integration of the equations. */
class RunningTest {
  private static final RgeService SERVICE = Product.service(RgeService.class);
  private static final double LOOP = 16 * Math.PI * Math.PI;

  private static Trajectory run(Lab lab, String lagrangian, int loops, double from, double to) {
    return SERVICE.integrate(
        lab.session, SERVICE.derive(lab.session, symbol(lagrangian), loops), from, to);
  }

  private static List<Double> values(Trajectory trajectory, String name) {
    return trajectory.tracks().stream()
        .filter(track -> track.name().equals(name))
        .flatMap(track -> track.values().stream())
        .map(Complex::re)
        .toList();
  }

  private static double last(Trajectory trajectory, String name) {
    return values(trajectory, name).get(trajectory.scales().size() - 1);
  }

  private static void set(Lab lab, Map<String, Double> inputs) {
    Map<Expr, Double> values = new HashMap<>();
    inputs.forEach((name, value) -> values.put(symbol(name), value));
    Product.service(ModelService.class).setInputs(lab.session, values);
  }

  /** Buttazzo et al., arXiv:1307.3536, who have three loops: equations 55 to 61. */
  @Test
  void theQuarticCouplingOfTheStandardModelTurnsNegative() {
    double g2 = 0.64779;
    double gy = 0.35830;
    double vev = 246.22;
    double both = Math.hypot(g2, gy);
    Lab lab = Lab.with("sm");
    set(
        lab,
        Map.of(
            "Gf", 1 / (Math.sqrt(2) * vev * vev),
            "MZ", both * vev / 2,
            "aEWM1", 4 * Math.PI / Math.pow(g2 * gy / both, 2),
            "aS", 1.1666 * 1.1666 / (4 * Math.PI),
            "ymt", 0.93690 * vev / Math.sqrt(2),
            "ymb", 2.7,
            "MH", Math.sqrt(2 * 0.12604) * vev));
    Trajectory trajectory = run(lab, "LSM", 2, 173.34, 1.22e19);
    Trajectory.Event event = trajectory.events().get(0);
    assertEquals(
        List.of("lam", Trajectory.Kind.TURNS_NEGATIVE), List.of(event.name(), event.kind()));
    assertEquals(9.8, Math.log10(event.scale()), 0.2);
    assertEquals(-0.0143, last(trajectory, "lam"), 0.001);
    assertEquals(0.3825, last(trajectory, "yu[3,3]"), 0.002);
    assertEquals(0.6154, Math.sqrt(5.0 / 3) * last(trajectory, "g1"), 0.0002);
    assertEquals(0.5055, last(trajectory, "gw"), 0.0002);
    assertEquals(0.4873, last(trajectory, "gs"), 0.0002);
    assertEquals(Optional.empty(), trajectory.pole());
  }

  /** The inputs of the model have sin²θ from MW; at the Z mass, MS-bar has 0.2312. */
  @Test
  void theGaugeCouplingsOfTheMssmMeet() {
    Lab lab = Lab.with("mssm");
    set(lab, Map.of("Gf", Math.PI / (127.9 * Math.sqrt(2) * 0.2312 * 0.7688 * 91.1876 * 91.1876)));
    for (int loops = 1; loops <= 2; loops++) {
      Trajectory trajectory = run(lab, "LMSSM", loops, 91.1876, 1e17);
      int at = 0;
      while (Math.sqrt(5.0 / 3) * values(trajectory, "g1").get(at)
          < values(trajectory, "gw").get(at)) {
        at++;
      }
      assertEquals(Math.log10(2e16), Math.log10(trajectory.scales().get(at)), 0.15 * loops);
      assertEquals(0.72, values(trajectory, "gw").get(at), 0.02);
      assertEquals(
          values(trajectory, "gw").get(at), values(trajectory, "gs").get(at), 0.007 * loops);
    }
  }

  /** At one loop, 1/y² falls by 3 t/(16π²), and m³/y² stays. */
  @Test
  void theWessZuminoModelHasALandauPole() {
    Lab lab = Lab.with("wess-zumino");
    set(lab, Map.of("y", 2.0));
    Trajectory down = run(lab, "LWZ", 1, 1e4, 1);
    double y = 1 / Math.sqrt(0.25 + 3 * Math.log(1e4) / LOOP);
    assertEquals(y, last(down, "y"), 1e-9);
    assertEquals(100 * Math.cbrt(y * y / 4), last(down, "m"), 1e-7);
    assertEquals(List.of(), down.events());
    Trajectory up = run(lab, "LWZ", 1, 1, 1e16);
    assertEquals(1, up.pole().orElseThrow().scale() / Math.exp(LOOP / 12), 1e-3);
    assertEquals(Trajectory.Kind.EXCEEDS_FOUR_PI, up.events().get(0).kind());
    assertEquals(1, up.events().get(0).scale() / Math.exp((LOOP / 4 - 1) / 3), 1e-7);
    assertThrows(FeynixException.class, () -> SERVICE.inputs(lab.session, up));
  }

  @Test
  void theInputsAtANewScaleGiveTheCouplingsThere() {
    Lab lab = Lab.with("sm");
    Trajectory trajectory = run(lab, "LSM", 2, 91.1876, 1e4);
    Product.service(ModelService.class)
        .setInputs(lab.session, SERVICE.inputs(lab.session, trajectory));
    for (String name : List.of("g1", "gw", "gs", "lam", "muH^2", "yu[3,3]", "yl[2,2]")) {
      assertEquals(1, lab.number(name) / last(trajectory, name), 1e-8, name);
    }
    assertEquals(172, lab.number("MT"));
  }

  /** With 24 λ² − 312 λ³/(16π²), λ ends at 12.1 and has no pole; 312 λ² = (16π²)²/4 at 4.5. */
  @Test
  void aFixedPointOfTheTwoLoopTermIsReported() {
    Lab lab = Lab.with("sm");
    set(lab, Map.of("MH", 300.0));
    Trajectory trajectory = run(lab, "LSM", 2, 300, 1e12);
    assertEquals(12.1, last(trajectory, "lam"), 0.4);
    Trajectory.Event event = trajectory.events().get(0);
    assertEquals(
        List.of("lam", Trajectory.Kind.LARGE_TWO_LOOP_TERM), List.of(event.name(), event.kind()));
    assertEquals(4.5, last(run(lab, "LSM", 2, 300, event.scale()), "lam"), 0.2);
  }

  /** The formula for MW has a branch point where g1 = gw, which is near there. */
  @Test
  void yukawaCouplingsAreMetAtThePlanckScale() {
    Lab lab = Lab.with("sm");
    set(lab, Map.of("MH", 150.0));
    Trajectory trajectory = run(lab, "LSM", 2, 91.1876, 1e19);
    Product.service(ModelService.class)
        .setInputs(lab.session, SERVICE.inputs(lab.session, trajectory));
    for (String name : List.of("g1", "gw", "lam", "yu[3,3]", "yu[2,2]", "yl[3,3]")) {
      assertEquals(1, lab.number(name) / last(trajectory, name), 1e-8, name);
    }
  }

  /** No real mass of the Higgs boson gives a negative λ. */
  @Test
  void aValueThatNoInputsGiveIsReported() {
    Lab lab = Lab.with("sm");
    Trajectory trajectory = run(lab, "LSM", 1, 91.1876, 1e16);
    Map<Expr, Double> inputs = SERVICE.inputs(lab.session, trajectory);
    assertEquals(
        Math.pow(last(trajectory, "gs"), 2) / (4 * Math.PI), inputs.get(symbol("aS")), 1e-10);
    assertTrue(
        lab.warnings.stream().anyMatch(line -> line.contains("new values of lam")),
        lab.warnings::toString);
  }
}
