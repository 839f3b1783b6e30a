package org.feynix.api.amplitude;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/**
 * A 2 → 2 process.
 *
 * @param particles the two that come in, then the two that go out, with definite flavours
 */
public record Scattering(List<Leg> particles) {
  public Scattering {
    if (particles.size() != 4) throw new IllegalArgumentException("not 2 → 2: " + particles);
    particles = List.copyOf(particles);
  }

  /**
   * Reads a text such as {@code e+ e- > w+ w-}. A particle goes by its name in event generators or
   * in Lagrangians, in either case of letters if that is unambiguous.
   */
  public static Scattering parse(Model model, String text) {
    String[] words = text.replaceFirst("\\s->|→|>", " > ").strip().split("[\\s,]+", -1);
    if (words.length != 5 || !words[2].equals(">")) {
      throw new FeynixException(
          "'" + text + "' is not a 2 -> 2 process; write it as in \"e+ e- > W+ W-\"");
    }
    List<Leg> known =
        Leg.particlesOf(model).stream()
            .filter(leg -> !leg.field().kind().isWeyl())
            .flatMap(leg -> Stream.of(leg, leg.conjugate()))
            .distinct()
            .toList();
    return new Scattering(IntStream.of(0, 1, 3, 4).mapToObj(i -> find(known, words[i])).toList());
  }

  private static Leg find(List<Leg> known, String word) {
    List<Predicate<Leg>> tests =
        List.of(
            leg -> leg.name().equals(word),
            leg -> leg.symbol().equals(word),
            leg -> leg.name().equalsIgnoreCase(word),
            leg -> leg.symbol().equalsIgnoreCase(word));
    for (Predicate<Leg> test : tests) {
      List<Leg> found = known.stream().filter(test).toList();
      if (found.size() > 1) throw new FeynixException(word + " could be any of " + found);
      if (found.isEmpty()) continue;
      Leg leg = found.get(0);
      if (leg.field().kind() == FieldKind.GHOST || leg.field().isGoldstone()) {
        throw new FeynixException(leg + " is a ghost or Goldstone boson, and cannot be observed");
      }
      return leg;
    }
    throw new FeynixException(
        "the model has no particle "
            + word
            + Spelling.hint(word, known.stream().map(Leg::name).toList()));
  }

  /** The legs as a vertex has them: an outgoing particle is an incoming antiparticle. */
  public List<Leg> allIncoming() {
    return List.of(
        particles.get(0),
        particles.get(1),
        particles.get(2).conjugate(),
        particles.get(3).conjugate());
  }

  @Override
  public String toString() {
    return particles.get(0)
        + " "
        + particles.get(1)
        + " > "
        + particles.get(2)
        + " "
        + particles.get(3);
  }
}
