package org.feynix.sherpa.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Why Sherpa may mishandle a vertex that the format does express. */
enum Caveat {
  PHASE("has a phase", "Sherpa crosses conjugate vertices without conjugating their couplings"),
  CLASHING_ARROWS(
      "violates fermion number",
      "Sherpa's generator AMEGIC++ lacks some crossings of vertices with clashing arrows");

  private static final int NAMED = 10;

  /** What the comment of such an entry says. */
  final String mark;

  private final String cause;

  Caveat(String mark, String cause) {
    this.mark = mark;
    this.cause = cause;
  }

  String warning(List<String> processes) {
    return cause
        + ", so it can get amplitudes wrong that contain these "
        + processes.size()
        + ", which are marked \""
        + mark
        + "\" in Interactions.dat; use UFO and a later Sherpa for them:\n    "
        + processes.stream().limit(NAMED).collect(Collectors.joining("\n    "))
        + (processes.size() > NAMED ? "\n    ..." : "");
  }
}
