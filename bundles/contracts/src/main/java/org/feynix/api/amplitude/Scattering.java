package org.feynix.api.amplitude;

import java.util.List;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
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

  /** Reads a text such as {@code e+ e- > w+ w-}, with names as {@link Leg#named} takes them. */
  public static Scattering parse(Model model, String text) {
    String[] words = text.replaceFirst("\\s->|→|>", " > ").strip().split("[\\s,]+", -1);
    if (words.length != 5 || !words[2].equals(">")) {
      throw new FeynixException(
          "'" + text + "' is not a 2 -> 2 process; write it as in \"e+ e- > W+ W-\"");
    }
    return new Scattering(
        IntStream.of(0, 1, 3, 4).mapToObj(i -> Leg.named(model, words[i])).toList());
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
