package org.feynix.api.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class TableTest {
  private static String plot(boolean logarithmic, double... y) {
    double[] x = new double[y.length];
    Arrays.setAll(x, i -> i);
    return new LinePlot(
            "a < b",
            new LinePlot.Axis("x & y", false),
            new LinePlot.Axis("y", logarithmic),
            List.of(new LinePlot.Curve("b b~ <", x, y)))
        .svg();
  }

  @Test
  void cellsAreQuotedOnlyWhereNeeded() {
    assertEquals(
        "1.5,,,\"c[1, 2]\",\"a \"\"b\"\"\",plain",
        Csv.row(Arrays.asList(1.5, null, Double.NaN, "c[1, 2]", "a \"b\"", "plain")));
  }

  /** The frame is 620 by 420, from (84, 40). */
  @Test
  void decadesAreEquallyFarApartAndZeroLeavesAGap() {
    String svg = plot(true, 0.01, 0.1, 0, Double.NaN, 1);
    assertTrue(svg.contains("\"M84.0 460.0h0L239.0 250.0M704.0 40.0h0\""), svg);
  }

  @Test
  void anyValuesGiveWellFormedSvg() throws Exception {
    double[][] cases = {{}, {3}, {0, 0}, {Double.NaN}, {-1e-300, 1e300}, {1, 1 + 1e-11}};
    for (double[] values : cases) {
      for (boolean logarithmic : List.of(false, true)) {
        String svg = plot(logarithmic, values);
        assertFalse(svg.contains("NaN") || svg.contains("Infinity"), svg);
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
      }
    }
  }
}
