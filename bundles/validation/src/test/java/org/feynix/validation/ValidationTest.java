package org.feynix.validation;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Amplitudes;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.ModelService;
import org.feynix.api.validation.Generator;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;
import org.feynix.api.validation.Settings;
import org.feynix.api.validation.Validation;
import org.feynix.api.validation.ValidationService;
import org.feynix.api.vertex.Leg;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The validation service on right and wrong models. */
class ValidationTest {
  private static final ValidationService SERVICE = Product.service(ValidationService.class);

  /** Switches between gauges, so it is not the shared specimen. */
  private static final Lab SM = Lab.with("sm");

  @TempDir Path directory;

  private static Report validate(Lab lab, String lagrangian, Settings settings, String... filters) {
    try (Validation validation = SERVICE.open(lab.session, lagrangian, settings)) {
      return SERVICE.rank(validation.run(validation.processes(List.of(filters))));
    }
  }

  private static Settings with(List<Settings.Stock> stocks, Map<String, String> generators) {
    return new Settings(1e-9, OptionalDouble.empty(), Set.of(), stocks, generators);
  }

  private static List<Outcome.Check> checks(Report report, String name) {
    return report.outcomes().stream()
        .flatMap(outcome -> outcome.checks().stream())
        .filter(check -> check.name().equals(name))
        .toList();
  }

  /** Every process has the check, and meets the bound without the allowance for rounding. */
  private static void assertAgree(Report report, String name, double bound) {
    assertEquals(List.of(), report.failures());
    assertEquals(
        report.outcomes().size(),
        checks(report, name).stream().filter(check -> check.deviation() < bound).count());
  }

  private static Report run(
      Session session, String lagrangian, Settings settings, String... processes) {
    try (Validation validation = SERVICE.open(session, lagrangian, settings)) {
      return SERVICE.rank(
          validation.run(
              Stream.of(processes)
                  .map(text -> Scattering.parse(ModelService.current(session), text))
                  .toList()));
    }
  }

  @Test
  void theStandardModelPasses() {
    Report report = validate(SM, "LSM", Settings.DEFAULT);
    assertAgree(report, "gauge", 1e-9);
    assertEquals(Exprs.TRUE, SM.run("FeynmanGauge"));
    // Every choice of four particles is either listed once or has no diagram.
    Specimen sm = Specimen.bundled("sm");
    Function<Stream<Leg>, String> key = legs -> legs.map(Leg::name).sorted().toList().toString();
    List<String> listed =
        report.outcomes().stream()
            .map(
                outcome ->
                    key.apply(
                        Scattering.parse(sm.model(), outcome.process()).allIncoming().stream()))
            .sorted()
            .toList();
    List<Leg> legs =
        sm.vertices().stream()
            .flatMap(vertex -> vertex.legs().stream())
            .distinct()
            .filter(leg -> leg.field().kind() != FieldKind.GHOST && !leg.field().isGoldstone())
            .toList();
    Amplitudes amplitudes =
        Product.service(AmplitudeService.class).prepare(sm.model(), sm.vertices(), Set.of());
    Set<String> expected = new TreeSet<>();
    for (int a = 0; a < legs.size(); a++) {
      for (int b = 0; b <= a; b++) {
        for (int c = 0; c <= b; c++) {
          for (int d = 0; d <= c; d++) {
            Scattering process =
                new Scattering(
                    List.of(
                        legs.get(a),
                        legs.get(b),
                        legs.get(c).conjugate(),
                        legs.get(d).conjugate()));
            if (!amplitudes.of(process).vertices().isEmpty()) {
              expected.add(key.apply(process.allIncoming().stream()));
            }
          }
        }
      }
    }
    assertEquals(List.copyOf(expected), listed);
  }

  @Test
  void theMssmPasses() {
    Report report = validate(Lab.with("mssm"), "LMSSM", Settings.DEFAULT);
    assertTrue(report.outcomes().size() > 5000);
    assertAgree(report, "gauge", 1e-9);
  }

  /** The terms with these fields, and their conjugates, get the opposite sign. */
  private static String flipped(String selection) {
    return "LSM - 2 ExpandIndices[LSM, SelectParticles -> {" + selection + "}]";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{W, Wbar, Z}; Z W+ W-",
        "{A, Wbar, GP}, {A, W, GPbar}; a W+ G- / a W- G+",
        "{Z, H, G0}; Z H G0",
        "{G0, G0, H, H}; H H G0 G0",
        "{G, G, G}; g g g"
      })
  void aWrongSignIsNamedFirst(String selection, String vertex) {
    Report report = validate(SM, flipped(selection), Settings.DEFAULT);
    assertEquals(vertex, report.suspects().get(0).vertex());
    assertEquals(report.failures().size(), report.suspects().get(0).repaired());
    assertEquals(List.of(), report.causes());
    assertFalse(report.outcomes().get(0).passed());
  }

  @Test
  void aRunningYukawaMassIsNamedAsTheCause() {
    Lab lab = Lab.with("sm");
    Product.service(ModelService.class).setInputs(lab.session, Map.of(symbol("ymt"), 165.0));
    Report report = validate(lab, "LSM", Settings.DEFAULT, "particle=t");
    assertEquals(
        List.of("t has the mass 172 GeV, but the Lagrangian gives it 165 GeV"), report.causes());
  }

  @Test
  void aFaultInAMassTermDoesNotStopTheRun() {
    Lab lab = Toy.lab();
    assertEquals(List.of(), validate(lab, "g h^3 + h del[h, mu]", Settings.DEFAULT).failures());
    assertTrue(lab.warnings.toString().contains("the mass terms are not checked"));
  }

  @Test
  void growthIsAFaultOnlyOfRenormalisableVertices() {
    Report axial = validate(Toy.lab(), "g X[mu] ebar.Ga[mu].Ga[5].e", Settings.DEFAULT, "2:spin=1");
    assertEquals("|M|^2 grows like s^1", checks(axial, "growth").get(0).detail());
    assertEquals("e e~ X", axial.suspects().get(0).vertex());
    assertEquals(
        List.of(), validate(Toy.lab(), "g X[mu] ebar.Ga[mu].e", Settings.DEFAULT).failures());
    Report contact = validate(Toy.lab(), "g ebar.e chibar.chi", Settings.DEFAULT);
    assertEquals(
        List.of(
            new Outcome.Check("growth", true, 0, "|M|^2 grows like s^2, as its operators imply")),
        checks(contact, "growth"));
  }

  /** The manual's example: two quarks and two vector bosons. */
  @Test
  void filters() {
    try (Validation validation = SERVICE.open(SM.session, "LSM", Settings.DEFAULT)) {
      List<Scattering> chosen =
          validation.processes(List.of("2:spin=1/2", "2:index=Colour", "2:spin!=1/2", "4:spin!=0"));
      // Six flavours with six pairs of neutral bosons; W W with ten pairs of quarks; and five
      // charged
      // currents, each with its conjugate and three neutral bosons.
      assertEquals(6 * 6 + 10 + 5 * 2 * 3, chosen.size());
      assertEquals(
          "[W+ W- > W+ W-]", validation.processes(List.of("4:Q=1", "4:spin=1")).toString());
      for (String wrong :
          List.of("spin", "spin=7", "index=Color", "Charge=1", "Q=x", "particle=top")) {
        assertThrows(FeynixException.class, () -> validation.processes(List.of(wrong)), wrong);
      }
    }
  }

  @Test
  void aStockModelWithOtherNames() throws IOException {
    Path ufo = directory.resolve("stock");
    Specimen.bundled("sm").export("ufo", ufo, "AddDecays -> False");
    Path particles = ufo.resolve("particles.py");
    Files.writeString(
        particles,
        Files.readString(particles)
            .replace("'ve'", "'ne'")
            .replace("'ve~'", "'Ne'")
            .replace("pdg_code = 12,", "pdg_code = 712,"));
    Path names =
        Files.writeString(directory.resolve("names.txt"), "#FR , CH\nve   , ne\nve~ , Ne\n");
    Settings settings =
        with(List.of(new Settings.Stock(ufo, Optional.of(names), Optional.empty())), Map.of());
    assertAgree(validate(SM, "LSM", settings), "stock", 1e-8);
    // Nothing else at four legs depends on the Higgs boson's coupling to itself.
    Report report =
        validate(
            SM, "LSM - ExpandIndices[LSM, SelectParticles -> {{H, H, H, H}}]", settings, "spin=0");
    assertEquals(List.of("H H > H H"), report.failures().stream().map(Outcome::process).toList());
    assertEquals("H H H H", report.suspects().get(0).vertex());
    Path card = Files.writeString(directory.resolve("card.dat"), "Block MASS\n 25 1.3d2 # MH\n");
    Settings heavier =
        with(List.of(new Settings.Stock(ufo, Optional.empty(), Optional.of(card))), Map.of());
    Report differing = run(SM.session, "LSM", heavier, "Z Z > H H");
    assertEquals(
        List.of("stock: H has the mass 130 GeV, but 125 GeV in the model"), differing.causes());
    String page = SERVICE.html("SM", differing);
    assertTrue(page.contains("reference: H has the mass") && !page.contains("stock"), page);
    Files.writeString(names, "ve, ne\nvm, nm\n");
    assertEquals(
        2,
        assertThrows(FeynixException.class, () -> validate(SM, "LSM", settings))
            .location()
            .orElseThrow()
            .line());
  }

  @Test
  void aPluginsGeneratorEntersChiSquared() {
    // e⁺e⁻ → φ⁺φ⁻ has σ = πα²β³/3s times (3c − c³)/2 for |cos θ| < c.
    Generator formula =
        new Generator() {
          @Override
          public String name() {
            return "formula";
          }

          @Override
          public List<Prediction> compute(Request request) {
            Task task = request.tasks().get(0);
            double s = task.energy() * task.energy();
            double c = task.maxCos();
            double sigma =
                3.893793721e8
                    * Math.PI
                    * Math.pow(0.09 / (4 * Math.PI), 2)
                    * Math.pow(1 - 3600 / s, 1.5)
                    / (3 * s)
                    * (3 * c - c * c * c)
                    / 2;
            double reported = sigma * (1 + 0.01 * Double.parseDouble(request.location()));
            return List.of(
                new Prediction(List.of(), Optional.of(new Estimate(reported, 0.01 * sigma))));
          }
        };
    var registration = Product.platform().context().registerService(Generator.class, formula, null);
    try {
      for (int deviations : List.of(2, 8)) {
        Outcome outcome =
            run(
                    Lab.of(Toy.MODEL.replace("{Me, 10}", "0")).session,
                    "I ebar.Ga[mu].DC[e, mu] + DC[phibar, mu] DC[phi, mu]",
                    with(List.of(), Map.of("formula", "" + deviations)),
                    "e ebar > phi phibar")
                .outcomes()
                .get(0);
        assertEquals(deviations == 2, outcome.passed());
        Estimate ours = outcome.crossSections().get("unitary");
        double weight = 1 / (1 + Math.pow(ours.error() / (0.01 * ours.value()), 2));
        assertEquals(deviations * deviations * weight, outcome.chiSquared(), 0.01);
      }
    } finally {
      registration.unregister();
    }
  }

  @Test
  void anInterruptedRunResumes() throws IOException {
    Path journal = directory.resolve("run.jsonl");
    Lab lab = Toy.lab();
    String lagrangian = "I ebar.Ga[mu].DC[e, mu] + DC[phibar, mu] DC[phi, mu]";
    try (Validation validation = SERVICE.open(lab.session, lagrangian, Settings.DEFAULT)) {
      List<Scattering> processes = validation.processes(List.of());
      List<Outcome> whole = validation.run(processes, journal);
      String text = Files.readString(journal);
      // The last line is cut off, and an earlier result is marked to show that it is not redone.
      Files.writeString(
          journal,
          text.substring(0, text.length() - 30).replaceFirst("\"energy\":200", "\"energy\":201"));
      assertEquals(processes.size() - 1, SERVICE.read(journal).size());
      List<Outcome> resumed = validation.run(processes, journal);
      assertEquals(201, resumed.get(0).energy());
      assertEquals(whole.subList(1, whole.size()), resumed.subList(1, whole.size()));
      assertEquals(resumed, SERVICE.read(journal));
    }
    Product.service(ModelService.class).setInputs(lab.session, Map.of(symbol("ee"), 0.31));
    Path other = Files.writeString(directory.resolve("notes.txt"), "my notes");
    try (Validation changed = SERVICE.open(lab.session, lagrangian, Settings.DEFAULT)) {
      assertThrows(FeynixException.class, () -> changed.run(List.of(), journal));
      assertThrows(FeynixException.class, () -> changed.run(List.of(), other));
      assertEquals("my notes", Files.readString(other));
    }
  }

  @Test
  void version1OfTheJournalAndItsReport() throws Exception {
    Path fixture = Path.of(ValidationTest.class.getResource("/validation-1.jsonl").toURI());
    Report report = SERVICE.rank(SERVICE.read(fixture));
    Outcome failure = report.outcomes().get(0);
    assertEquals("<b> x > y y", failure.process());
    // 10 ± 1 and 15 ± 2 have the mean 11, and χ² = 1 + 4.
    assertEquals(11, failure.best(), 1e-12);
    assertEquals(5, failure.chiSquared(), 1e-12);
    assertEquals(List.of(new Outcome.Check("gauge", false, 0.33, "differs")), failure.checks());
    assertEquals(
        List.of(new Report.Suspect("x y z", 1, 0, 1), new Report.Suspect("x x z", 1, 1, 0)),
        report.suspects());
    assertEquals(List.of("z has another mass"), report.causes());
    String page = SERVICE.html("A & B", report);
    assertTrue(
        page.contains("A &amp; B") && page.contains("&lt;b&gt; x") && page.contains("<polyline"));
    assertFalse(page.contains("<b>") || page.contains("src=") || page.contains("href="));
    Path later =
        Files.writeString(
            directory.resolve("later"),
            Files.readString(fixture).replace("\"version\":1", "\"version\":2"));
    assertTrue(
        assertThrows(FeynixException.class, () -> SERVICE.read(later))
            .getMessage()
            .contains("later version"));
  }

  @Test
  void madGraphIsFirstToldNotToLookForUpdates() throws Exception {
    Path seen = directory.resolve("seen");
    Path program =
        Files.writeString(directory.resolve("mg5_aMC"), "#!/bin/sh\ncp \"$1\" '" + seen + "'\n");
    assertTrue(program.toFile().setExecutable(true));
    Settings settings = with(List.of(), Map.of("madgraph", program.toString()));
    assertThrows(FeynixException.class, () -> run(SM.session, "LSM", settings, "e+ e- > A A"));
    assertEquals("set auto_update 0 --no_save", Files.readAllLines(seen).get(0));
  }

  @ParameterizedTest
  @CsvSource({"madgraph, FEYNIX_MADGRAPH", "calchep, FEYNIX_CALCHEP"})
  void realGeneratorsAgree(String name, String variable) {
    assumeTrue(System.getenv(variable) != null, variable + " is not set");
    assertAgree(
        run(
            SM.session,
            "LSM",
            with(List.of(), Map.of(name, "")),
            "e+ e- > W+ W-",
            "g g > g g",
            "ve u > ve u"),
        name,
        1e-8);
  }
}
