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
          a/b c              ⇒ Times[Times[a,Power[b,-1]],c]
          a/b.c              ⇒ Times[a,Power[Dot[b,c],-1]]
          -a^2               ⇒ Times[-1,Power[a,2]]
          -2^2               ⇒ Times[-1,Power[2,2]]
          a^-b c             ⇒ Times[Power[a,Times[-1,b]],c]
          a^b^c              ⇒ Power[a,Power[b,c]]
          a - b + c          ⇒ Plus[a,Times[-1,b],c]
          2a.b c             ⇒ Times[2,Dot[a,b],c]
          x/.5               ⇒ Times[x,Power[0.5,-1]]
          5*^-3              ⇒ 1/200
          1.5`20*^2          ⇒ 150.0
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
          a < b <= c         ⇒ And[Less[a,b],LessEqual[b,c]]
          4! Z'              ⇒ Times[Factorial[4],Derivative[1][Z]]
          \\[Mu]1 \\[Rule] \\[Pi] ⇒ Rule[μ1,Pi]
          Z\\[Prime] (* a (* b *) *) ⇒ Z\\[Prime]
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

  @ParameterizedTest
  @ValueSource(strings = {"f[a", "{a, b]", "(* open", "\"open", "a + * b", "a)"})
  void errorsHaveAPlace(String text) {
    assertEquals(
        3,
        assertThrows(FeynixException.class, () -> parse("x;\n\n" + text))
            .location()
            .orElseThrow()
            .line());
  }
}
