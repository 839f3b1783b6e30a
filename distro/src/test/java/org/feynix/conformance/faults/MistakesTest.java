package org.feynix.conformance.faults;

import static org.feynix.api.expr.Exprs.plus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.check.CheckService;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One-line mistakes in the bundled models are caught and located, and without them all is clean.
 */
class MistakesTest {
  private static final Path MODELS = Product.MODELS;

  @TempDir Path directory;

  /**
   * @param files the models to load; the last gets the mistake
   * @param expected the severity and the check
   * @param at text on the line that the finding points to, if that is not the changed one
   */
  record Mistake(
      String files, String right, String wrong, String expected, String cause, String at) {
    @Override
    public String toString() {
      return files + ": " + wrong;
    }
  }

  /** Each has two lines: model | right | wrong, and finding | words of its message | other line. */
  private static final String MISTAKES =
      """
      two-scalars | - Bilinear[MM] | - 2 Bilinear[MM]
        error mass-spectrum | gives Phi1 the mass 141.4
      two-scalars | -FS[G, mu, nu, a]^2/4 | FS[G, mu, nu, a]^2/4
        error kinetic-normalisation | of G is -1 times
      two-scalars | -FS[G, mu, nu, a]^2/4 | -FS[G, mu, nu, a]^2/2
        error kinetic-normalisation | of G is 2 times
      two-scalars | DC[phi[i, col], mu] - | del[phi[i, col], mu] -
        error gauge-invariance | not invariant under SU3C
      two-scalars | + Bilinear[lam] | + I Bilinear[lam]
        error hermiticity | not Hermitian
      two-scalars | {{-Sin[theta], | {{-Cos[theta],
        error matrices | UU is declared Orthogonal
      two-scalars | {{-Sin[theta], Cos[theta]}, {Cos[theta], Sin[theta]}} | {{0.6, 0.8}, {0.8, -0.6}}
        error diagonal-mass-terms | is not diagonal | - Bilinear[MM]
      two-scalars | MM[2, 2] - gap)/2] | MM[2, 2] - 2 gap)/2]
        error parameters | M1 is declared real
      two-scalars | + 4 MM[1, 2]^2] | + 4 M1^2]
        error reading | depends on itself
      two-scalars | 2 Sqrt[Pi aS] | 2 Sqrt[Pi as]
        error lagrangian | did you mean aS?
      two-scalars | gap == { | unused == {ParameterType -> Internal, Value -> 2 gaps}, gap == {
        warning parameters | did you mean gap?
      two-scalars | 2 Sqrt[Pi aS] | 2 Sqrt[Pi aS]/(MM[1, 2] - MM[2, 1])
        error parameters | gs is not finite
      two-scalars | BlockName -> MASSSQ | BlockName -> Quartic
        error clashes | belongs to lam[1, 1]
      two-scalars | ParameterName -> G | ParameterName -> AS
        warning clashes | differ only by case
      two-scalars | {Index[Gluon]}, Mass -> 0}, | {Index[Gluons]}, Mass -> 0},
        error reading | did you mean Gluon?
      two-scalars | aS == {ParameterType -> External | aS == {ParameterType -> Extrenal
        error reading | did you mean External?
      two-scalars | {M2, Internal} | {M3, Internal}
        error reading | M3 is said to be Internal
      two-scalars | matrix[i, j] phi[j, col] | matrix[i, j] phi[j, j, col]
        error lagrangian | wrong number of indices
      two-scalars | DC[phibar[i, col], mu] | DC[phibar[i, col], nu]
        error lagrangian | is not contracted
      two-scalars | DC[phibar[i, col], mu] | DC[phi[i, col], mu]
        error gauge-invariance | not invariant under SU3C
      sm | LSM := LGauge + LFermions + | LSM := LGauge + LFermions\\n  +
        error lost-lines | belong to no definition | + LHiggs
      wess-zumino | (s + I p)/Sqrt[2] | (s + I p)
        error kinetic-normalisation | of s is 2 times | LKinetic :=
      wess-zumino | + Thetabar2Component[HC[Superpotential]] | + 2 Thetabar2Component[HC[Superpotential]]
        error hermiticity | not Hermitian | Superpotential := m
      wess-zumino | PDG -> 9000002 | PDG -> 9000001
        error clashes | belongs to s
      wess-zumino | InteractionOrder -> {NP, 1}, Desc | Desc
        warning interaction-orders | without an interaction order | Superpotential := m
      wess-zumino | InteractionOrder -> {NP, 1} | InteractionOrder -> {Np, 1}
        warning reading | did you mean NP?
      wess-zumino | Weyl -> chi} | Weyl -> xhi}
        error reading | did you mean chi?
      sm | SM$Multiplet[lR, -1, | SM$Multiplet[lR, 1,
        error gauge-invariance | lR has Y = 1 | yl[n1, n2] Phi[i]
      sm | Eps[i, j] Phibar[j] QLbar | Phibar[i] QLbar
        error gauge-invariance | not invariant under SU2L
      sm | yd[n2, n3] Phi[i] | yd[n2, n3] Phibar[i]
        error quantum-numbers | changes Q by 2
      sm | -terms - HC[terms] | terms + HC[terms]
        error mass-spectrum | has the wrong sign | yl[n1, n2] Phi[i]
      sm | (muH^2 - lam | (-muH^2 - lam
        error tadpoles | linear in H
      sm | cw A[nu] - sw Z[nu] | cw A[nu] + sw Z[nu]
        error diagonal-kinetic-terms | Definitions of | FS[B, mu, nu]^2
      sm | {-Sin[cabi], Cos[cabi], 0} | {Sin[cabi], Cos[cabi], 0}
        error matrices | CKM is declared Unitary
      sm | LLbar[sp, i, n1].lR | LLbarr[sp, i, n1].lR
        error lagrangian | did you mean LLbar?
      sm | {QL, uR, dR, LL, lR} | {QL, uR, dR, LL}
        warning anomalies | U1Y-U1Y-U1Y is -3 | U1Y ==
      sm | SM$Derived[cw, Sqrt | SM$Derived[cw, cw Sqrt
        error reading | depends on itself
      sm higgs-gluon | H FS[G, mu, nu, a]^2 | H FS[G, mu, nu, a]^2 A[mu]
        error lagrangian | the index mu occurs 3 times
      sm higgs-gluon | H FS[G, mu, nu, a]^2 | H del[G[nu, a], mu] FS[G, mu, nu, a]
        error gauge-invariance | not invariant under SU3C
      sm heavy-neutrino | - MN N1bar.N1 | + MN N1bar.N1
        error mass-spectrum | of N1 has the wrong sign
      sm heavy-neutrino | (I N1bar.Ga[mu] | (N1bar.Ga[mu]
        error hermiticity | N1 N1
      sm sextet-diquark | terms + HC[terms] | terms
        error hermiticity | not Hermitian | K6bar[k, i, j] Dqbar
      sm sextet-diquark | terms = K6bar[k | terms = K6bar[k, i, j] Dq[k] CC[uqbar][r, n1, i].uq[r, n1, j] + K6bar[k
        error gauge-invariance | not invariant under SU3C
      sm sextet-diquark | {Q -> 4/3} | {Q -> 1/3}
        error quantum-numbers | Six has 1/3 | K6bar[k, i, j] Dqbar
      sm excited-quark | T[a, i, j] Psibar | T[a, j, i] Psibar
        error gauge-invariance | not invariant under SU3C
      """;

  static Stream<Mistake> mistakes() {
    List<List<String>> lines =
        MISTAKES.lines().map(line -> List.of(line.strip().split(" \\| "))).toList();
    return IntStream.range(0, lines.size() / 2)
        .mapToObj(
            i -> {
              List<String> change = lines.get(2 * i);
              List<String> finding = lines.get(2 * i + 1);
              return new Mistake(
                  change.get(0),
                  change.get(1),
                  change.get(2).replace("\\n", "\n"),
                  finding.get(0),
                  finding.get(1),
                  finding.size() > 2 ? finding.get(2) : "");
            });
  }

  /** The findings of all checks on the definitions that no other one uses. */
  static List<Finding> findings(Lab lab) {
    CheckService service = Product.service(CheckService.class);
    List<String> parts = Product.service(VertexService.class).lagrangianParts(lab.session);
    return service.run(
        lab.session, service.checks(), plus(parts.stream().map(Exprs::symbol).toList()), Map.of());
  }

  private List<Finding> findings(List<String> files) {
    Lab lab = new Lab(directory);
    try {
      Product.service(ModelService.class).load(lab.session, files);
    } catch (FeynixException e) {
      return e.faults().stream()
          .map(
              fault -> new Finding(Severity.ERROR, "reading", fault.location(), fault.getMessage()))
          .toList();
    }
    return findings(lab);
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void isCaughtAndLocated(Mistake mistake) throws IOException {
    List<String> files = new ArrayList<>(List.of(mistake.files().split(" ")));
    String original = Files.readString(MODELS.resolve(files.remove(files.size() - 1) + ".fr"));
    int start = original.indexOf(mistake.right());
    assertTrue(
        start >= 0 && start == original.lastIndexOf(mistake.right()), "the text must occur once");
    String changed = original.replace(mistake.right(), mistake.wrong());
    Files.writeString(directory.resolve("changed.fr"), changed);
    files.add("changed.fr");
    long line =
        changed
            .substring(0, (mistake.at().isEmpty() ? start : changed.indexOf(mistake.at())) + 1)
            .lines()
            .count();

    List<Finding> findings = findings(files);
    assertTrue(
        findings.stream()
            .anyMatch(
                finding ->
                    mistake.expected().equals(finding.severity().word() + " " + finding.check())
                        && finding.message().contains(mistake.cause())
                        && finding
                            .location()
                            .filter(
                                place -> place.file().equals("changed.fr") && place.line() == line)
                            .isPresent()),
        () ->
            mistake
                + " at line "
                + line
                + " gave "
                + findings.stream()
                    .filter(finding -> mistake.expected().endsWith(finding.check()))
                    .toList());
  }

  @ParameterizedTest
  @MethodSource("org.feynix.lab.Specimen#bundledNames")
  void theUnchangedModelIsClean(String name) {
    Lab lab = Specimen.bundled(name).lab();
    assertEquals(
        List.of(),
        findings(lab).stream().filter(finding -> finding.severity() != Severity.NOTE).toList());
  }
}
