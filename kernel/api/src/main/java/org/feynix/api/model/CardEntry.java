package org.feynix.api.model;

import java.util.List;
import java.util.stream.Collectors;

/** A place in a Les Houches card. Masses are in the block MASS and widths in DECAY. */
public record CardEntry(String block, List<Integer> code) {
  @Override
  public String toString() {
    return block + code.stream().map(number -> " " + number).collect(Collectors.joining());
  }
}
