package org.feynix.whizard;

import java.util.ArrayList;
import java.util.List;

/**
 * Models whose Lagrangians reach every vertex type of O'Mega that is written. They have complex
 * couplings and no symmetry, so that each sign and factor shows in an interference.
 */
final class WhizardToys {
  static final String COMMON =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      IndexRange[Index[Sextet]] = Range[6];
      M$GaugeGroups = {SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs,
        StructureConstant -> f, SymmetricTensor -> dSUN, Representations -> {{T, Colour}}}};
      M$Parameters = {aS == {Value -> 0.11}, g == {Value -> 0.7},
        gs == {ParameterType -> Internal, Value -> Sqrt[4 Pi aS]},
        z == {ParameterType -> Internal, ComplexParameter -> True, Value -> g + 2 I/5},
        w == {ParameterType -> Internal, ComplexParameter -> True, Value -> 1/3 - I g}};
      Field[kind_, n_, name_, real_, mass_, index___] := kind[n] == {ClassName -> name,
        SelfConjugate -> real, Indices -> Index /@ {index}, PDG -> 100 + n,
        Mass -> {ToExpression["M" <> ToString[name]], mass},
        Width -> {ToExpression["W" <> ToString[name]], Abs[mass]/7}};
      Common = {
        V[1] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Width -> 0, PDG -> 21,
          Indices -> {Index[Gluon]}},
        Field[V, 2, X, True, 0.9], Field[V, 3, Y, True, 1.3], Field[V, 4, W, False, 0.8],
        Field[S, 5, h, True, 1.2], Field[S, 6, k, True, 0.5], Field[S, 7, phi, False, 1.1],
        Field[F, 8, e, False, 0.4], Field[F, 9, n, False, 0.6],
        Field[F, 10, q, False, 0.3, Colour], Field[S, 11, sq, False, 1.4, Colour]};
      WithHC[x_] := x + HC[x];
      Chiral[a_, b_] := a ProjM + b ProjP;
      QCD := -FS[G, mu, nu, a]^2/4 + I qbar.Ga[mu].DC[q, mu] + DC[sqbar[i], mu] DC[sq[i], mu];
      """;

  static final String SINGLETS =
      COMMON
          + """
          M$ClassesDescription = Common;
          LFermions := WithHC[ebar.Chiral[z, g].n phi + ebar.Ga[mu].Chiral[w, 2 z].n W[mu] +
            ebar.Ga[mu].Ga[nu].Chiral[z, w].n FS[W, mu, nu] + z ebar.ProjM.e h + w nbar.ProjM.n h +
            ebar.Ga[mu].Chiral[1, g].e X[mu] + nbar.Ga[mu].Chiral[g, -2].n X[mu] +
            w ebar.Ga[mu].Ga[nu].ProjM.e FS[X, mu, nu] + ebar.Ga[mu].ProjP.e Y[mu]];
          LScalars := WithHC[g h^2 k + h^3/3 + h phibar phi + k del[h, mu]^2/5 + h del[h, mu]^2/7 +
            z del[phibar, mu] del[h, mu] phi + g h^2 k^2 + h^4/9 + (phibar phi)^2 + h k phibar phi +
            z Wbar[mu] (phi del[h, mu] - h del[phi, mu]) + X[mu] (h del[k, mu] - k del[h, mu]) +
            I g X[mu] phibar del[phi, mu] + h^2 X[mu] X[mu]/2 + w phi h Wbar[mu] X[mu] +
            h k W[mu] Wbar[mu] + g h X[mu] X[mu] + k X[mu] Y[mu] + w phi Wbar[mu] X[mu] +
            h W[mu] Wbar[mu] + h FS[X, mu, nu] FS[X, mu, nu]/3 + z phi FS[Wbar, mu, nu] FS[X, mu, nu] +
            Eps[mu, nu, rho, si] (h FS[X, mu, nu] FS[X, rho, si]/5 +
              w phi FS[Wbar, mu, nu] FS[X, rho, si]/3)];
          LVectors := WithHC[z del[W[mu], nu] Wbar[mu] X[nu] + w del[W[mu], nu] Wbar[nu] X[mu] +
            z^2 del[X[mu], nu] W[mu] Wbar[nu] + del[X[mu], nu] X[nu] Y[mu] +
            g del[X[mu], mu] X[nu] X[nu] + I g del[W[mu], nu] Wbar[mu] Y[nu] +
            Eps[mu, nu, rho, si] (I del[X[mu], nu] W[rho] Wbar[si] + w del[W[mu], nu] Wbar[rho] X[si] +
              g del[X[mu], nu] X[rho] Y[si]) +
            I FS[W, mu, nu] FS[Wbar, nu, rho] FS[X, rho, mu]/4 +
            W[mu] Wbar[mu] X[nu] Y[nu] + z W[mu] X[mu] Wbar[nu] Y[nu] + g X[mu] X[mu] X[nu] X[nu] +
            W[mu] W[mu] Wbar[nu] Wbar[nu] + g W[mu] Wbar[mu] W[nu] Wbar[nu]];
          """;

  /** Beside quarks and gluons there are a leptoquark U, a coloron C and an octet scalar o. */
  static final String COLOURED =
      COMMON
          + """
          M$ClassesDescription = Join[Common, {Field[V, 12, C, True, 1.5, Gluon],
            Field[V, 13, U, False, 1.0, Colour], Field[S, 14, o, True, 0.7, Gluon]}];
          Cov[v_, mu_, nu_, i_] := DC[v[nu, i], mu] - DC[v[mu, i], nu];
          Coloron := -Cov[C, mu, nu, a]^2/4 - gs/2 f[a, b, c] FS[G, mu, nu, a] C[mu, b] C[nu, c] +
            qbar[r, i].q[s, j] Ga[mu, r, t] (g ProjM[t, s] + 2 ProjP[t, s]) T[a, i, j] C[mu, a];
          Others := Ubar[mu, i] U[mu, j] T[a, i, x] T[b, x, j] G[nu, a] G[nu, b] +
            WithHC[z Ubar[mu, i] del[U[nu, j], mu] T[a, i, j] G[nu, a]] +
            h (FS[G, mu, nu, a] - gs f[a, b, c] G[mu, b] G[nu, c]) *
              (FS[G, mu, nu, a] - gs f[a, d, x] G[mu, d] G[nu, x])/5 + g h o[a] o[a] + WithHC[
            z qbar[r, i].e[s] Ga[mu, r, t] ProjM[t, s] U[mu, i] + w qbar[r, i].e[s] ProjP[r, s] sq[i] +
            z qbar[r, i].q[s, j] ProjM[r, s] T[a, i, j] o[a] + w qbar.ProjM.q h +
            sqbar[i] sq[j] T[a, i, j] (o[a] + g o[a] h) + sqbar[i] sq[i] (h + h^2) +
            z qbar[r, i].q[s, j] Ga[mu, r, t] Ga[nu, t, u] ProjM[u, s] T[a, i, j] del[C[mu, a], nu] -
            z qbar[r, i].q[s, j] Ga[mu, r, t] Ga[nu, t, u] ProjM[u, s] T[a, i, j] del[C[nu, a], mu]];
          """;

  /** The Majorana fermion chi has a negative mass; go is a gluino, and dg a Dirac octet. */
  static final String MAJORANA =
      COMMON
          + """
          M$ClassesDescription = Join[Common, {Field[F, 12, chi, True, -0.7],
            Field[F, 13, eta, True, 1.0], Field[F, 14, go, True, 0.9, Gluon],
            Field[F, 15, dg, False, 1.1, Gluon]}];
          Neutral := WithHC[z chibar.ProjM.chi h + chibar.Chiral[w, g].eta h + w etabar.ProjM.eta h +
            g chibar.Ga[mu].ProjM.chi X[mu] + z chibar.Ga[mu].ProjM.eta X[mu] +
            ebar.Ga[mu].Chiral[z, w].chi W[mu] + ebar.Chiral[w, 1].chi phi + z ebar.ProjP.eta phi +
            ebar.Ga[mu].Chiral[1, g].e X[mu] + z ebar.ProjM.e h + h W[mu] Wbar[mu] +
            anti[CC[e]].Chiral[z, g].e k + anti[CC[e]].Chiral[w, z].n phibar +
            anti[CC[e]].Ga[mu].Chiral[g, w].n Wbar[mu] + w anti[CC[e]].Ga[mu].ProjM.e Y[mu] +
            nbar.Chiral[g, z].chi h + nbar.Ga[mu].Chiral[z, 1].chi X[mu]];
          Octets := I/2 gobar.Ga[mu].DC[go, mu] + I dgbar.Ga[mu].DC[dg, mu] + WithHC[
            qbar[r, i].go[s, a] (z ProjM[r, s] + g ProjP[r, s]) T[a, i, j] sq[j] +
            qbar[r, i].dg[s, a] (w ProjM[r, s] + ProjP[r, s]) T[a, i, j] sq[j] +
            qbar[r, i].chi[s] (w ProjM[r, s] + z ProjP[r, s]) sq[i] + w gobar.ProjM.go h +
            z gobar.Ga[mu].ProjM.dg X[mu] + qbar.Ga[mu].ProjM.q X[mu] + z qbar.ProjM.q h +
            z f[a, b, c] gobar[r, a].dg[s, b] Ga[mu, r, t] ProjM[t, s] G[mu, c]];
          """;

  /** The vectors couple through their whole energy-momentum tensor, and W through more. */
  static final String SPIN_TWO =
      COMMON
          + """
          M$ClassesDescription = Append[Common, Field[T, 12, Gr, True, 1.6]];
          Sym[mu_, nu_] := (Gr[mu, nu] + Gr[nu, mu])/2;
          Linear[mu_, nu_, a_] := del[G[nu, a], mu] - del[G[mu, a], nu];
          Bosons := g Sym[mu, nu] (MX^2 X[mu] X[nu] - FS[X, mu, rho] FS[X, nu, rho]) +
            g Gr[mu, mu] (FS[X, nu, rho]^2/4 - MX^2 X[nu] X[nu]/2) +
            Gr[mu, mu] Linear[nu, rho, a]^2/4 - Sym[mu, nu] Linear[mu, rho, a] Linear[nu, rho, a] +
            Sym[mu, nu] (W[mu] Wbar[nu] + X[mu] Y[nu] + g del[h, mu] del[h, nu] + del[h, mu] del[k, nu] +
              del[sqbar[i], mu] del[sq[i], nu]) + h X[mu] X[mu] + h^3 + h W[mu] Wbar[mu] +
            ebar.Ga[mu].e X[mu] + ebar.e h;
          Electron := I Sym[mu, nu] (ebar.Ga[mu].del[e, nu] - del[ebar, nu].Ga[mu].e);
          """;

  /** Formulas in the inputs x = 0.3, y = −2.5 and the complex c, on and off the cuts. */
  static final List<String> FORMULAS =
      List.of(
          "x/7 + 1/3 - y^3 - x^-2 + 2^(1/3) + 1.5*^-7 x",
          "Sqrt[y] + Sqrt[-x] x^(3/2) + y^(-3/2) + Sqrt[Conjugate[y]]",
          "y^(1/3) + x^c + c^y + E^(I x) + E + x^2. + 30 Degree x",
          "Log[y] + Log[c] + Log[3, x] + Exp[c] + Log[x]",
          "Sin[x] + Cos[c] + Tan[c] + Csc[x] + Sec[y] + Cot[c] + Tan[x]",
          "Sinh[c] + Cosh[c] + Tanh[c] + Csch[x] + Sech[y] + Coth[x] + Tanh[y]",
          "ArcSin[x] + 2 ArcSin[y] + ArcCos[c] + 3 ArcCos[y] + ArcTan[c] + ArcTan[y] + ArcCos[x]",
          "ArcTan[y, x] + ArcCot[y] + ArcSec[y] + ArcCsc[x] + Sqrt[ArcSin[x] - 1]",
          "ArcSinh[y] + ArcSinh[c] + ArcCosh[y] + ArcTanh[x] + 2 ArcTanh[y] + ArcCoth[c]",
          "Re[c^2] + I Im[c^3] + Abs[c] + Arg[c] + Arg[y] + Conjugate[c^2 + I] + Sign[c] + Sign[y]",
          "Min[x, y, 1] + 2 Max[x, y] + UnitStep[y] + 3 HeavisideTheta[x] + cond[x, 1, c]",
          "UnitStep[Im[x]] + cond[Im[y], 2, 3] + cond[zero, 5, 7] + Max[Pi, Sqrt[10] + zero] + 3^x",
          "Sum[(x + n)^2 Cos[n y]/(n + c), {n, 150}] + Sin[Sum[x^n/n, {n, 90}]]");

  /**
   * A scalar s1, s2, ... for the real and the imaginary part of each formula, which is its mass
   * less 1000.
   */
  static String formulas() {
    StringBuilder parameters = new StringBuilder();
    List<String> classes = new ArrayList<>();
    for (int n = 1; n <= 2 * FORMULAS.size(); n++) {
      int formula = (n + 1) / 2;
      if (n % 2 == 1) {
        parameters.append(
            ", f%d == {ParameterType -> Internal, ComplexParameter -> True, Value -> %s}"
                .formatted(formula, FORMULAS.get(formula - 1)));
      }
      parameters.append(
          ", m%d == {ParameterType -> Internal, Value -> 1000 + %s[f%d]}"
              .formatted(n, n % 2 == 1 ? "Re" : "Im", formula));
      classes.add(
          "S[%d] == {ClassName -> s%d, SelfConjugate -> True, Mass -> {m%d, Internal}, Width -> 0}"
              .formatted(n, n, n));
    }
    return """
    M$Parameters = {x == {Value -> 0.3}, y == {Value -> -2.5},
      zero == {ParameterType -> Internal, Value -> 0},
      c == {ParameterType -> External, ComplexParameter -> True, Value -> 0.4 - 0.8 I}%s};
    M$ClassesDescription = {%s};
    """
        .formatted(parameters, String.join(", ", classes));
  }

  private WhizardToys() {}
}
