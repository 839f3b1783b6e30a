package org.feynix.shell.internal.workspace;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The prompt asks for another line just where the language would. */
class WolframSyntaxTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"f[x]", "2.", "x =.", "n++", "a (* [ *)", "\"[\\\"\"", "x; ", "#^2 &", "f[x]]"})
  void anInputEnds(String code) {
    assertTrue(WolframSyntax.isComplete(code));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f[x",
        "a +",
        "L :=",
        "psibar.",
        "a &&",
        "x ->",
        "\"text",
        "a (* (* b *)",
        "a * (* b *)"
      })
  void anInputGoesOn(String code) {
    assertFalse(WolframSyntax.isComplete(code));
  }
}
