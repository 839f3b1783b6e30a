package org.example.qgraf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.testkit.TestBench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exporter on bundled models. */
class QgrafExporterTest {
  @TempDir Path directory;

  private static List<String> lines(Path output) throws IOException {
    return Files.readAllLines(output.resolve("model.qgraf"));
  }

  @Test
  void yangMillsHasThreeVerticesAndTheAntighostFirst() throws IOException {
    try (TestBench bench = new TestBench(directory).add(new QgrafExporter())) {
      bench.load("two-scalars");
      List<String> lines = lines(bench.export("qgraf", "LGauge", Map.of()));
      assertTrue(lines.contains("[G, G, +; mass='0', spin=1, colour=8]"));
      assertTrue(lines.contains("[ghG, ghGbar, -; mass='0', spin=0, colour=8]"));
      assertTrue(lines.stream().noneMatch(line -> line.contains("Phi1")));
      assertEquals(
          Set.of("[G, G, G; QCD=1]", "[G, G, G, G; QCD=2]", "[ghGbar, ghG, G; QCD=1]"),
          Set.copyOf(lines.subList(lines.indexOf("% vertices") + 1, lines.size())));
    }
  }

  @Test
  void aVertexWithSevenLegsIsReported() throws IOException {
    try (TestBench bench = new TestBench(directory).add(new QgrafExporter())) {
      bench.load("sm");
      List<String> lines =
          lines(bench.export("qgraf", "H^7 + H ebar.e", Map.of("Orders", "False")));
      assertEquals("[ebar, e, H]", lines.get(lines.size() - 1));
      assertTrue(String.join("\n", bench.warnings()).contains("H H H H H H H"));
    }
  }
}
