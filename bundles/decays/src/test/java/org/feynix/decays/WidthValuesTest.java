package org.feynix.decays;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A width is a real number that is not negative, and no channel is lost in silence. */
class WidthValuesTest {
  private static Lab lab(String formFactor, String lagrangian) {
    Lab lab =
        Lab.of(
            """
            M$Parameters = {g == {Value -> 0.5}, x == {Value -> 1},
              root == {ParameterType -> Internal, ComplexParameter -> False, Value -> Sqrt[x]},
              mass == {ParameterType -> Internal, ComplexParameter -> False, Value -> 80 Sqrt[x]}};
            M$ClassesDescription = {
              S[1] == {ClassName -> s, SelfConjugate -> True, Mass -> {Ms, 200}, Width -> {Ws, 1}},
              S[2] == {ClassName -> c, SelfConjugate -> False, Mass -> {Mc, 50}, Width -> {Wc, 1}},
              S[3] == {ClassName -> t, SelfConjugate -> True, Mass -> {mass, Internal}, Width -> 0},
              S[4] == {ClassName -> ghost, SelfConjugate -> True, Unphysical -> True},
              F[1] == {ClassName -> e, SelfConjugate -> False, Mass -> 0},
              F[2] == {ClassName -> b, SelfConjugate -> False, Mass -> {Mb, 5}}};
            M$FormFactors = {ff == {Particles -> {s, ebar, e}, %s}};
            """
                .formatted(formFactor));
    lab.run("ComputeWidths[FeynmanRules[" + lagrangian + ", ScreenOutput -> False]]");
    return lab;
  }

  private static Lab lab(String lagrangian) {
    return lab("Value -> 1", lagrangian);
  }

  /** Γ = |g f|² m/8π, where SP[1, 1] is m² = 200². */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Value -> 3 + I SP[1, 1]/10^4                            | 25 | true
          Value -> 3 + I SP[1, 1]/10^4, ComplexParameter -> False | 25 | false
          Value -> 3 + I SP[1, 1]/10^4, ComplexParameter -> True  | 25 | false
          Value -> Sqrt[1 - SP[1, 1]/10^4]                        | 3  | false
          Value -> 1 - SP[1, 1]/10^4, ComplexParameter -> False   | 9  | false
          """)
  void aFormFactorEntersWithItsAbsoluteValue(String options, double square, boolean said) {
    Lab lab = lab(options, "g ff s ebar.e");
    assertEquals(
        square * 50 / (8 * Math.PI),
        lab.model().value(lab.run("PartialWidth[{s, e, ebar}]")).re(),
        1e-10);
    assertEquals(
        said, lab.warnings.toString().contains("takes it as real"), lab.warnings.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g root s ebar.e       | TotWidth[s]                | root is complex but declared real
          g root s ebar.e       | PartialWidth[{s, e, ebar}] | root is complex but declared real
          g root s ebar.e       | UpdateWidths[]             | s -> e
          g t ebar.e            | TotWidth[t]                | the mass of t is
          g s ebar.e/(x + 4)    | TotWidth[s]                | not finite
          """)
  void anImpossibleValueIsAFault(String lagrangian, String call, String words) {
    Lab lab = lab(lagrangian);
    String message =
        assertThrows(FeynixException.class, () -> lab.run("UpdateParameters[x -> -4]; " + call))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  /** Γ = g² m β³/8π, whose expanded formula cancels to β². */
  @Test
  void aChannelKeepsItsValueAtTheThreshold() {
    Lab lab = lab("g s bbar.b");
    lab.run("UpdateParameters[Mb -> 100 - 2^-36]; UpdateWidths[]");
    double expected = 50 / (8 * Math.PI) * Math.pow(Math.scalb(2.0, -36) / 100, 1.5);
    assertEquals(expected, lab.number("Ws"), 1e-8 * expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g s ghost^2          | Null                       | ghost is unphysical
          g s^2 c              | Null                       | ''
          g cbar ebar.b        | Null                       | is a Hermitian conjugate missing?
          g s^2 t              | PartialWidth[{t, s, s}]    | is closed
          g t ebar.e           | UpdateWidths[]             | cannot set a width that is no input
          """)
  void aMissingChannelIsNamed(String lagrangian, String call, String words) {
    Lab lab = lab(lagrangian);
    lab.run(call);
    if (words.isEmpty()) {
      assertEquals(List.of(), lab.warnings);
    } else {
      assertTrue(lab.warnings.toString().contains(words), lab.warnings.toString());
    }
  }

  @Test
  void checkFindsANegativeInput() {
    Lab lab = lab("g s ebar.e");
    String found = lab.run("UpdateParameters[Ws -> -2]; CheckModel[0]").toString();
    assertTrue(found.contains("the width of s is negative: Ws is -2"), found);
  }
}
