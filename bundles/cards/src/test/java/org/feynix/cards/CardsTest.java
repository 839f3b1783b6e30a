package org.feynix.cards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.CardService;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cards in the forms of spectrum generators, and what is said of those that fit only in part. */
class CardsTest {
  private static final String TOY =
      """
      M$Parameters = {
        lam == {ParameterType -> External, BlockName -> POT, OrderBlock -> 1, Value -> 0.5},
        kap == {ParameterType -> External, BlockName -> POT, OrderBlock -> 2, Value -> 0.25},
        xi == {ParameterType -> External, BlockName -> HMIX, OrderBlock -> 2, Value -> 3}};
      M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True, PDG -> 25,
        Mass -> {Mh, 125}, Width -> {Wh, 2}}};
      """;

  /** By mass: the light stop, c right, the heavy stop, u right, c left and u left. */
  private static final String BY_MASS =
      "BLOCK MASS;1000002 700;1000004 900;1000006 910;2000002 920;2000004 950;2000006 960;"
          + "BLOCK USQMIX;1 3 0.28;1 6 0.96;2 5 1;3 3 0.96;3 6 -0.28;4 4 1;5 2 1;6 1 1;";

  @TempDir Path directory;

  /** Reads a card whose lines are divided by semicolons. */
  private Lab read(Lab lab, String card) throws IOException {
    Product.service(CardService.class)
        .read(lab.session, Files.writeString(directory.resolve("c.dat"), card.replace(';', '\n')));
    return lab;
  }

  private Lab mssm(String card) throws IOException {
    return read(Lab.with("mssm"), card);
  }

  private static void assertValues(Lab lab, String names, double... values) {
    List<String> list = List.of(names.split(" ", -1));
    assertEquals(values.length, list.size());
    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i], lab.number(list.get(i)), 1e-9 * Math.abs(values[i]), list.get(i));
    }
  }

  private static Diagnostic only(Lab lab, String words) {
    List<Diagnostic> found =
        lab.session.diagnostics().stream().filter(d -> d.message().contains(words)).toList();
    assertEquals(1, found.size(), lab.warnings.toString());
    return found.get(0);
  }

  @Test
  void anyModelNamesWhatIsNotUsedAndWhatIsNotSet() throws IOException {
    Lab lab =
        read(
            Lab.of(TOY),
            "BLOCK SPINFO;1 Name;BLOCK POT;1 2;7 1;BLOCK OTHER;a b;BLOCK MINPAR;3 10;"
                + "BLOCK MASS;25 100;35 300");
    assertValues(lab, "lam kap xi Mh", 2, 0.25, 3, 100);
    assertEquals(
        List.of(
            "these inputs are not in c.dat and keep their values:\n"
                + "  POT: kap\n  HMIX: xi\n  DECAY: Wh",
            "these parts of c.dat are not used:\n  all of OTHER, MINPAR\n  POT 7\n  MASS 35"),
        lab.session.diagnostics().stream().map(Diagnostic::message).toList());
  }

  @Test
  void aLongListIsCut() throws IOException {
    String entries =
        IntStream.rangeClosed(1, 502).mapToObj(i -> i + " 1.5;").collect(Collectors.joining());
    String message = only(read(Lab.of(TOY), "BLOCK POT;" + entries), "not used").message();
    assertTrue(message.endsWith("21, 22 and 480 more"), message);
  }

  @Test
  void aModelsOwnCardIsReadInSilence() throws IOException {
    for (String name : List.of("sm", "mssm", "mssm-running")) {
      Lab lab = Lab.with(name);
      CardService cards = Product.service(CardService.class);
      String card = cards.format(lab.model());
      assertEquals(card, cards.format(read(lab, card).model()));
      assertEquals(List.of(), lab.warnings);
    }
  }

  @Test
  void aMassThatTheModelComputesIsNamedIfItDiffers() throws IOException {
    Lab lab = read(Lab.with("sm"), "BLOCK MASS;6 173;24 80.4;22 0");
    assertTrue(
        only(lab, "not used").message().endsWith("MASS 24 (80.4; the model has 79.8244)"),
        lab.warnings.toString());
  }

  @Test
  void aCardMayBeCopiedFromAPaper() throws IOException {
    assertValues(read(Lab.of(TOY), "BLOCK POT;1 \u22122.5e\u22121;2\u200B 4"), "lam kap", -0.25, 4);
  }

  private Lab withParameters(String text) throws IOException {
    Lab lab = new Lab(directory);
    Files.writeString(directory.resolve("p.pars"), text);
    lab.run("LoadModel[\"sm\", \"two-scalars\"]; ReadParameters[Input -> \"p.pars\"]");
    return lab;
  }

  @Test
  void aParameterFileIsAccountedForToo() throws IOException {
    Lab lab = withParameters("M$ExtParams = {MM1x2 -> 7., gs -> 2}; M$Mases = {MH -> 3}");
    assertValues(lab, "MM[1,2] MH", 7, 125);
    assertTrue(only(lab, "keep their values").message().contains("aEWM1"));
    assertTrue(only(lab, "are not used").message().endsWith(": G"));
  }

  @Test
  void aSlipInAParameterFileIsFoundThere() {
    Map.of("aS -> 0,12", "but has 12", "aS -> 0.1, aS -> 0.2", "given twice")
        .forEach(
            (rules, message) -> {
              FeynixException fault =
                  assertThrows(
                      FeynixException.class, () -> withParameters("M$ExtParams = {" + rules + "}"));
              assertTrue(fault.getMessage().contains(message), fault.getMessage());
              assertTrue(fault.location().orElseThrow().toString().startsWith("p.pars:1:"));
            });
  }

  @Test
  void thePublishedMssmMayLieBesideTheCard() throws IOException {
    Files.writeString(directory.resolve("MSSM.fr"), "M$ModelName = \"Other\"");
    assumeFalse(Files.exists(directory.resolve("mssm.fr")), "file names have no letter case here");
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"mssm-running\"]");
    assertValues(lab, "tanb", 10);
  }

  @Test
  void slha1() throws IOException {
    Lab lab =
        mssm(
            "Block SMINPUTS;4 91.2;5 4.2;6 174;7 1.8;"
                + "Block Yu Q= 2e16;3 3 0.5;Block Yu Q= 900;3 3 0.85;Block Au Q= 900;3 3 -600;"
                + "Block MSOFT Q= 900;41 500;43 450;46 -100;Block alpha;-0.11;"
                + "Block MASS;1000006 400;2000006 650;"
                + "Block stopmix;1 1 0.28;1 2 0.96;2 1 -0.96;2 2 0.28");
    assertValues(lab, "MZ MB MT MTA alphaH Mt1 Mt2", 91.2, 4.2, 174, 1.8, -0.11, 400, 650);
    assertValues(lab, "Ru33 Ru36 Ru63 Ru66", 0.28, 0.96, -0.96, 0.28);
    assertValues(lab, "Tt m2Q1 m2Q3 m2U3", -510, 250_000, 202_500, -10_000);
    assertTrue(lab.warnings.stream().noneMatch(text -> text.contains("not used")));
  }

  @Test
  void withoutYukawaCouplingsTheyAreThoseOfTheTreeLevel() throws IOException {
    Lab lab = mssm("BLOCK SMINPUTS;6 174;BLOCK HMIX;2 5;BLOCK AU;3 3 -600;BLOCK AD;3 3 200");
    assertValues(lab, "Tt/yt Tb/yb MT", -600, 200, 174);
  }

  @Test
  void squarksThatAreOrderedByMassGetTheirFlavours() throws IOException {
    Lab lab = mssm(BY_MASS + "DECAY 1000002 1.5;DECAY 1000006 7;DECAY 2000006 5");
    assertValues(lab, "Mt1 Mcr Mt2 Mur Mcl Mul", 700, 900, 910, 920, 950, 960);
    assertValues(lab, "Ru33 Ru36 Ru63 Ru66", 0.28, 0.96, 0.96, -0.28);
    assertValues(lab, "Wt1 Wt2 Wul", 1.5, 7, 5);
  }

  @Test
  void sneutrinosToo() throws IOException {
    Lab lab = mssm("BLOCK MASS;1000012 170;1000014 171;1000016 172;BLOCK SNUMIX;1 3 1;2 1 1;3 2 1");
    assertValues(lab, "Msvt Msve Msvm", 170, 171, 172);
  }

  @Test
  void massesMayBeNumberedByFlavourBesideRowsByMass() throws IOException {
    Lab lab =
        mssm(
            "BLOCK MASS;1000006 700;2000004 900;2000006 910;2000002 920;1000004 950;1000002 960;"
                + BY_MASS.substring(BY_MASS.indexOf("BLOCK USQMIX")));
    assertValues(lab, "Mt1 Mcr Mt2 Mur Mcl Mul Ru33", 700, 900, 910, 920, 950, 960, 0.28);
  }

  @Test
  void aModelInTheFormOfSlha1TakesSlha2() throws IOException {
    Lab lab = read(Lab.with("mssm-mixing"), BY_MASS);
    assertValues(lab, "Stop[1,1] Stop[1,2] Stop[2,2] Mt1 Mt2", 0.28, 0.96, -0.28, 700, 910);
    List<String> unset = only(lab, "keep their values").message().lines().toList();
    assertTrue(unset.size() == 3 && unset.get(1).contains("WEAKMIX"), unset.toString());
  }

  @Test
  void flavourViolationIsADeparture() throws IOException {
    Lab lab = mssm(BY_MASS.replace("5 2 1;6 1 1", "5 1 0.6;5 2 0.8;6 1 0.8;6 2 -0.6"));
    Diagnostic loss = only(lab, "flavour violation");
    assertTrue(loss.departs() && loss.message().endsWith("0.60 in USQMIX"), loss.message());
    assertValues(lab, "Mcl Mul", 950, 960);
  }

  @Test
  void rowsThatCannotBeSortedAreRefused() {
    FeynixException fault =
        assertThrows(FeynixException.class, () -> mssm("BLOCK USQMIX;1 3 0.6;1 6 0.8"));
    assertEquals(1, fault.location().orElseThrow().line());
  }

  @Test
  void anImaginaryRowOfNeutralinosIsANegativeMass() throws IOException {
    Lab lab =
        mssm(
            "BLOCK MASS;1000022 100;1000025 400;BLOCK NMIX;1 1 1;2 2 1;4 3 0.8;4 4 -0.6;"
                + "BLOCK IMNMIX;3 3 0.6;3 4 0.8");
    assertValues(lab, "Mn1 Mn3 Nmix[3,3] Nmix[3,4]", 100, -400, 0.6, 0.8);
    assertFalse(lab.session.diagnostics().stream().anyMatch(Diagnostic::departs));
  }

  @Test
  void aPhaseThatCannotBeRemovedIsADeparture() throws IOException {
    Diagnostic loss = only(mssm("BLOCK HMIX;1 400;BLOCK IMHMIX;1 300"), "CP violation");
    assertTrue(loss.departs() && loss.message().endsWith("0.60 in HMIX"), loss.message());
  }

  @Test
  void theMassOfTheWMayStandForTheFermiConstant() throws IOException {
    Lab lab = mssm("BLOCK SMINPUTS;1 128;BLOCK MASS;23 91;24 80;BLOCK FRALPHA;1 -0.2");
    assertValues(lab, "MW alphaH", 80, -0.2);
  }

  @Test
  void aGeneratorsComplaintAndAMatrixThatIsNotUnitaryAreWarnings() throws IOException {
    Lab lab = mssm("BLOCK SPINFO;4 No EWSB;BLOCK STAUMIX;1 1 0.6;1 2 0.8;2 1 0.8;2 2 0.6");
    assertEquals(2, only(lab, "invalid: No EWSB").location().orElseThrow().line());
    assertEquals(3, only(lab, "STAUMIX is not unitary").location().orElseThrow().line());
  }

  /** Γ = c² m (1 − M²/m²)² / 16π for a scalar with the coupling c to one chirality. */
  @Test
  void runningCouplingsGiveTheWidths() throws IOException {
    Lab lab =
        read(
            Lab.with("mssm-running"),
            "BLOCK GAUGE;1 0.37;2 0.63;BLOCK YU;3 3 0.8;BLOCK YD;3 3 0;"
                + "BLOCK MASS;5 0;24 80.4;1000022 100;1000024 200;1000006 500;2000011 250;"
                + "BLOCK NMIX;1 1 1;2 2 1;3 3 1;4 4 1;BLOCK VMIX;1 1 0.8;1 2 -0.6;2 1 0.6;2 2 0.8;"
                + "BLOCK STOPMIX;1 1 0.28;1 2 0.96;2 1 -0.96;2 2 0.28");
    List<Decay> decays =
        Product.service(DecayService.class)
            .decays(
                lab.model(),
                Product.service(VertexService.class)
                    .derive(
                        lab.session,
                        lab.run("LMSSM"),
                        Map.of("FlavorExpand", Exprs.TRUE, "MaxParticles", Exprs.integer(3))));
    double stop = 0.63 * 0.8 * 0.28 + 0.8 * 0.6 * 0.96;
    assertEquals(
        stop * stop * 500 * 0.84 * 0.84 / (16 * Math.PI),
        width(lab, decays, 1000006, 5, 1000024),
        1e-9);
    assertEquals(
        2 * 0.37 * 0.37 * 250 * 0.84 * 0.84 / (16 * Math.PI),
        width(lab, decays, 2000011, 11, 1000022),
        1e-9);
  }

  private static double width(Lab lab, List<Decay> decays, int parent, int first, int second) {
    return decays.stream()
        .filter(decay -> decay.parent().particle().pdg() == parent)
        .filter(
            decay ->
                List.of(decay.first().particle().pdg(), decay.second().particle().pdg())
                    .containsAll(List.of(first, second)))
        .mapToDouble(decay -> decay.valueIn(lab.model()))
        .sum();
  }
}
