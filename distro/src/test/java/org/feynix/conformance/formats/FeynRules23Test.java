package org.feynix.conformance.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions and options that FeynRules 2.3 has beyond the manual. */
class FeynRules23Test {
  private static final String MODEL =
      """
      M$ModelName = "toy";
      IndexRange[Index[Gluon]] = NoUnfold[Range[8]]; IndexRange[Index[Colour]] = NoUnfold[Range[3]];
      IndexRange[Index[Gen]] = Range[2];
      M$GaugeGroups = {
        U1 == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> el, Charge -> Q},
        SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs, StructureConstant -> f,
          Representations -> {T, Colour}}};
      M$Parameters = {el == {Value -> 0.3, InteractionOrder -> {QED, 1}}, gs == {Value -> 1.2},
        la == {Value -> 0.5}, nought == {Value -> 0}};
      M$ClassesDescription = {
        S[1] == {ClassName -> sig, SelfConjugate -> True, Mass -> {Ms, 10}, Width -> {Ws, 1}, PDG -> 25},
        S[2] == {ClassName -> z, SelfConjugate -> False, Mass -> {Mz, 5}, PDG -> 37,
          ParticleName -> "z+", AntiParticleName -> "z-", QuantumNumbers -> {Q -> 1, Baryon -> 2}},
        S[3] == {ClassName -> sq, ClassMembers -> {sq1, sq2}, SelfConjugate -> False,
          Indices -> {Index[Gen], Index[Colour]}, FlavorIndex -> Gen, QuantumNumbers -> {Q -> 2/3}},
        S[4] == {ClassName -> bare, SelfConjugate -> True, Unphysical -> True,
          Definitions -> {bare -> 2 sig}},
        F[1] == {ClassName -> psi, SelfConjugate -> False, Mass -> {Mf, 2}, QuantumNumbers -> {Q -> -1}},
        F[2] == {ClassName -> chi, SelfConjugate -> True, Mass -> 0},
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        V[2] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}}
        %s};
      s1 = Index[Spin, Ext[1]]; s2 = Index[Spin, Ext[2]]; mu3 = Index[Lorentz, Ext[3]];
      rule[terms_, options___] := FeynmanRules[terms, options][[1, 2]];
      """;

  @TempDir Path directory;

  private Lab lab(String moreClasses) {
    Lab lab = new Lab(directory);
    lab.session.evaluate(MODEL.formatted(moreClasses), "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rule[el A[m] psibar.Ga[m].ProjM.psi] | I el TensDot[Ga[mu3], ProjM][s1, s2]
          rule[el A[m] psibar.Ga[m].psi] | I el Ga[mu3, s1, s2]
          rule[la sig psibar.ProjP.psi] | I la ProjP[s1, s2]
          rule[la sig psibar.psi] | I la IndexDelta[s1, s2]
          rule[la del[sig, m] psibar.Ga[m].ProjP.psi] | la TensDot[SlashedP[3], ProjP][s1, s2]
          SelectVertices[FeynmanRules[el A[m] psibar.Ga[m].ProjM.psi] /. ProjM -> ProjP][[1, 2]] \
            | I el TensDot[Ga[mu3], ProjP][s1, s2]
          rule[HC[A[m] TensDot[Ga[m], ProjM][r, s] psibar[r].psi[s]]] \
            | I TensDot[Ga[mu3], ProjM][s1, s2]
          {rule[la bare^3/6], rule[la bare^3/6, NoDefinitions -> True]} | {8 I la, I la}
          SelectVertices[FeynmanRules[la bare^3, NoDefinitions -> True]][[1, 1, 1]] | {bare, 1}
          ApplyDefinitions[bare^2] | 4 sig^2
          FeynmanRules[la sig^3/6, Name -> "cubic"]; Vertices["cubic"][[1, 2]] | I la
          FR$Loop = True; SelectVertices[FeynmanRules[FR$CT dm sig^2/2]][[1, 2]] | I FR$CT dm
          SetOptions[FeynmanRules, MaxParticles -> 3]; \
            Length[FeynmanRules[sig^3 + sig^4, ##]] & @@@ {{}, {MaxParticles -> 4}} | {1, 2}
          SetOptions[FeynmanRules, MaxParticles -> 3]; SetOptions[FeynmanRules, MaxParticles -> 4]; \
            {Length[FeynmanRules[sig^3 + sig^4]], MaxParticles /. Options[FeynmanRules]} | {2, 4}
          FilterRules[{Contains -> {z}, Mine -> 1}, Options[FeynmanRules]] | {Contains -> {z}}
          rule[la sig^3/6, Options[FeynmanRules]] | I la
          MomentumReplace[FeynmanRules[la del[sig, m] psibar.Ga[m].ProjP.psi][[1]], 3][[2]] \
            | Expand[-la (TensDot[SlashedP[1], ProjP][s1, s2] + TensDot[SlashedP[2], ProjP][s1, s2])]
          MomentumReplace[{{{sig, 1}, {z, 2}, {zbar, 3}}, SP[1, 1]}, 1][[2]] \
            | SP[2, 2] + 2 SP[2, 3] + SP[3, 3]
          ApplyMomentumConservation[FeynmanRules[A[m] del[z zbar, m]]][[1, 2]] | -FV[3, mu3]
          RemoveZeroVertices[FeynmanRules[nought sig^3 + la sig^4/24]][[All, 2]] | {I la}
          AddDefinition[la -> 2 el]; rule[la sig^3/6] | 2 I el
          {Q[z], Q[zbar], Q[sq2], Q[sqbar[i, c]], Q[A], Baryon[psi], Q[x]} | {1, -1, 2/3, -2/3, 0, 0, Q[x]}
          {MR$QuantumNumbers, MR$GaugeGroupList} | {{Q, Baryon}, {U1, SU3}}
          {Mass[zbar], Width[sig], Mass[A], PDGToMass[-37], PDGToWidth[25]} | {Mz, Ws, 0, Mz, Ws}
          {PartName[zbar], PartSymbol["z+"]} | {"z-", z}
          CanonicalDimension /@ {la sig^3, psibar.Ga[m].del[psi, m], psi, la} | {3, 4, 3/2, 0}
          GetFieldContent[la del[z, m] A[m] sig^2] | {A, sig, sig, z}
          {RFermionFieldQ[chi], RFermionFieldQ[psi], CFermionFieldQ[psibar]} | {True, False, True}
          {GammaMatrixQ[Ga[m]], GammaMatrixQ[la], QuantumNumberQ[Baryon]} | {True, False, True}
          CheckQuantumNumbers[z psibar.CC[psi] z + z^2 zbar^2, QN -> Baryon] | False
          CheckQuantumNumbers[z^2 zbar^2 + z sig psibar.chi, QN -> Q] | False
          CheckQuantumNumbers[z^2 zbar^2 + zbar sig psibar.chi, QN -> Q] | True
          """)
  void gives(String code, String expected) {
    Lab lab = lab("");
    Object value = lab.run(expected);
    assertEquals(value, lab.run(code));
  }

  @Test
  void writesVerticesAsOneDocument() throws IOException {
    lab("").run("FeynmanRules[la sig^3/6, TeXOutput -> \"rules.tex\"]");
    String text = Files.readString(directory.resolve("rules.tex"));
    assertTrue(text.matches("(?s).*\\\\documentclass.*Three scalars.*\\\\end\\{document}\n"), text);
    assertFalse(text.contains("\\input"));
  }

  @Test
  void anExporterTakesItsOwnDefaults() {
    Lab lab = lab("");
    lab.run("WriteFeynArtsOutput[la sig^3, Options[WriteFeynArtsOutput]]");
    lab.run("WriteUFO[la sig^3, Options[WriteUFO], Options[FeynmanRules]]");
    assertTrue(Files.exists(directory.resolve("toy_FA/toy_FA.mod")));
    assertTrue(Files.exists(directory.resolve("toy_UFO/vertices.py")));
  }

  @Test
  void anExporterTakesTheDefaultsOfFeynRules() {
    lab("")
        .run(
            """
            WriteFeynArtsOutput[la sig^3, GenericFile -> True, LoopOrder -> MR$Null];
            WriteUFO[la sig^3, RemoveGhosts -> False, Optimization -> False, Restrictions -> {},
              NegativeInteractionOrder -> Automatic, TeXOutput -> MR$Null, NoDefinitions -> False,
              FlavorExpand -> FR$AutoFlavorExpand, ConservedQuantumNumbers -> MR$QuantumNumbers];
            WriteLaTeXOutput[la sig^3, Compile -> False, FileName -> Automatic, Output -> Automatic]
            """);
    for (String file : List.of("toy_FA/toy_FA.gen", "toy_UFO/vertices.py", "toy_TeX/toy.tex")) {
      assertTrue(Files.exists(directory.resolve(file)), file);
    }
  }

  @Test
  void loadsARestrictionWithTheModel() throws IOException {
    Files.writeString(directory.resolve("model.fr"), MODEL.formatted(""));
    Files.writeString(directory.resolve("free.rst"), "M$Restrictions = {la -> 0}");
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"model.fr\", Restriction -> \"free.rst\"]");
    assertEquals(List.of(), lab.vertices("la sig^3"));
  }

  @Test
  void aQuantumNumberMayBeInTheNotationOfFeynArts() {
    Lab lab =
        lab(", S[9] == {ClassName -> w, SelfConjugate -> False, QuantumNumbers -> {Y, -Q/3}}");
    assertEquals("{1, -1/3}", lab.run("{Y[w], Q[w]}").toString());
    assertTrue(lab.warnings.toString().contains("Y is read as Y -> 1"), lab.warnings.toString());
  }

  /** The index takes the type of the one that it is passed to, but no gluon acts on it. */
  @Test
  void anUnphysicalFieldMayPassOnAnUndeclaredIndex() {
    String alias =
        ", S[9] == {ClassName -> w, SelfConjugate -> False, Unphysical -> True,"
            + " Indices -> {Index[Farbe]}, Definitions -> {w[c_] :> %s}}";
    Lab lab = lab(alias.formatted("sq2[c]"));
    assertTrue(lab.warnings.toString().contains("Farbe is not declared"), lab.warnings.toString());
    assertEquals(
        lab.vertices("la sig sq2bar[c] sq2[c]"),
        lab.vertices("la sig wbar[c] sq2[c] + DC[wbar[c], m] DC[w[c], m]"));
    assertThrows(FeynixException.class, () -> lab(alias.formatted("z")));
    assertThrows(FeynixException.class, () -> lab(alias.formatted("sq[c, 1] + sq2[c]")));
  }
}
