package org.feynix.whizard.internal.model;

import java.util.List;

/**
 * The vertex types of O'Mega that are written. Each stands for i times its couplings times the
 * structures given here in {@code StructureNotation}, which are what O'Mega's Fortran library
 * computes. O'Mega's own momenta are outgoing, and its "left" and "right" are 1 ∓ γ5 without the
 * half.
 */
public enum VertexType {
  YUKAWA("FSF", "FBF (1, Psibar, SLR, Psi)", "2 L()", "2 R()"),
  CURRENT("FVF", "FBF (1, Psibar, VLR, Psi)", "2 L(e2)", "2 R(e2)"),
  DIPOLE("FVF", "FBF (1, Psibar, TLRM, Psi)", "L(e2,q2) - L(q2,e2)", "R(e2,q2) - R(q2,e2)"),

  THREE_SCALARS("SSS", "Scalar_Scalar_Scalar 1", "1"),
  SCALAR_GRADIENTS("SSS", "Dim5_Scalar_Scalar2 1", "q2.q3"),
  SCALAR_CURRENT("VSS", "Vector_Scalar_Scalar 1", "e1.q3 - e1.q2"),
  VECTOR_MASS("SVV", "Scalar_Vector_Vector 1", "e2.e3"),
  FIELD_STRENGTHS("SVV", "Dim5_Scalar_Gauge2 1", "q2.e3 q3.e2 - q2.q3 e2.e3"),
  DUAL_FIELD_STRENGTHS("SVV", "Dim5_Scalar_Gauge2_Skew 1", "- eps(q2,e2,q3,e3)"),

  YANG_MILLS(
      "VVV",
      "Gauge_Gauge_Gauge 1",
      "i e1.e2 q1.e3 - i e1.e2 q2.e3 + i e2.e3 q2.e1 - i e2.e3 q3.e1"
          + " + i e3.e1 q3.e2 - i e3.e1 q1.e2"),
  TRANSVERSE("VVV", "Dim4_Vector_Vector_Vector_T 1", "i e2.e3 q3.e1 - i e2.e3 q2.e1"),
  LONGITUDINAL("VVV", "Dim4_Vector_Vector_Vector_L 1", "i e2.e3 q1.e1"),
  DUAL_TRANSVERSE(
      "VVV", "Dim4_Vector_Vector_Vector_T5 1", "i eps(e1,q3,e2,e3) - i eps(e1,q2,e2,e3)"),
  DUAL_LONGITUDINAL("VVV", "Dim4_Vector_Vector_Vector_L5 1", "i eps(e1,q1,e2,e3)"),
  THREE_FIELD_STRENGTHS(
      "VVV",
      "Dim6_Gauge_Gauge_Gauge 1",
      "i q1.q2 q3.e2 e1.e3 - i q2.q3 q1.e2 e1.e3 + i q1.q3 q2.e1 e2.e3 - i q1.q2 q3.e1 e2.e3"
          + " + i q2.q3 q1.e3 e1.e2 - i q1.q3 q2.e3 e1.e2"
          + " + i q3.e1 q1.e2 q2.e3 - i q2.e1 q3.e2 q1.e3"),

  // For spin 2 these are the parts without the trace of the field; see SpinTwo.
  TENSOR_FERMIONS("FTF", "Graviton_Spinor_Spinor 1", "1/4 N(e2) e2.q1 - 1/4 N(e2) e2.q3"),
  TENSOR_SCALARS("TSS", "Tensor_2_Scalar_Scalar 1", "2 e1.q2 e1.q3"),
  TENSOR_FIELD_STRENGTHS(
      "TVV",
      "Graviton_Vector_Vector 1",
      "q3.e2 e1.e3 e1.q2 + q2.e3 e1.e2 e1.q3 - q2.q3 e1.e2 e1.e3 - e2.e3 e1.q2 e1.q3"),
  TENSOR_VECTORS("TVV", "Tensor_2_Vector_Vector 1", "2 e1.e2 e1.e3"),

  FOUR_SCALARS("SSSS", "Scalar4 1", "1"),
  SEAGULL("SSVV", "Scalar2_Vector2 1", "e3.e4"),
  VECTORS_12_34("VVVV", "Vector4 [(1, C_12_34)]", "e1.e2 e3.e4"),
  VECTORS_13_42("VVVV", "Vector4 [(1, C_13_42)]", "e1.e3 e4.e2"),
  VECTORS_14_23("VVVV", "Vector4 [(1, C_14_23)]", "e1.e4 e2.e3"),

  /**
   * The ordered vertex of four octets. {@code OmegaColours.fourOctets} is its sum over orderings.
   */
  FOUR_GLUONS("", "Vector4 [(2, C_13_42); (-1, C_12_34); (-1, C_14_23)]");

  /** The letters of the classes of its legs, in O'Mega's order. */
  public final String spins;

  /** The value in OCaml. */
  public final String constructor;

  private final String structures;

  VertexType(String spins, String constructor, String... structures) {
    this.spins = spins;
    this.constructor = constructor;
    this.structures = String.join(";", structures);
  }

  /** One structure for each coupling: the left-handed and right-handed ones, or a single one. */
  public List<String> structures() {
    return List.of(structures.split(";", -1));
  }

  /** The orders of the legs in which this type gives independent structures. */
  public List<List<Integer>> orders() {
    return switch (this) {
      case SCALAR_GRADIENTS, TRANSVERSE, LONGITUDINAL ->
          List.of(List.of(1, 2, 3), List.of(2, 3, 1), List.of(3, 1, 2));
      default -> List.of(List.of(1, 2, 3, 4).subList(0, spins.length()));
    };
  }

  /** Whether O'Mega can join three octets with this type. */
  public boolean joinsOctets() {
    return this == YUKAWA || this == CURRENT || this == YANG_MILLS;
  }
}
