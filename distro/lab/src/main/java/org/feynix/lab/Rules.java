package org.feynix.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** The vertices and widths of a Lagrangian, as numbers. Legs are named as in Lagrangians. */
public record Rules(Model model, List<Vertex> vertices) {
  public Optional<Vertex> find(String legs) {
    return vertices.stream()
        .filter(vertex -> sorted(names(vertex)).equals(sorted(List.of(legs.split(" ")))))
        .findFirst();
  }

  public static List<String> names(Vertex vertex) {
    return vertex.legs().stream().map(Leg::symbol).toList();
  }

  private static List<String> sorted(List<String> names) {
    return names.stream().sorted().toList();
  }

  /** The vertex contracted with {@link Waves}, leg n of which is the n-th name. */
  public Complex amplitude(String legs) {
    return amplitude(legs, new Waves(legs.split(" ").length));
  }

  public Complex amplitude(String legs, Waves waves) {
    Vertex vertex = find(legs).orElseThrow(() -> new AssertionError("no vertex " + legs));
    List<String> wanted = new ArrayList<>(List.of(legs.split(" ")));
    int[] slot = new int[wanted.size() + 1];
    for (int leg = 1; leg < slot.length; leg++) {
      slot[leg] = wanted.indexOf(vertex.legs().get(leg - 1).symbol()) + 1;
      wanted.set(slot[leg] - 1, "");
    }
    List<List<Scalar>> colours =
        IntStream.range(1, slot.length)
            .mapToObj(
                leg ->
                    Waves.exact(
                        Waves.colour(slot[leg], vertex.legs().get(leg - 1).field().colour())))
            .toList();
    Complex sum = Complex.ZERO;
    for (Vertex.Term term : vertex.terms()) {
      // The fermions anticommute on their way from the order of the names into the chains.
      List<FermionChain> chains =
          term.lorentz().chains().stream()
              .map(
                  chain ->
                      new FermionChain(
                          slot[chain.row()], slot[chain.column()], List.of(), chain.projector()))
              .toList();
      Scalar value =
          term.coupling()
              .times(term.colour().contract(colours))
              .times(term.lorentz().contract(waves.onLegs(slot)));
      sum =
          sum.plus(
              model
                  .value(value.toExpr())
                  .times(new LorentzStructure(List.of(), List.of(), chains).fermionSign()));
    }
    return sum;
  }

  /** The partial width of a channel such as "t b W", which is zero if there is none. */
  public double width(String channel) {
    List<String> names = List.of(channel.split(" "));
    return Product.service(DecayService.class).decays(model, vertices).stream()
        .filter(
            decay ->
                decay.parent().symbol().equals(names.get(0))
                    && sorted(List.of(decay.first().symbol(), decay.second().symbol()))
                        .equals(sorted(names.subList(1, 3))))
        .mapToDouble(decay -> decay.valueIn(model))
        .sum();
  }

  /** The amplitude of every vertex, by its legs. */
  public Map<String, Complex> amplitudes() {
    return vertices.stream()
        .map(vertex -> String.join(" ", names(vertex)))
        .collect(Collectors.toMap(legs -> legs, this::amplitude, (a, b) -> a, TreeMap::new));
  }

  public void assertSameAs(Rules other) {
    Map<String, Complex> theirs = other.amplitudes();
    assertEquals(theirs.keySet(), amplitudes().keySet());
    amplitudes()
        .forEach(
            (legs, value) ->
                assertTrue(
                    value.minus(Objects.requireNonNull(theirs.get(legs))).abs()
                        <= 1e-10 * value.abs(),
                    legs + ": " + value + " against " + theirs.get(legs)));
  }

  /** Compares with a value that must not be zero, so that the comparison says something. */
  public static void assertClose(Complex expected, Complex actual) {
    assertTrue(expected.abs() > 0, "the expected value is zero");
    assertTrue(
        expected.minus(actual).abs() <= 1e-10 * expected.abs(),
        "expected " + expected + " but was " + actual);
  }

  public static void assertClose(double expected, double actual) {
    assertClose(Complex.of(expected), Complex.of(actual));
  }
}
