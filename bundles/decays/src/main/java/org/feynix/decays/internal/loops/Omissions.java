package org.feynix.decays.internal.loops;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.vertex.Leg;

/** The loops that a model has and that are not computed. */
final class Omissions {
  /** Why; the names of the loops go into the text. */
  enum Reason {
    SPIN("the loops of %s, which have a spin above 1"),
    MASSLESS("the loops of %s, which have a massless vector"),
    OPERATOR("what the loops of %s get from vertices that no renormalisable gauge theory has"),
    CHARGED_LEG("the loops of %s, as only gluons may carry a group's index outside a loop");

    private final String text;

    Reason(String text) {
      this.text = text;
    }
  }

  private final Map<Channel, Map<Reason, Set<String>>> loops = new LinkedHashMap<>();

  void add(Channel channel, Reason reason, Collection<Leg> particles) {
    if (channel.scalar().anti()) return;
    List<String> names =
        particles.stream().map(leg -> leg.particle().name()).distinct().sorted().toList();
    loops
        .computeIfAbsent(channel, key -> new EnumMap<>(Reason.class))
        .computeIfAbsent(reason, key -> new LinkedHashSet<>())
        .add(names.size() == 1 ? names.get(0) : "(" + String.join(" ", names) + ")");
  }

  /** One for each channel. */
  List<String> messages() {
    List<String> messages = new ArrayList<>();
    loops.forEach(
        (channel, reasons) ->
            messages.add(
                reasons.entrySet().stream()
                    .map(
                        entry -> entry.getKey().text.formatted(String.join(", ", entry.getValue())))
                    .collect(Collectors.joining("; and ", channel + " leaves out ", ""))));
    return messages;
  }
}
