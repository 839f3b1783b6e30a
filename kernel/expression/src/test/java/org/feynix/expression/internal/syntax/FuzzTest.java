package org.feynix.expression.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Random;
import java.util.function.Consumer;
import org.feynix.api.FeynixException;
import org.junit.jupiter.api.Test;

/** Damaged input gives a value, or a fault with a place. */
class FuzzTest {
  private static final int DEEPEST = 60;
  private static final String CODE =
      """
      (* a (* nested *) comment *) << FeynRules`
      M$Parameters = {\\[Lambda] == {Value -> 1.5`20*^-3, TeX -> "a\\"\\[Prime]\\:03b1"}, g -> 2^^1.01``9,};
      f[x_?NumericQ, y : _h | __ : 0, z_.] := x^-2 y[[1 ;; -1 ;; 2]]/z'' /; 0 < x <= 1 && !y
      t /: t[a_] =.; <|"k" :> #k + ## &|> // g @* h >> out.m
      x |-> \\[LeftFloor]x\\[RightFloor] \\[CircleTimes] %2 ~ j ~ s::tag + \\!\\(a\\^2\\)
      """;
  private static final String NOTEBOOK =
      """
      (* Content-type: mathematica *)
      Notebook[{Cell[CellGroupData[{Cell["Title", "Section"],
      Cell[BoxData[{RowBox[{"x", "\\[Rule]", FractionBox["1", SqrtBox["2"]], SubsuperscriptBox["a", "1", "*"]}],
      "\\[IndentingNewLine]", RowBox[{"(", GridBox[{{"1", OverscriptBox["q", "_"]}}], ")"}],
      SuperscriptBox["f", TagBox["(3)", Derivative]], InterpretationBox["p", 1.5`20],
      TemplateBox[{"m"}, "Conjugate"], "\\"\\<s\\>\\""}], "Input", CellChangeTimes -> {3.5*^9}],
      Cell["y = 1", "Code", Evaluatable -> True]}, Open]]}]
      """;
  private static final String[] PIECES =
      ("[ ] { } ( ) , ; ;; : :: . .. ` `` ^^ *^ 9999 0 \\ \\[ \\: \\. \\\n"
              + " \" (* *) # % _ <| |> << >> = /: ' - \n"
              + " [] {} Cell[ \\[Sum] \\[LeftDoubleBracket] \\[] \0 \uD83D ² ٣ →")
          .split(" ", -1);

  private static String mutated(String valid, Random random) {
    StringBuilder text = new StringBuilder(valid);
    for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      String piece = PIECES[random.nextInt(PIECES.length)];
      switch (random.nextInt(6)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.replace(at, at + 1, piece);
        case 2 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 3 -> text.insert(at, piece.repeat(2 * DEEPEST));
        case 4 -> text.replace(at, text.length(), piece);
        default -> text.insert(at, piece);
      }
    }
    return text.toString();
  }

  private static void fuzz(String valid, Consumer<String> reader) {
    reader.accept(valid);
    Random random = new Random(1);
    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () -> {
          for (int i = 0; i < 3000; i++) {
            String text = mutated(valid, random);
            try {
              reader.accept(text);
            } catch (FeynixException e) {
              assertTrue(e.location().isPresent(), () -> e.getMessage() + " for " + text);
            } catch (RuntimeException | StackOverflowError e) {
              throw new AssertionError(text, e);
            }
          }
        });
  }

  @Test
  void code() {
    fuzz(CODE, text -> Parser.parse(text, "a.m", DEEPEST, (place, warning) -> {}));
  }

  @Test
  void notebooks() {
    fuzz(
        NOTEBOOK,
        text -> {
          if (!Notebook.isOne(text)) return;
          for (Notebook.Input input : Notebook.inputs(text, "a.nb", DEEPEST)) {
            if (input.fault() != null) throw input.fault();
            Parser.parse(input.code(), "a.nb", DEEPEST);
          }
        });
  }
}
