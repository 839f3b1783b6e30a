package org.feynix.sherpa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.PlainColour;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;

/**
 * The model in a folder of Sherpa's files, read by the rules of Sherpa 2.1.1. The signs of the
 * structures follow from its built-in Standard Model and MSSM, whose rules are the textbook's, and
 * from the factors that its reader applies.
 */
public final class SherpaFolder {
  /** The columns of {@code Particle.dat}, by code. */
  final Map<Integer, List<String>> particles = new LinkedHashMap<>();

  final Map<Integer, Double> masses = new HashMap<>();
  final Map<Integer, Double> widths = new HashMap<>();
  public final Map<String, SherpaFormula.Typed> constants = new HashMap<>();

  /** By the sorted codes of the incoming particles, of which the n-th is leg n of {@link Waves}. */
  final Map<List<Integer>, Complex> amplitudes = new LinkedHashMap<>();

  private final Path folder;
  private final boolean strict;

  /** Reads a folder, and fails on anything that Sherpa would refuse. */
  public SherpaFolder(Path folder) {
    this(folder, true, Map.of());
  }

  /** Reads what FeynRules wrote, with its faults, and with the formulas of names that it lacks. */
  public SherpaFolder(Path folder, Map<String, String> supplied) {
    this(folder, false, supplied);
  }

  private SherpaFolder(Path folder, boolean strict, Map<String, String> supplied) {
    this.folder = folder;
    this.strict = strict;
    for (List<String> row : rows("Particle.dat")) {
      assertEquals(13, row.size(), row::toString);
      if (!row.get(0).equals("kf")) assertEquals(null, particles.put(integer(row, 0), row));
    }
    readInputs();
    Map<String, List<String>> definitions = new LinkedHashMap<>();
    for (List<String> row : rows("param_definition.dat")) {
      assertEquals(3, row.size(), row::toString);
      assertEquals(null, definitions.put(row.get(0), row));
    }
    supplied.forEach((name, formula) -> definitions.putIfAbsent(name, List.of(name, formula, "C")));
    List.copyOf(definitions.keySet()).forEach(name -> define(name, definitions));
    List<List<String>> rows = rows("Interactions.dat");
    for (int at = 0; at < rows.size(); at += 5) readVertex(rows.subList(at, at + 5));
  }

  private void define(String name, Map<String, List<String>> pending) {
    List<String> row = pending.remove(name);
    if (row == null) return;
    // FeynRules may use a parameter before its definition, which Sherpa refuses.
    if (!strict) Stream.of(row.get(1).split("\\W")).forEach(used -> define(used, pending));
    SherpaFormula.Typed value = SherpaFormula.evaluate(row.get(1), constants, strict);
    boolean complex = row.get(2).equals("C");
    assertTrue(complex || !value.complex() || !strict, row + " would be read as zero");
    SherpaFormula.Typed old = constants.put(name, new SherpaFormula.Typed(value.value(), complex));
    assertTrue(old == null || !strict, name + " is an input, too");
  }

  private List<List<String>> rows(String file) {
    try {
      return Stream.of(Files.readString(folder.resolve(file)).split("\n"))
          .flatMap(line -> Stream.of(line.replaceFirst("[#!].*", "").split(";")))
          .map(line -> line.replace('=', ' ').strip())
          .filter(line -> !line.isEmpty())
          .map(line -> List.of(line.split("\\s+")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int integer(List<String> row, int column) {
    return Integer.parseInt(row.get(column));
  }

  private void readInputs() {
    Map<List<String>, Double> card = new HashMap<>();
    String block = "";
    for (List<String> row : rows("param_card.dat")) {
      if (row.get(0).equals("Block")) {
        block = row.get(1).toUpperCase(Locale.ROOT);
        continue;
      }
      double value = Double.parseDouble(row.get(row.size() - 1));
      if (row.get(0).equals("DECAY")) {
        assertTrue(particles.containsKey(integer(row, 1)), row::toString);
        widths.put(integer(row, 1), value);
        continue;
      }
      if (block.equals("MASS")) {
        assertTrue(particles.containsKey(integer(row, 0)), row::toString);
        masses.put(integer(row, 0), value);
      }
      card.putIfAbsent(
          Stream.concat(Stream.of(block), row.stream().limit(row.size() - 1)).toList(), value);
    }
    for (List<String> row : rows("ident_card.dat")) {
      if (row.get(0).equals("DECAY")) continue;
      assertTrue(row.size() == 4 || row.size() == 5, row::toString);
      List<String> place = new ArrayList<>(row.subList(0, row.size() - 2));
      place.set(0, place.get(0).toUpperCase(Locale.ROOT));
      constants.putIfAbsent(row.get(row.size() - 2), SherpaFormula.real(card.get(place)));
    }
  }

  private void readVertex(List<List<String>> rows) {
    List<String> head = rows.get(0);
    assertEquals(
        List.of("VERTEX", "1", "2", "3", "4"), rows.stream().map(row -> row.get(0)).toList());
    // FeynRules writes Goldstone bosons by name, which switches the vertex off.
    if (!strict && !head.stream().skip(1).allMatch(code -> code.matches("-?\\d+"))) return;
    List<Integer> incoming = new ArrayList<>();
    for (int leg = 1; leg < head.size(); leg++) {
      int code = integer(head, leg);
      boolean selfConjugate = integer(particles.get(Math.abs(code)), 7) != 0;
      incoming.add(selfConjugate ? Math.abs(code) : leg == 1 ? code : -code);
    }
    List<Integer> sorted = incoming.stream().sorted().toList();
    List<Integer> free = new ArrayList<>(sorted);
    int[] slot = new int[head.size()];
    for (int leg = 1; leg < slot.length; leg++) {
      slot[leg] = free.indexOf(incoming.get(leg - 1)) + 1;
      free.set(slot[leg] - 1, 0);
    }
    Entry entry = new Entry(incoming, slot);
    String tag = rows.get(4).get(1);
    Complex right = SherpaFormula.evaluate(rows.get(1).get(1), constants, strict).value();
    Complex left = SherpaFormula.evaluate(rows.get(2).get(1), constants, strict).value();
    assertTrue(tag.startsWith("FF") || left.equals(right));
    Complex value =
        tag.equals("Gluon4")
            ? entry.fourGluons().times(right)
            : entry
                .colour(rows.get(3).get(1))
                .times(
                    tag.startsWith("FF")
                        ? entry.fermions(tag, right, left)
                        : entry.bosons(tag).times(right));
    assertEquals(null, amplitudes.put(sorted, value), head + " is there twice");
  }

  /** The structures on the legs of one entry, which count from 1. */
  private final class Entry {
    private final List<Integer> incoming;
    private final int[] slot;

    Entry(List<Integer> incoming, int[] slot) {
      this.incoming = incoming;
      this.slot = slot;
    }

    private int column(int leg, int column) {
      return integer(particles.get(Math.abs(incoming.get(leg - 1))), column);
    }

    /** The representation of the incoming particle. */
    private int charge(int leg) {
      return column(leg, 5) == 8 ? 8 : Integer.signum(incoming.get(leg - 1)) * column(leg, 5);
    }

    private void requireSpins(Integer... twiceSpins) {
      assertEquals(
          List.of(twiceSpins),
          IntStream.range(1, slot.length).mapToObj(leg -> column(leg, 6)).toList());
    }

    private Complex product(PlainColour.Factor... factors) {
      return PlainColour.value(
          List.of(factors), leg -> Waves.colour(slot[leg], Math.abs(charge(leg))));
    }

    private PlainColour.Factor tensor(String name, Integer... indices) {
      return new PlainColour.Factor(name, List.of(indices));
    }

    Complex colour(String text) {
      Integer[] n =
          text.chars().filter(Character::isDigit).mapToObj(c -> c - '0').toArray(Integer[]::new);
      assertEquals(
          IntStream.range(1, slot.length).filter(leg -> charge(leg) != 0).count(), n.length);
      String charges = Stream.of(n).map(this::charge).toList().toString();
      return switch (text.charAt(0) + charges) {
        case "N[]" -> Complex.ONE;
        case "D[3, -3]", "D[-3, 3]", "G[8, 8]" -> product(tensor("delta", n));
        case "T[8, -3, 3]" -> product(tensor("T", n));
        case "F[8, 8, 8]" -> {
          assertEquals(3, incoming.size());
          yield product(tensor("f", n));
        }
        case "T[8, 8, -3, 3]" ->
            product(tensor("T", n[0], n[2], -1), tensor("T", n[1], -1, n[3]))
                .plus(product(tensor("T", n[1], n[2], -1), tensor("T", n[0], -1, n[3])));
        default -> throw new AssertionError(text + " does not fit " + charges);
      };
    }

    private double metric(int a, int b) {
      return Waves.dot(Waves.eps(slot[a]), Waves.eps(slot[b]));
    }

    /** (p_a − p_b) · ε_c. */
    private double difference(int a, int b, int c) {
      Waves waves = new Waves(incoming.size());
      return Waves.dot(Waves.minus(waves.p(slot[a]), waves.p(slot[b])), Waves.eps(slot[c]));
    }

    Complex fermions(String tag, Complex right, Complex left) {
      requireSpins(1, tag.equals("FFV") ? 2 : 0, 1);
      double[][] slashed =
          tag.equals("FFV") ? new double[][] {Waves.eps(slot[2])} : new double[0][];
      return Waves.bilinear(slot[3], slot[1], 0, 1, slashed)
          .times(right)
          .plus(Waves.bilinear(slot[3], slot[1], 1, 0, slashed).times(left))
          .times(slot[3] < slot[1] ? 1 : -1);
    }

    Complex bosons(String tag) {
      switch (tag) {
        case "SSS" -> requireSpins(0, 0, 0);
        case "SSSS" -> requireSpins(0, 0, 0, 0);
        case "SSV" -> requireSpins(0, 2, 0);
        case "VVS" -> requireSpins(2, 0, 2);
        case "VVSS" -> requireSpins(2, 0, 0, 2);
        case "Gauge3" -> requireSpins(2, 2, 2);
        case "Gauge4" -> requireSpins(2, 2, 2, 2);
        default -> throw new AssertionError(tag);
      }
      return switch (tag) {
        case "SSV" -> Complex.of(difference(1, 3, 2));
        case "VVS", "VVSS" -> Complex.of(metric(1, incoming.size()));
        case "Gauge3" ->
            Complex.of(
                metric(1, 2) * difference(1, 2, 3)
                    + metric(2, 3) * difference(2, 3, 1)
                    + metric(3, 1) * difference(3, 1, 2));
        case "Gauge4" -> Complex.I.times(crossed(1, 2, 3, 4) + crossed(1, 2, 4, 3));
        default -> Complex.ONE;
      };
    }

    /** g_ab g_cd − g_ad g_bc. */
    private double crossed(int a, int b, int c, int d) {
      return metric(a, b) * metric(c, d) - metric(a, d) * metric(b, c);
    }

    Complex fourGluons() {
      requireSpins(2, 2, 2, 2);
      return Stream.of(new int[] {1, 2, 3, 4}, new int[] {1, 2, 4, 3}, new int[] {1, 4, 2, 3})
          .map(
              n ->
                  product(tensor("f", n[0], n[2], -1), tensor("f", n[1], n[3], -1))
                      .times(crossed(n[0], n[1], n[2], n[3])))
          .reduce(Complex.ZERO, Complex::plus)
          .times(Complex.I);
    }
  }

  /** The code of an incoming particle whose PDG code Sherpa accepts. */
  public static int code(Leg leg) {
    int pdg = leg.particle().pdg();
    return leg.field().selfConjugate() ? Math.abs(pdg) : leg.anti() ? -pdg : pdg;
  }

  /**
   * Holds every entry against the model's vertex, and returns the vertices that have no entry,
   * apart from those with ghosts or Goldstone bosons.
   */
  List<Vertex> assertSameAs(Model model, List<Vertex> vertices) {
    Map<List<Integer>, Complex> left = new HashMap<>(amplitudes);
    List<Vertex> missing = new ArrayList<>();
    for (Vertex vertex : vertices) {
      if (vertex.legs().stream()
          .map(Leg::field)
          .anyMatch(field -> field.isGoldstone() || field.kind() == FieldKind.GHOST)) {
        continue;
      }
      List<Leg> legs =
          vertex.legs().stream().sorted(Comparator.comparingInt(SherpaFolder::code)).toList();
      Complex read = left.remove(legs.stream().map(SherpaFolder::code).toList());
      if (read == null) {
        missing.add(vertex);
        continue;
      }
      String names = legs.stream().map(Leg::symbol).collect(Collectors.joining(" "));
      Complex own = new Rules(model, List.of(vertex)).amplitude(names);
      assertTrue(agree(own, read), () -> names + " is " + own + ", but was read as " + read);
    }
    assertEquals(Set.of(), left.keySet(), "entries without a vertex");
    return missing;
  }

  /**
   * Amplitudes are of the order of 1 to 1e6; those that cancel at the inputs leave less than 1e-9.
   */
  static boolean agree(Complex a, Complex b) {
    return a.minus(b).abs() <= 1e-9 * a.abs() + 1e-9;
  }
}
