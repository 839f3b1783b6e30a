package org.feynix.expression.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Precedence and line ends, as the Wolfram language defines them. */
class ParserTest {
  private static String full(Expr expression) {
    return expression instanceof Call call
        ? full(call.head())
            + call.args().stream().map(ParserTest::full).collect(Collectors.joining(",", "[", "]"))
        : expression.toString();
  }

  private static String parse(String text) {
    return Parser.parse(text, "f", 100).stream()
        .map(statement -> full(statement.expression()))
        .collect(Collectors.joining(" ; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "⇒",
      quoteCharacter = '¬',
      textBlock =
          """
          a/b c              ⇒ Times[a,Power[b,-1],c]
          a/b.c              ⇒ Times[a,Power[Dot[b,c],-1]]
          -a^2               ⇒ Times[-1,Power[a,2]]
          -2^2               ⇒ Times[-1,Power[2,2]]
          a^-b c             ⇒ Times[Power[a,Times[-1,b]],c]
          a^b^c              ⇒ Power[a,Power[b,c]]
          a - b + c          ⇒ Plus[a,Times[-1,b],c]
          2a.b c             ⇒ Times[2,Dot[a,b],c]
          x/.5               ⇒ Times[x,Power[0.5,-1]]
          5*^-3              ⇒ 1/200
          1.5`*^2            ⇒ 150.0
          a + b /. c -> d    ⇒ ReplaceAll[Plus[a,b],Rule[c,d]]
          a :> 0 /; i != j   ⇒ RuleDelayed[a,Condition[0,Unequal[i,j]]]
          f[#] & /@ a // g   ⇒ g[Map[Function[f[Slot[1]]],a]]
          f @ g @ x + 1      ⇒ Plus[f[g[x]],1]
          a ~ f ~ b          ⇒ f[a,b]
          i_?NumericQ        ⇒ PatternTest[Pattern[i,Blank[]],NumericQ]
          x__h | y_.         ⇒ Alternatives[Pattern[x,BlankSequence[h]],Optional[Pattern[y,Blank[]]]]
          a[[b[1], 2;;]]     ⇒ Part[a,b[1],Span[2,All]]
          a[[;;, 1]]         ⇒ Part[a,Span[1,All],1]
          {a, b,}            ⇒ List[a,b,Null]
          (a; b;)            ⇒ CompoundExpression[a,b,Null]
          a; // f // g       ⇒ g[f[CompoundExpression[a,Null]]]
          (a; b; // f)       ⇒ f[CompoundExpression[a,b,Null]]
          %[[1]] + %%        ⇒ Plus[Part[Out[-1],1],Out[-2]]
          a < b <= c         ⇒ Inequality[a,Less,b,LessEqual,c]
          4! Z'              ⇒ Times[Factorial[4],Derivative[1][Z]]
          \\[Mu]1 \\[Rule] \\[Pi] ⇒ Rule[μ1,Pi]
          Z\\[Prime] (* a (* b *) *) ⇒ Z\\[Prime]
          -(a + b) c         ⇒ Times[-1,Plus[a,b],c]
          -(a b) - 2 c/d     ⇒ Plus[Times[-1,Times[a,b]],Times[-2,c,Power[d,-1]]]
          (a b) c            ⇒ Times[Times[a,b],c]
          2 <|a -> <||>|>[a] ⇒ Times[2,Association[Rule[a,Association[]]][a]]
          f @* g @* h @ x    ⇒ Composition[f,g,h][x]
          f /* g /@ x        ⇒ Map[RightComposition[f,g],x]
          f = x |-> y |-> x + y ⇒ Set[f,Function[x,Function[y,Plus[x,y]]]]
          {x} \\[Function] x // g ⇒ Function[List[x],g[x]]
          a + b >> out/a.m; c >>> "b c" ⇒ Put[Plus[a,b],"out/a.m"] ; PutAppend[c,"b c"]
          {#a1 #"b c" #2 ##2 # x} ⇒ List[Times[Slot["a1"],Slot["b c"],Slot[2],SlotSequence[2],Slot[1],x]]
          a < b < c          ⇒ Less[a,b,c]
          x /: f[x] =.       ⇒ TagUnset[x,f[x]]
          x = .              ⇒ Unset[x]
          x //= f[#] &       ⇒ ApplyTo[x,Function[f[Slot[1]]]]
          {2^^101, 16^^fF, 2^^1.1, 2^^1*^3, 1`} ⇒ List[5,255,1.5,8,1.0]
          {1.5`20*^2, 100``18, 0`20} ⇒ List[Precise$[150,20],Precise$[100,20],0]
          a_ + b_ : 0        ⇒ Plus[Pattern[a,Blank[]],Optional[Pattern[b,Blank[]],0]]
          x : a | b : a      ⇒ Optional[Pattern[x,Alternatives[a,b]],a]
          a | x : f[y : b]   ⇒ Alternatives[a,Pattern[x,f[Pattern[y,b]]]]
          {a ;; b ;; c, ;; b, ;; ;; c, a ;;;; -1} ⇒ List[Span[a,b,c],Span[1,b],Span[1,All,c],Span[a,All,-1]]
          {a ;; -> b, c == ;; 2} ⇒ List[Rule[Span[a,All],b],Equal[c,Span[1,2]]]
          f''[x]             ⇒ Derivative[2][f][x]
          a ~ f ~ g @ b      ⇒ f[a,g[b]]
          f::usage::en       ⇒ MessageName[f,"usage","en"]
          `a + B`\\[Mu]      ⇒ Plus[a,μ]
          2 a \\[CircleTimes] b\\[Transpose] ⇒ Times[2,CircleTimes[a,Transpose[b]]]
          x ∈ Reals && \\[Sqrt]2 x ⇒ And[Element[x,Reals],Times[Sqrt[2],x]]
          << FeynRules`      ⇒ Get["FeynRules`"]
          """)
  void precedence(String text, String expected) {
    assertEquals(expected, parse(text));
  }

  @Test
  void aLineEndsAStatementOnlyIfItIsComplete() {
    assertEquals("Set[a,b] ; Plus[c]", parse("a = b\n + c"));
    assertEquals("Set[a,Plus[b,c]]", parse("a = b +\n c"));
    assertEquals("Set[a,Plus[b,c]]", parse("a = b \\\n + c"));
    assertEquals("Set[a,Plus[b,c]]", parse("a = (b\n + c)"));
  }

  @Test
  void aLongNumberOrNameGoesOnAfterABackslash() {
    assertEquals("Times[1234,abcd]", parse("12\\\n34 ab\\\ncd"));
  }

  @Test
  void aStringHoldsANamedCharacterAsOneExceptInAModel() {
    assertEquals("\"Z′\"", parse("\"Z\\[Prime]\""));
    assertEquals(
        "Z\\[Prime]\\rho",
        Parser.parse("\"Z\\[Prime]\\rho\"", "a.fr", 9).get(0).expression().text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "⇒",
      quoteCharacter = '¬',
      textBlock =
          """
          SuperscriptBox["f", "\\[Prime]"]              ⇒ Derivative[1][f]
          SuperscriptBox["W", "+"]                      ⇒ SuperPlus[W]
          SuperscriptBox["m", "\\[ConjugateTranspose]"] ⇒ ConjugateTranspose[m]
          RowBox[{"#", "x", "\\[ScriptX]", "y"}]        ⇒ Times[Slot[1],x,\\[ScriptX],y]
          RowBox[{"a", "\\[Rule]", "\\"\\<b\\>\\""}]    ⇒ Rule[a,"b"]
          SuperscriptBox["f", TagBox[RowBox[{"(", "3", ")"}], Derivative]] ⇒ Derivative[3][f]
          """)
  void typesetInput(String box, String expected) {
    String notebook = "Notebook[{Cell[BoxData[" + box + "], \"Input\"]}]";
    assertEquals(expected, parse(Notebook.inputs(notebook, "n.nb", 100).get(0).code()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2^^12",
        "1*^12345",
        "<|a",
        "a \\[PartialD] b",
        "a ;; b ;; c ;; d",
        "f[a",
        "{a, b]",
        "(* open",
        "\"open",
        "a + * b",
        "a)"
      })
  void errorsHaveAPlace(String text) {
    assertEquals(
        3,
        assertThrows(FeynixException.class, () -> parse("x;\n\n" + text))
            .location()
            .orElseThrow()
            .line());
  }
}
