package org.feynix.conformance.architecture;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.ExpressionService;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckRequest;
import org.feynix.api.check.CheckService;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.CardService;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** What bundles get from each other, a plugin gets too. */
class ServicesTest implements Reporter {
  private static final String MODEL =
      """
      M$GaugeGroups = {U1 == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> g, Charge -> Q}};
      M$Parameters = {g == {Value -> 0.3}};
      M$ClassesDescription = {
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        S[1] == {ClassName -> s, SelfConjugate -> False, Mass -> 0,
          QuantumNumbers -> {Q -> 1}}};
      LKinetic := DC[sbar, mu] DC[s, mu];
      LCubic := g s^3;
      L := LKinetic + LCubic;
      LoadModel[];
      """;

  @TempDir Path directory;

  @Override
  public void print(String text) {}

  @Override
  public void warn(Location location, String message) {}

  private Session session() {
    Session session = Product.service(ExpressionService.class).open(directory, this, 1);
    session.evaluate(MODEL, "model.fr");
    return session;
  }

  private record Keeping(List<CheckRequest> requests) implements Check {
    @Override
    public String name() {
      return "keeping";
    }

    @Override
    public String description() {
      return "Keeps its request";
    }

    @Override
    public void run(CheckRequest request) {
      requests.add(request);
    }
  }

  @Test
  void aCheckGetsThePartsAndTheirGaugeVariation() {
    Keeping check = new Keeping(new ArrayList<>());
    Session session = session();
    Product.service(CheckService.class).run(session, List.of(check), symbol("L"), Map.of());
    CheckRequest request = check.requests().get(0);
    assertEquals(List.of("LKinetic", "LCubic"), request.parts().stream().map(Part::name).toList());
    Part cubic = request.parts().get(1);
    assertEquals(1, request.vertices(cubic.value(session)).size());
    Variation variation = request.variation();
    assertTrue(variation.propagating().contains(request.model().classes().get("s")));
    assertEquals(
        List.of(cubic),
        variation.violations().stream()
            .flatMap(one -> one.sources().stream())
            .map(Variation.Source::part)
            .toList());
    assertEquals(6, request.locate("s", "QuantumNumbers").orElseThrow().line());
    assertEquals(5, request.locate("s", "Width").orElseThrow().line());
  }

  private record Count(int vertices) {}

  private record Counter(List<Count> computed) implements ResultProvider<Count> {
    @Override
    public Class<Count> type() {
      return Count.class;
    }

    @Override
    public Count compute(ExportRequest request) {
      computed.add(new Count(request.vertices().size()));
      return computed.get(0);
    }
  }

  private static final class CountExporter implements Exporter {
    @Override
    public String format() {
      return "count";
    }

    @Override
    public String description() {
      return "The number of vertices";
    }

    @Override
    public void export(ExportRequest request) throws IOException {
      assertFalse(request.result(String.class).isPresent());
      assertTrue(request.result(Count.class).isPresent());
      Files.writeString(
          request.directory().resolve("count.txt"),
          "" + request.result(Count.class).orElseThrow().vertices());
    }
  }

  @Test
  void aResultReachesAnExporterByItsTypeAndIsComputedOnce() throws IOException {
    BundleContext context = Product.platform().context();
    Counter counter = new Counter(new ArrayList<>());
    List<ServiceRegistration<?>> registrations =
        List.of(
            context.registerService(ResultProvider.class, counter, null),
            context.registerService(Exporter.class, new CountExporter(), null));
    try {
      session().evaluate("WriteCOUNTOutput[LKinetic, Output -> \"out\"]", "test");
    } finally {
      registrations.forEach(ServiceRegistration::unregister);
    }
    // Scalar electrodynamics has one vertex with a photon, and one with two.
    assertEquals("2", Files.readString(directory.resolve("out/count.txt")));
    assertEquals(1, counter.computed().size());
  }

  @Test
  void aCardGivesValuesWithoutAModel() {
    CardEntry alpha = new CardEntry("ALPHA", List.of(1));
    CardEntry mass = new CardEntry("MASS", List.of(25));
    String card = "Block alpha\n -0.1\nBlock SPINFO\n 1 a program\nBlock MASS\n 25 1.3d2 # MH\n";
    assertEquals(
        Map.of(alpha, -0.1, mass, 130.0),
        Product.service(CardService.class)
            .values("card", card, Set.of(alpha, mass, new CardEntry("YUKAWA", List.of(6))), this));
  }
}
