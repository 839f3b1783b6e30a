package org.feynix.decays.internal.loops;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.vertex.Leg;

/** The loops that a model has and that are not computed. */
final class Omissions {
  /** Why; the names of the loops go into the text. */
  enum Reason {
    SPIN("the loops of %s, which have a spin above 1"),
    MASSLESS("the loops of %s, which have a massless vector"),
    OPERATOR("what the loops of %s get from vertices that no renormalisable gauge theory has"),
    NO_VERTEX("the loops of %s, whose charge or colour has no vertex in the Lagrangian"),
    CHARGED_LEG("the loops of %s, as only gluons may carry a group's index outside a loop");

    private final String text;

    Reason(String text) {
      this.text = text;
    }
  }

  /** Of more loops only the particles are named, not each of their combinations. */
  private static final int MOST_LOOPS = 8;

  private final Map<Channel, Map<Reason, Set<List<String>>>> loops = new LinkedHashMap<>();
  private final Map<Channel, String> culprits = new HashMap<>();

  void add(Channel channel, Reason reason, Collection<Leg> particles) {
    if (channel.scalar().anti()) return;
    List<String> names =
        particles.stream().map(leg -> leg.particle().name()).distinct().sorted().toList();
    loops
        .computeIfAbsent(channel, key -> new EnumMap<>(Reason.class))
        .computeIfAbsent(reason, key -> new LinkedHashSet<>())
        .add(names);
  }

  /** Records a loop with a vertex beyond the known {@link Form}s. */
  void add(Channel channel, List<Leg> vertex, Collection<Leg> particles) {
    add(channel, Reason.OPERATOR, particles);
    culprits.putIfAbsent(channel, vertex.stream().map(Leg::name).collect(Collectors.joining(" ")));
  }

  private String text(Channel channel, Reason reason, Set<List<String>> found) {
    Stream<String> names =
        found.size() > MOST_LOOPS
            ? found.stream().flatMap(List::stream).distinct()
            : found.stream()
                .map(loop -> loop.size() == 1 ? loop.get(0) : "(" + String.join(" ", loop) + ")");
    return reason.text.formatted(names.collect(Collectors.joining(", ")))
        + (reason == Reason.OPERATOR ? ", such as " + culprits.get(channel) : "");
  }

  /** One for each channel. */
  List<String> messages() {
    List<String> messages = new ArrayList<>();
    loops.forEach(
        (channel, reasons) ->
            messages.add(
                reasons.entrySet().stream()
                    .map(entry -> text(channel, entry.getKey(), entry.getValue()))
                    .collect(Collectors.joining("; and ", channel + " leaves out ", ""))));
    return messages;
  }
}
