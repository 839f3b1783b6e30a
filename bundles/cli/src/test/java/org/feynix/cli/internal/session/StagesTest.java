package org.feynix.cli.internal.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class StagesTest {
  private long seconds;
  private final Stages stages = new Stages(() -> seconds * 1_000_000_000L);

  @Test
  void theRemainingTimeFollowsFromThePace() {
    stages.progress("Deriving vertices", 0, 100);
    assertEquals("", stages.status());
    seconds = 5;
    stages.progress("Deriving vertices", 25, 100);
    assertEquals("[#####...............] Deriving vertices, 5 s, about 15 s left", stages.status());
    stages.progress("Deriving vertices", 100, 100);
    assertEquals("", stages.status());
  }

  @Test
  void aStageIsTimedWithoutThoseWithinIt() {
    stages.progress("Writing ufo", 0, 1);
    seconds = 1;
    stages.progress("Deriving vertices", 0, 9);
    seconds = 5;
    stages.progress("Deriving vertices", 9, 9);
    seconds = 7;
    assertEquals("Writing ufo, 7 s", stages.status());
    stages.progress("Writing ufo", 1, 1);
    assertEquals(
        List.of(
            "0.50 s  Starting",
            "0.00 s  Other work",
            "3.00 s  Writing ufo",
            "4.00 s  Deriving vertices",
            "7.50 s  Total"),
        stages.timings(0.5).lines().map(String::strip).toList());
  }
}
