package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables of a CalcHEP or CompHEP model, read by the rules of CalcHEP 3.8. */
public final class CalcHepTables {
  /**
   * A particle or a field derived from it.
   *
   * @param partner the other end of its propagator
   * @param colour negative for a conjugate representation
   */
  record Kind(String partner, int twiceSpin, int colour, String aux, String mass) {
    boolean auxiliary() {
      return aux.contains("*");
    }
  }

  record Row(List<String> fields, CalcHepFormula value) {}

  public final Map<String, Double> values = new HashMap<>();
  final Map<String, Kind> kinds = new HashMap<>();
  final Map<Integer, String> byCode = new HashMap<>();
  final Map<List<String>, Row> rows = new LinkedHashMap<>();

  private final Path folder;

  /** Reads the model in a folder, with the given values in place of those in its vars file. */
  public CalcHepTables(Path folder, Map<String, Double> inputs) {
    this.folder = folder;
    values.putAll(Map.of("Sqrt2", Math.sqrt(2), "pi", Math.PI));
    for (List<String> row : table("vars")) {
      if (inputs.containsKey(row.get(0))) {
        values.put(row.get(0), inputs.get(row.get(0)));
      } else {
        define(row.get(0), Double.parseDouble(row.get(1)));
      }
    }
    // Constraints cannot see the running coupling.
    Double strong = values.remove("GG");
    for (List<String> row : table("func")) {
      define(row.get(0).replace("*", ""), CalcHepFormula.parse(row.get(1)).real(values));
    }
    values.put("GG", strong);
    table("prtcls").forEach(this::particle);
    for (List<String> row : table("lgrng")) {
      List<String> fields = row.subList(0, row.get(3).isEmpty() ? 3 : 4);
      assertTrue(kinds.keySet().containsAll(fields), "unknown particle in " + fields);
      assertFalse(row.get(5).matches(".*(/|\\bGG\\b).*"), row.get(5));
      Row known =
          rows.put(
              sorted(fields),
              new Row(fields, CalcHepFormula.parse("(" + row.get(4) + ")*(" + row.get(5) + ")")));
      assertEquals(null, known, "duplicate vertex");
    }
    for (List<String> fields : rows.keySet()) {
      assertTrue(
          rows.containsKey(sorted(fields.stream().map(this::mirror).toList())),
          "no conjugate of " + fields);
    }
  }

  static List<String> sorted(List<String> names) {
    return names.stream().sorted().toList();
  }

  private void define(String name, double value) {
    assertFalse(name.matches("[pmM]\\d*|[iI]|[gG]5"), "reserved name " + name);

    assertEquals(null, values.put(name, value), "duplicate name " + name);
  }

  /** The cells of a table's rows, each cut at the last bar of the header. */
  public List<List<String>> table(String name) {
    try (Stream<Path> files = Files.list(folder)) {
      Path file =
          files
              .filter(one -> one.getFileName().toString().matches(name + "\\d+\\.mdl"))
              .findFirst()
              .orElseThrow();
      List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
      int width = lines.get(2).lastIndexOf('|');
      return lines.stream()
          .skip(3)
          .takeWhile(line -> !line.startsWith("="))
          .filter(line -> !line.startsWith("%") && !line.isBlank())
          .map(line -> line.substring(0, Math.min(width, line.length())))
          .map(line -> Arrays.stream(line.split("\\|", -1)).map(String::strip).toList())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void particle(List<String> cells) {
    List<String> row = new ArrayList<>(cells);
    // CompHEP has no column for the PDG code.
    if (row.size() == 10) row.add(3, "0");
    int code = Integer.parseInt(row.get(3));
    int twiceSpin = Integer.parseInt(row.get(4));
    int colour = Integer.parseInt(row.get(7));
    String mass = row.get(5);
    String aux = row.get(8);
    assertTrue(mass.equals("0") || values.containsKey(mass), "unknown mass " + mass);
    assertTrue(!mass.equals("0") || twiceSpin != 2 || aux.contains("G"), row + " needs a gauge");
    if (row.get(6).startsWith("!")) define(row.get(6).substring(1), 0);
    for (int side = 0; side < (row.get(1).equals(row.get(2)) ? 1 : 2); side++) {
      String name = row.get(1 + side);
      String anti = row.get(2 - side);
      int signed = side == 1 && colour % 3 == 0 ? -colour : colour;
      assertEquals(null, kinds.put(name, new Kind(anti, twiceSpin, signed, aux, mass)), name);
      if (code != 0) assertEquals(null, byCode.put(side == 0 ? code : -code, name), name);
      if (twiceSpin != 2) continue;
      kinds.put(name + ".t", new Kind(anti + ".t", 4, signed, aux + "*", mass));
      if (!aux.contains("G")) continue;
      kinds.put(name + ".c", new Kind(anti + ".C", 0, signed, "", mass));
      kinds.put(name + ".C", new Kind(anti + ".c", 0, signed, "", mass));
      if (!mass.equals("0")) kinds.put(name + ".f", new Kind(anti + ".f", 0, signed, "", mass));
    }
  }

  private String mirror(String field) {
    String mother = field.split("\\.")[0];
    Kind kind = kinds.get(mother);
    return kind.aux.contains("!") ? field : kind.partner + field.substring(mother.length());
  }
}
