package org.feynix.api.rge;

import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Complex;

/**
 * The solution of some equations.
 *
 * @param scales in GeV, from the first to the last that was reached
 * @param tracks one for each entry of each coupling
 * @param events in the order in which they are met
 */
public record Trajectory(List<Double> scales, List<Track> tracks, List<Event> events) {
  /** The values of an entry of a coupling at the scales. */
  public record Track(Coupling coupling, int entry, List<Complex> values) {
    public String name() {
      return coupling.entryName(entry);
    }

    public Complex last() {
      return values.get(values.size() - 1);
    }
  }

  /** What happens to the entry with this name. */
  public record Event(Kind kind, String name, double scale) {}

  /** What can happen. A Landau pole ends the trajectory. */
  public enum Kind {
    TURNS_NEGATIVE,
    TURNS_POSITIVE,
    EXCEEDS_FOUR_PI,
    LANDAU_POLE,
    /** The two-loop term alone changes a coupling above 1 by a quarter as ln μ grows by 1. */
    LARGE_TWO_LOOP_TERM
  }

  /** The pole that was met before the last scale, if any. */
  public Optional<Event> pole() {
    return events.stream().filter(event -> event.kind() == Kind.LANDAU_POLE).findFirst();
  }
}
