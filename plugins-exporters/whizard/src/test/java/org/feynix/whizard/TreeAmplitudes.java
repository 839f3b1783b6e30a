package org.feynix.whizard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * Squared tree amplitudes from our own vertices, with textbook propagators in unitary gauge and
 * explicit colours. Every fermion is a column spinor, as in the rules of Denner, Eck, Hahn and
 * Küblbeck, so Majorana fermions need no special case. Vertices have at most two fermions.
 */
final class TreeAmplitudes {
  /** A vertex with its leg {@code out} open, and the legs that the children attach to. */
  private record Joint(Vertex vertex, int out, List<Integer> slots) {}

  /**
   * A subdiagram, which acts as the incoming particle {@code leg}.
   *
   * @param colour by the colours of the external particles, three bits each, and then its own
   */
  private record Branch(
      Leg leg,
      int externals,
      Joint joint,
      List<Vertex.Term> terms,
      List<Branch> children,
      Map<Integer, Complex> colour) {}

  private static final int OWN_COLOUR = 24;

  private final Model model;
  private final boolean widths;
  private final Map<List<Leg>, List<Joint>> joints = new HashMap<>();
  private final Map<Object, Complex> couplings = new HashMap<>();
  private final Map<List<Object>, Map<List<Integer>, Complex>> tensors = new HashMap<>();

  TreeAmplitudes(Model model, List<Vertex> vertices, boolean widths) {
    this.model = model;
    this.widths = widths;
    for (Vertex vertex : vertices) {
      List<Leg> legs = vertex.legs();
      if (legs.size() > 4
          || legs.stream()
              .anyMatch(
                  leg -> leg.field().isGoldstone() || leg.field().kind() == FieldKind.GHOST)) {
        continue;
      }
      Map<List<Leg>, Joint> distinct = new LinkedHashMap<>();
      orders(IntStream.range(0, legs.size()).boxed().toList())
          .forEach(
              order -> {
                List<Integer> slots = order.subList(1, order.size());
                distinct.putIfAbsent(
                    slots.stream().map(legs::get).toList(), new Joint(vertex, order.get(0), slots));
              });
      distinct.forEach(
          (key, joint) -> joints.computeIfAbsent(key, k -> new ArrayList<>()).add(joint));
    }
  }

  private static Stream<List<Integer>> orders(List<Integer> items) {
    if (items.isEmpty()) return Stream.of(List.of());
    return items.stream()
        .flatMap(
            first ->
                orders(items.stream().filter(item -> !item.equals(first)).toList())
                    .map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()));
  }

  /**
   * The sum of |M|² over all spins and colours, divided by the symmetry factor of the final state.
   */
  double squared(Collision collision) {
    List<Leg> legs = collision.incoming();
    int last = legs.size() - 1;
    Map<Integer, List<Branch>> branches = new HashMap<>();
    for (int set = 1; set < 1 << last; set++) {
      branches.put(set, Integer.bitCount(set) == 1 ? external(legs, set) : joined(set, branches));
    }
    List<Branch> diagrams =
        branches.get((1 << last) - 1).stream()
            .filter(branch -> branch.leg().equals(legs.get(last).conjugate()))
            .toList();
    Complex[][] overlap = new Complex[diagrams.size()][diagrams.size()];
    for (int a = 0; a < diagrams.size(); a++) {
      for (int b = 0; b < diagrams.size(); b++) {
        Map<Integer, Complex> other = diagrams.get(b).colour();
        overlap[a][b] =
            diagrams.get(a).colour().entrySet().stream()
                .map(
                    e ->
                        e.getValue()
                            .times(other.getOrDefault(e.getKey(), Complex.ZERO).conjugate()))
                .reduce(Complex.ZERO, Complex::plus);
      }
    }
    List<List<Complex[]>> states =
        IntStream.rangeClosed(0, last)
            .mapToObj(
                n -> SpinStates.of(legs.get(n), mass(legs.get(n)), collision.momentum(1 << n)))
            .toList();
    double sum = 0;
    int count = states.stream().mapToInt(List::size).reduce(1, (a, b) -> a * b);
    for (int state = 0; state < count; state++) {
      Complex[][] waves = new Complex[legs.size()][];
      for (int n = 0, rest = state; n <= last; rest /= states.get(n++).size()) {
        waves[n] = states.get(n).get(rest % states.get(n).size());
      }
      Evaluation evaluation = new Evaluation(collision, waves);
      List<Complex> values = diagrams.stream().map(d -> evaluation.vertex(d, waves[last])).toList();
      for (int a = 0; a < values.size(); a++) {
        for (int b = 0; b < values.size(); b++) {
          sum += values.get(a).times(values.get(b).conjugate()).times(overlap[a][b]).re();
        }
      }
    }
    return sum / collision.symmetryFactor();
  }

  private static List<Branch> external(List<Leg> legs, int set) {
    int number = Integer.numberOfTrailingZeros(set);
    Map<Integer, Complex> colour = new HashMap<>();
    for (int c = 0; c < legs.get(number).field().colour(); c++) {
      colour.put(c << (3 * number) | c << OWN_COLOUR, Complex.ONE);
    }
    return List.of(new Branch(legs.get(number), set, null, List.of(), List.of(), colour));
  }

  private List<Branch> joined(int set, Map<Integer, List<Branch>> branches) {
    List<Branch> result = new ArrayList<>();
    partitions(set, 3, branches)
        .filter(children -> children.size() > 1)
        .forEach(
            children -> {
              List<Leg> legs = children.stream().map(Branch::leg).toList();
              for (Joint joint : joints.getOrDefault(legs, List.of())) {
                Map<ColourStructure, List<Vertex.Term>> groups = new LinkedHashMap<>();
                for (Vertex.Term term : joint.vertex().terms()) {
                  groups.computeIfAbsent(term.colour(), key -> new ArrayList<>()).add(term);
                }
                Leg leg = joint.vertex().legs().get(joint.out()).conjugate();
                groups.forEach(
                    (structure, terms) ->
                        result.add(
                            new Branch(
                                leg,
                                set,
                                joint,
                                terms,
                                children,
                                colour(structure, joint, children))));
              }
            });
    return result;
  }

  /** The ways to share the set among at most so many branches that are known already. */
  private static Stream<List<Branch>> partitions(
      int set, int most, Map<Integer, List<Branch>> known) {
    if (set == 0) return Stream.of(List.of());
    if (most == 0) return Stream.empty();
    return IntStream.rangeClosed(1, set)
        .filter(part -> (part & ~set) == 0 && (part & Integer.lowestOneBit(set)) != 0)
        .boxed()
        .flatMap(part -> known.getOrDefault(part, List.of()).stream())
        .flatMap(
            first ->
                partitions(set & ~first.externals(), most - 1, known)
                    .map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()));
  }

  private Map<Integer, Complex> colour(
      ColourStructure structure, Joint joint, List<Branch> children) {
    List<Integer> dimensions = joint.vertex().legs().stream().map(l -> l.field().colour()).toList();
    Map<List<Integer>, Complex> tensor =
        tensors.computeIfAbsent(
            List.of(structure, dimensions),
            key -> {
              Map<List<Integer>, Complex> values = new HashMap<>();
              structure
                  .components(dimensions)
                  .forEach((at, x) -> values.put(at, model.value(x.toExpr())));
              return values;
            });
    Map<Integer, Complex> result = new HashMap<>();
    tensor.forEach(
        (colours, value) -> {
          Map<Integer, Complex> product = Map.of(colours.get(joint.out()) << OWN_COLOUR, value);
          for (int n = 0; n < children.size(); n++) {
            int wanted = colours.get(joint.slots().get(n));
            Map<Integer, Complex> next = new HashMap<>();
            for (Map.Entry<Integer, Complex> entry : children.get(n).colour().entrySet()) {
              if (entry.getKey() >> OWN_COLOUR != wanted) continue;
              int key = entry.getKey() ^ (wanted << OWN_COLOUR);
              product.forEach((at, x) -> next.put(at | key, x.times(entry.getValue())));
            }
            product = next;
          }
          product.forEach((at, x) -> result.merge(at, x, Complex::plus));
        });
    return result;
  }

  private double mass(Leg leg) {
    return model.value(leg.particle().mass()).re();
  }

  /** The diagrams for one choice of the external states. */
  private final class Evaluation {
    private final Collision collision;
    private final Complex[][] waves;
    private final Map<Branch, Complex[]> fields = new IdentityHashMap<>();

    Evaluation(Collision collision, Complex[][] waves) {
      this.collision = collision;
      this.waves = waves;
    }

    private Complex[] field(Branch branch) {
      if (branch.joint() == null) return waves[Integer.numberOfTrailingZeros(branch.externals())];
      if (!fields.containsKey(branch)) {
        Leg leg = branch.leg();
        double width = widths ? model.value(leg.particle().width()).re() : 0;
        fields.put(
            branch,
            SpinStates.propagated(
                leg,
                mass(leg),
                width,
                collision.momentum(branch.externals()),
                wave -> vertex(branch, wave)));
      }
      return fields.get(branch);
    }

    /** The top vertex of a branch, with a wave function on its open leg. */
    Complex vertex(Branch branch, Complex[] open) {
      Joint joint = branch.joint();
      int size = joint.vertex().legs().size();
      Complex[][] wave = new Complex[size][];
      double[][] momentum = new double[size][];
      int[] sets = new int[size];
      wave[joint.out()] = open;
      momentum[joint.out()] =
          Arrays.stream(collision.momentum(branch.externals())).map(x -> -x).toArray();
      for (int n = 0; n < size - 1; n++) {
        Branch child = branch.children().get(n);
        int slot = joint.slots().get(n);
        wave[slot] = field(child);
        momentum[slot] = collision.momentum(child.externals());
        sets[slot] = child.externals();
      }
      Complex sum = Complex.ZERO;
      for (Vertex.Term term : branch.terms()) {
        Complex coupling =
            couplings.computeIfAbsent(
                term.coupling(), key -> model.value(term.coupling().toExpr()));
        sum =
            sum.plus(
                coupling
                    .times(SpinStates.contract(term.lorentz(), wave, momentum))
                    .times(fermionSign(term, joint.out(), sets)));
      }
      return sum;
    }

    /** The sign that brings the open leg to the front, and the external fermions into order. */
    private int fermionSign(Vertex.Term term, int out, int[] sets) {
      int row = term.lorentz().chains().isEmpty() ? -1 : term.lorentz().chains().get(0).row() - 1;
      int column = row < 0 ? -1 : term.lorentz().chains().get(0).column() - 1;
      int[] order =
          IntStream.concat(IntStream.of(row, column), IntStream.range(0, sets.length))
              .filter(slot -> slot >= 0)
              .distinct()
              .flatMap(
                  slot -> IntStream.range(0, waves.length).filter(n -> (sets[slot] >> n & 1) == 1))
              .filter(n -> collision.incoming().get(n).field().kind() == FieldKind.FERMION)
              .toArray();
      int sign = out == column ? -1 : 1;
      for (int i = 0; i < order.length; i++) {
        for (int j = 0; j < i; j++) sign *= order[j] > order[i] ? -1 : 1;
      }
      return sign;
    }
  }
}
