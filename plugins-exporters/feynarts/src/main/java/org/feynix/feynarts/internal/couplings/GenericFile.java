package org.feynix.feynarts.internal.couplings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldKind;
import org.feynix.feynarts.internal.classes.Classes;
import org.feynix.feynarts.internal.classes.Declarations;
import org.feynix.feynarts.internal.classes.Wolfram;

/** The generic model file: propagators, kinematic vectors and the rules that act on them. */
public final class GenericFile {
  private GenericFile() {}

  public static String text(
      Collection<GenericCoupling> couplings,
      Classes classes,
      Declarations declarations,
      boolean diracIndices) {
    boolean tensors =
        classes.all().stream().anyMatch(one -> one.field().kind() == FieldKind.TENSOR);
    Wolfram file = new Wolfram("Generic model file for FeynArts.");
    file.comment("The indices that a line carries from vertex to vertex.")
        .statement("KinematicIndices[F] = " + (diracIndices ? "{Dirac}" : "{}"))
        .statement("KinematicIndices[S] = {}")
        .statement("KinematicIndices[U] = {}")
        .statement("KinematicIndices[V] = {Lorentz}");
    if (tensors) file.statement("KinematicIndices[T] = {Lorentz, Lorentz}");
    file.statement("$FermionLines = " + Exprs.bool(!diracIndices))
        .statement("P$NonCommuting = F | U");
    file.comment(
            "Simplifications. A sign stays outside of FourVector, whatever was loaded before:\n"
                + "   in a product of several, FeynArts could not tell a component from its"
                + " negative.")
        .statement("Attributes[MetricTensor] = {Orderless}")
        .statement("Attributes[ScalarProduct] = {Orderless}")
        .statement("UpValues[FourVector] = {}")
        .statement("FourVector[0, ___] = 0")
        .statement(
            "SpinorType[class_Integer, ___] :="
                + " If[SelfConjugate[F[class]], MajoranaSpinor, DiracSpinor]");
    List<String> propagators = new ArrayList<>(propagators(diracIndices));
    if (tensors) propagators.addAll(tensorPropagators(declarations.hasMassiveTensor()));
    if (declarations.hasScalarVectorMixing()) {
      propagators.add(
          internal(
              "Mix[S, V][j1, mom, {} -> {li2}]",
              "I Mass[Mix[S, V][j1]] FourVector[mom, li2] *\n"
                  + "      PropagatorDenominator[mom, Mass[Mix[S, V][j1]]]"));
    }
    file.comment("Wave functions and propagators. A chain is read against the fermion flow.")
        .list("M$GenericPropagators", propagators);
    file.comment("Kinematic vectors. All momenta are incoming.")
        .list("M$GenericCouplings", couplings.stream().map(GenericCoupling::text).toList());
    file.comment("The chain that the two fermions of a vertex have when they change places.")
        .list("M$FlippingRules", diracIndices ? List.of() : flippingRules(couplings));
    file.comment("The wave functions that Truncated -> True leaves out.")
        .list(
            "M$TruncationRules",
            List.of(
                "_PolarizationVector | _PolarizationTensor -> 1",
                diracIndices ? "DiracObject[_][_] -> 1" : "_DiracSpinor | _MajoranaSpinor -> 1"));
    file.comment("An outgoing boson has the conjugate wave function.")
        .list(
            "M$LastGenericRules",
            Stream.of("PolarizationVector", "PolarizationTensor")
                .map(
                    wave ->
                        wave
                            + "[boson_, _. (mom : FourMomentum[Outgoing, _]), slots__] :>\n"
                            + "    Conjugate["
                            + wave
                            + "][boson, mom, slots]")
                .toList());
    return file.text();
  }

  private static List<String> propagators(boolean diracIndices) {
    String spinor = "SpinorType[j1][-mom, Mass[F[j1]]]";
    String numerator = "Mass[F[j1]] + DiracSlash[-mom]";
    String pole = "I PropagatorDenominator[mom, Mass[F[j1]]] ";
    List<String> all = new ArrayList<>();
    if (diracIndices) {
      all.add(external("F[j1, mom, {di1}]", "DiracObject[" + spinor + "][di1]"));
      all.add(
          internal(
              "F[j1, mom, {di1} -> {di2}]", pole + "DiracObject[" + numerator + "][di1, di2]"));
    } else {
      all.add(external("F[j1, mom]", "NonCommutative[" + spinor + "]"));
      all.add(internal("F[j1, mom]", pole + "NonCommutative[" + numerator + "]"));
    }
    for (String letter : List.of("S", "U")) {
      all.add(external(letter + "[j1, mom]", "1"));
      all.add(internal(letter + "[j1, mom]", "I " + gaugePole(letter)));
    }
    all.add(external("V[j1, mom, {li2}]", "PolarizationVector[V[j1], mom, li2]"));
    all.add(
        internal(
            "V[j1, mom, {li1} -> {li2}]",
            "-I PropagatorDenominator[mom, Mass[V[j1]]] (MetricTensor[li1, li2] +\n"
                + "      (GaugeXi[V[j1]] - 1) FourVector[mom, li1] FourVector[mom, li2] *\n      "
                + gaugePole("V")
                + ")"));
    return all;
  }

  private static String gaugePole(String letter) {
    return "PropagatorDenominator[mom, Mass[#[j1]] Sqrt[GaugeXi[#[j1]]]]".replace("#", letter);
  }

  /** The propagator of Fierz and Pauli or, without a mass, that of the de Donder gauge. */
  private static List<String> tensorPropagators(boolean massive) {
    BinaryOperator<String> sum =
        (a, b) ->
            massive
                ? String.format(
                    Locale.ROOT,
                    "(MetricTensor[%1$s, %2$s] - FourVector[mom, %1$s] FourVector[mom, %2$s]"
                        + "/Mass[T[j1]]^2)",
                    a,
                    b)
                : "MetricTensor[" + a + ", " + b + "]";
    String times = " *\n        ";
    return List.of(
        external("T[j1, mom, {li2, lj2}]", "PolarizationTensor[T[j1], mom, li2, lj2]"),
        internal(
            "T[j1, mom, {li1, lj1} -> {li2, lj2}]",
            "I PropagatorDenominator[mom, Mass[T[j1]]] (\n      "
                + (sum.apply("li1", "li2") + times + sum.apply("lj1", "lj2") + "/2 +\n      ")
                + (sum.apply("li1", "lj2") + times + sum.apply("lj1", "li2") + "/2 -\n      ")
                + (sum.apply("li1", "lj1") + times + sum.apply("li2", "lj2"))
                + (massive ? "/3)" : "/2)")));
  }

  private static String external(String field, String value) {
    return "AnalyticalPropagator[External][s1 " + field + "] ==\n    " + value;
  }

  private static String internal(String field, String value) {
    return "AnalyticalPropagator[Internal][s1 " + field + "] ==\n    " + value;
  }

  /** C Γᵀ C⁻¹ for each length of chain: the order is reversed, and each γ changes its sign. */
  private static List<String> flippingRules(Collection<GenericCoupling> couplings) {
    int longest =
        couplings.stream()
            .flatMap(coupling -> coupling.components().stream())
            .flatMap(component -> component.lorentz().chains().stream())
            .mapToInt(chain -> chain.gammas().size())
            .reduce(2, Math::max);
    List<String> rules = new ArrayList<>();
    StringBuilder pattern = new StringBuilder();
    StringBuilder reversed = new StringBuilder();
    for (int length = 1; length <= longest; length++) {
      pattern.append("gamma").append(length).append("_, ");
      reversed.insert(0, "gamma" + length + ", ");
      String sign = length % 2 == 0 ? "" : "-";
      rules.add(
          "NonCommutative["
              + pattern
              + "ChiralityProjector[hand_]] :>\n    "
              + (sign + "NonCommutative[" + reversed + "ChiralityProjector[" + sign + "hand]]"));
    }
    return rules;
  }
}
