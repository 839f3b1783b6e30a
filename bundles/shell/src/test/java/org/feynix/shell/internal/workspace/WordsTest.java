package org.feynix.shell.internal.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.feynix.api.FeynixException;
import org.junit.jupiter.api.Test;

/** Gogo's values become words of the model language. */
class WordsTest {
  @Test
  void aSmallNumberKeepsItsExponent() {
    assertEquals("x + 1.5*^-7", Words.joined(new Object[] {"x", "+", 1.5e-7}));
  }

  @Test
  void listsAreSpreadAmongWordsButRefusedInCode() {
    Object[] arguments = {"a", List.of("b", List.of(3L))};
    assertEquals(List.of("a", "b", "3"), Words.of(arguments));
    assertThrows(FeynixException.class, () -> Words.joined(arguments));
  }

  @Test
  void aVariableWithoutAValueIsRefused() {
    assertThrows(FeynixException.class, () -> Words.of(new Object[] {null}));
  }
}
