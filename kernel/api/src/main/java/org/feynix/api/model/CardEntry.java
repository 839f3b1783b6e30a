package org.feynix.api.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** A place in a Les Houches card. Masses are in the block MASS and widths in DECAY. */
public record CardEntry(String block, List<Integer> code) {
  /** MadGraph's Fortran reads no more characters of a number, and says nothing. */
  private static final int LONGEST_NUMBER = 20;

  /** A value as a card has it: with all the digits that fit into 20 characters, at least 13. */
  public static String number(double value) {
    String text = Double.toString(value);
    for (int digits = 16; text.length() > LONGEST_NUMBER; digits--) {
      text = BigDecimal.valueOf(value).round(new MathContext(digits)).toString();
    }
    return text;
  }

  @Override
  public String toString() {
    return block + code.stream().map(number -> " " + number).collect(Collectors.joining());
  }
}
