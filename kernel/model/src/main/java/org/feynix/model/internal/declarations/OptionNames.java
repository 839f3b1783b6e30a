package org.feynix.model.internal.declarations;

import java.util.Set;

/** The options that declarations may have. */
public final class OptionNames {
  public static final Set<String> OF_PARAMETERS =
      Set.of(
          "ParameterType",
          "Value",
          "Definitions",
          "ComplexParameter",
          "BlockName",
          "OrderBlock",
          "TeX",
          "Description",
          "ParameterName",
          "InteractionOrder",
          "Indices",
          "Unitary",
          "Hermitian",
          "Orthogonal",
          "AllowSummation",
          "TensorClass");

  public static final Set<String> OF_CLASSES =
      Set.of(
          "ClassName",
          "ClassMembers",
          "SelfConjugate",
          "Indices",
          "FlavorIndex",
          "QuantumNumbers",
          "Mass",
          "Width",
          "Ghost",
          "Goldstone",
          "MajoranaPhase",
          "Chirality",
          "WeylComponents",
          "Definitions",
          "ParticleName",
          "AntiParticleName",
          "TeXParticleName",
          "TeXAntiParticleName",
          "TeXClassName",
          "TeX",
          "Unphysical",
          "PDG",
          "PropagatorLabel",
          "PropagatorArrow",
          "PropagatorType",
          "FullName",
          "MixingPartners",
          "InsertOnly",
          "MatrixTraceFactor",
          "Symmetric",
          "GaugeIndex",
          "VeVs",
          "AntiSymmetric",
          "SymmetricIndices",
          "AntiSymmetricIndices",
          "U1Charges");

  private OptionNames() {}
}
