package org.feynix.ufo.internal.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;

/**
 * A vertex as readers see it.
 *
 * @param legs the outgoing particles, in the order of the file
 * @param colours the texts of the colour structures, in the order of the file
 * @param structures the texts of the Lorentz structures
 */
public record WrittenVertex(
    List<Leg> legs, List<String> colours, List<String> structures, boolean hasFormFactor) {
  /** The letters of the spins, such as {@code FFV}. */
  String spins() {
    StringBuilder letters = new StringBuilder();
    for (Leg leg : legs) letters.append(leg.field().kind().letter());
    return letters.toString();
  }

  /** The places, from 1, of the legs in a representation; a conjugate one is negative. */
  List<Integer> places(int representation) {
    List<Integer> places = new ArrayList<>();
    for (int place = 1; place <= legs.size(); place++) {
      Leg leg = legs.get(place - 1);
      int colour = leg.field().colour();
      if ((leg.anti() && colour % 3 == 0 ? -colour : colour) == representation) places.add(place);
    }
    return places;
  }

  /** Herwig and Sherpa work in the unitary gauge, and look at no other vertices. */
  boolean isUnitary() {
    return legs.stream()
        .noneMatch(leg -> leg.field().isGoldstone() || leg.field().kind() == FieldKind.GHOST);
  }

  boolean hasColour(String... parts) {
    return colours.stream().anyMatch(text -> Arrays.stream(parts).anyMatch(text::contains));
  }

  boolean hasFactor(Pattern factor) {
    return structures.stream().anyMatch(factor.asPredicate());
  }
}
