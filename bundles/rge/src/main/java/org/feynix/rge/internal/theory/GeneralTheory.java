package org.feynix.rge.internal.theory;

import java.util.List;
import org.feynix.rge.internal.formula.Ring;

/**
 * The beta functions of any renormalisable gauge theory, in the MS-bar scheme:
 *
 * <pre>L = −¼ (G⁻¹)_AB F^A F^B + ½ (Dφ)² + i ψ† σ̄·Dψ − ½ (ψ M(φ) ψ + h.c.) − V(φ),</pre>
 *
 * with D = ∂ − i A·θ on scalars and ∂ − i A·t on fermions. The coefficients are those of Machacek
 * and Vaughn, as corrected in hep-ph/0211440 and 1809.06797, with the matrix G of 1906.04625 for
 * kinetic mixing.
 *
 * <p>The external scalars of the papers' tensors are contracted with a background φ, so that one
 * formula gives the running of the whole potential V, and one that of masses and Yukawa couplings
 * in M. Only fields get an anomalous dimension, which leaves out the tadpoles that a dummy scalar
 * would bring. Fermions are doubled: M is diag(M, M*) and t is diag(t, −t*).
 */
public final class GeneralTheory {
  /** The notation is that of {@link Contractions}. Θ, T and U have a raised gauge index. */
  private static final String FORMULAS =
      """
      # Group theory. F is i times the structure constant, and W the mass of the bosons.
      Θ:Aab = 1 G:AB θ:Bab
      T:<>A = 1 G:AB t:B
      u:Aa = 1 θ:Aab φ:b
      U:Aa = 1 G:AB u:Ba
      CS:ab = 1 θ:Aac Θ:Acb
      CF:<> = 1 t:A T:A
      CG:AB = -1 F:ACD F:BCD
      SS:AB = 1 θ:Aab θ:Bba
      SF:AB = 1 t:A t:B tr
      Cφ:a = 1 CS:ab φ:b
      W:AB = -1 u:Aa u:Ba
      W1:AB = 1 G:AC W:CB
      W2:AB = 1 W1:AC G:CB
      p:ABa = 1 θ:Aab u:Bb; 1 θ:Bab u:Ab
      P:ABa = 1 Θ:Aab U:Bb; 1 Θ:Bab U:Ab
      # Products of Yukawa couplings y = ∂M/∂φ.
      MM:<> = 1 M M
      MMM:<> = 1 MM M
      MC:<> = 1 y:a Cφ:a
      My:<>a = 1 M y:a
      MMy:<>a = 1 MM y:a
      yy:<>ab = 1 y:a y:b
      yMy:<> = 1 y:a My:a
      YF:<> = 1 y:a y:a
      YS:ab = 1 y:a y:b tr
      # The parts of the scalars' anomalous dimension that M and V share.
      γ1:ab = 1/2 YS:ab
      γ2:ab = 1/12 V4:acde V4:bcde; -3/4 YF yy:ab tr; -1/2 yy:ac yy:bc tr; 5/2 CF yy:ab tr
      # The inverse of G runs with minus these.
      gauge1:AB = -22/3 CG:AB; 2/3 SF:AB; 1/3 SS:AB
      XG:AB = -68/3 CG:AB; 10/3 SF:AB; 2/3 SS:AB
      gauge2:AB = 2 CF t:A t:B tr; 4 CS:ab θ:Abc θ:Bca; 1 CG:AC G:CD XG:DB; -1 YF t:A t:B tr
      # The symmetric parts of these are the beta functions of M.
      mass1:<> = -6 M CF; 2 yMy; 1 M YF; 1 φ:a γ1:ab y:b
      XF:AB = -97/3 CG:AB; 5/3 SF:AB; 11/6 SS:AB
      XY:AB = 49/4 CG:AB; -1/2 SF:AB; -1/4 SS:AB
      leg:<> = -1/4 y:a YF y:a; -3/4 YS:ab yy:ab; -7/2 YF CF; -1/2 y:a CF y:a; 9 CS:ab yy:ab;
       -3 CF CF; 1 XF:AB T:A T:B
      shift:a = 1 γ2:ab φ:b; -21/2 CS:ab Cφ:b; 1 XY:AB U:Bb Θ:Aab
      mass2:<> = 1 M leg; 1 shift:a y:a; 2 yy:ab M yy:ab; -2 yy:ab M yy:ba; -1 YS:ab y:a My:b;
       -2 y:a YF My:a; -2 V3:abc yy:ab y:c; 6 yMy CF; 10 y:a CF My:a; 12 y:a t:A y:a M T:A;
       6 CS:ab y:a My:b; -12 y:a MC y:a; 12 MC CF
      # The beta functions of V.
      half2:ab ~= 1 V2:ab
      half3:abc ~= 1 V3:abc
      potential1 = 1/2 half2:ab V2:ab; -1/2 MM MM tr; 3/2 W:AB W2:AB; -3 Cφ:a V1:a; 1 φ:a γ1:ab V1:b
      XS:AB = -35/3 CG:AB; 5/6 SF:AB; 11/12 SS:AB
      XW:AB = 161/12 CG:AB; -4/3 SF:AB; -7/6 SS:AB
      field:a = 1 γ2:ab φ:b; 3/2 CS:ab Cφ:b; 1 XS:AB U:Bb Θ:Aab
      self:ab ~= -1/2 half3:acd V3:bcd; -1/2 YS:ac V2:cb; 1 My:a My:b tr; 1 CS:ac V2:cb;
       -3 half2:cd θ:Aac Θ:Abd; 5 W2:AB θ:Aac θ:Bcb; 1/4 p:ABa P:ABb
      boson:AB = -1 MM t:A t:B tr; -5 M t:A M t:B tr; 1 XW:AC W1:CB; -15 Cφ:a θ:Aab u:Bb;
       -27/2 F:ACE W1:CD F:BDE
      potential2 = 1 field:a V1:a; 1 self:ab V2:ab; 1 boson:AB W2:AB; 1 YF MM MM tr;
       2 yMy MMM tr; 1 MMy:a MMy:a tr; 1 MC MMM tr; -2 CF MM MM tr
      # What gauge invariance makes zero.
      variedV:A = 1 u:Aa V1:a
      variedM:<>A = 1 M t:A; -1 t:A M; 1 u:Aa y:a
      variedθ:abAB = 1 θ:Aac θ:Bcb; -1 θ:Bac θ:Acb; -1 F:ABC θ:Cab
      variedt:<>AB = 1 t:A t:B; -1 t:B t:A; -1 F:ABC t:C
      """;

  /**
   * How a gauge group acts.
   *
   * @param scalars the background φ, with one slot
   * @param structure i f, with three slots for bosons
   * @param onScalars θ: a boson, then the conjugate of the row and the column
   * @param onFermions t: the conjugate of the row, the column, then a boson
   */
  public record Action(Tensor scalars, Tensor structure, Tensor onScalars, Tensor onFermions) {}

  private final Contractions tensors;

  /**
   * The theory with the matrix G of squared gauge couplings, M and V.
   *
   * @param checkpoint is called now and then
   */
  public GeneralTheory(
      Ring ring,
      States states,
      Action action,
      Tensor gauge,
      Tensor mass,
      Tensor potential,
      Runnable checkpoint) {
    tensors = new Contractions(ring, states, checkpoint, FORMULAS);
    tensors.put("φ:a", action.scalars());
    tensors.put("F:ABC", action.structure());
    tensors.put("θ:Aab", action.onScalars());
    tensors.put("t:<>A", action.onFermions());
    tensors.put("G:AB", gauge);
    tensors.put("M:<>", mass);
    tensors.put("y:<>a", mass.derivative(ring, 2));
    Tensor derivative = potential;
    for (int rank = 0; rank < 4; rank++) {
      derivative = derivative.derivative(ring, rank);
      tensors.put("V" + (rank + 1), derivative);
    }
  }

  /** Minus the beta function of G⁻¹ at a number of loops, once it is made symmetric. */
  public Tensor gauge(int loops) {
    return tensors.get("gauge" + loops);
  }

  /** The beta function of M, once it is made symmetric. */
  public Tensor mass(int loops) {
    return tensors.get("mass" + loops);
  }

  public Tensor potential(int loops) {
    return tensors.get("potential" + loops);
  }

  /** The squared masses of the gauge bosons in the background, without the couplings. */
  public Tensor bosonMasses() {
    return tensors.get("W");
  }

  /** The changes of M and V under the gauge groups; the last slot is the boson's. */
  public List<Tensor> variations() {
    return List.of(tensors.get("variedM"), tensors.get("variedV"));
  }

  /** By how much the generators miss their algebra; the slots are two fields and two bosons. */
  public List<Tensor> commutators() {
    return List.of(tensors.get("variedθ"), tensors.get("variedt"));
  }
}
