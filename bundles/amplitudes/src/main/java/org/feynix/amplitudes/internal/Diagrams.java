package org.feynix.amplitudes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.feynix.amplitudes.internal.waves.Kinematics;
import org.feynix.amplitudes.internal.waves.Propagators;
import org.feynix.amplitudes.internal.waves.Spinors;
import org.feynix.amplitudes.internal.waves.Wave;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** The tree diagrams with four given incoming legs. */
final class Diagrams {
  /** A propagator between two vertices, each of which has it as its last leg. */
  private record Exchange(
      Leg inner, double mass, double width, Rule left, Rule right, List<Integer> colours) {}

  /** A vertex with all four legs. */
  private record Contact(Rule rule, List<Integer> colours) {}

  /** The rounding error of an amplitude, in units of its size without cancellations. */
  private static final double ROUNDING = 4e-15;

  /** The complex amplitudes by colour and then by physical states, and the error of their norm. */
  static final class Values {
    final double[] amplitudes;
    final double error;

    Values(double[] amplitudes, double error) {
      this.amplitudes = amplitudes;
      this.error = error;
    }

    double squared() {
      return Spinors.inner(amplitudes, amplitudes).re();
    }
  }

  private final Theory theory;
  private final List<Leg> legs;
  private final List<ColourFactors.Tensor> colours = new ArrayList<>();
  private final List<Contact> contacts = new ArrayList<>();
  private final List<List<Exchange>> channels = new ArrayList<>();

  Diagrams(Theory theory, List<Leg> legs) {
    this.theory = theory;
    this.legs = legs;
    for (Rule rule : theory.rules(legs)) {
      contacts.add(
          new Contact(rule, rule.parts().stream().map(part -> number(part.colour())).toList()));
    }
    for (int partner = 1; partner < 4; partner++) channels.add(exchanges(partner));
  }

  private Diagrams(Diagrams other) {
    theory = other.theory;
    legs = other.legs;
    colours.addAll(other.colours);
    contacts.addAll(other.contacts);
  }

  /** The contact vertices, and the exchanges that get a width, by their partner and inner leg. */
  Diagrams with(BiFunction<Integer, Leg, OptionalDouble> widths) {
    Diagrams chosen = new Diagrams(this);
    for (int partner = 1; partner < 4; partner++) {
      List<Exchange> kept = new ArrayList<>();
      for (Exchange e : channels.get(partner - 1)) {
        widths
            .apply(partner, e.inner())
            .ifPresent(
                width ->
                    kept.add(
                        new Exchange(
                            e.inner(), e.mass(), width, e.left(), e.right(), e.colours())));
      }
      chosen.channels.add(kept);
    }
    return chosen;
  }

  private List<Exchange> exchanges(int partner) {
    List<Leg> ordered = Arrays.stream(Channels.order(partner)).mapToObj(legs::get).toList();
    Set<Leg> opposite = theory.partners(ordered.get(2), ordered.get(3));
    List<Exchange> exchanges = new ArrayList<>();
    for (Leg inner : theory.partners(ordered.get(0), ordered.get(1))) {
      if (!opposite.contains(inner.conjugate())) continue;
      for (Rule left : theory.rules(List.of(ordered.get(0), ordered.get(1), inner))) {
        for (Rule right :
            theory.rules(List.of(ordered.get(2), ordered.get(3), inner.conjugate()))) {
          List<Integer> numbers = new ArrayList<>();
          for (Rule.Part a : left.parts()) {
            for (Rule.Part b : right.parts()) {
              numbers.add(number(theory.colours.join(a.colour(), b.colour(), partner)));
            }
          }
          exchanges.add(
              new Exchange(inner, theory.mass(inner), theory.width(inner), left, right, numbers));
        }
      }
    }
    return exchanges;
  }

  private int number(ColourFactors.Tensor colour) {
    if (!colours.contains(colour)) colours.add(colour);
    return colours.indexOf(colour);
  }

  List<ColourFactors.Tensor> colours() {
    return colours;
  }

  List<Leg> exchanged(int partner) {
    return channels.get(partner - 1).stream().map(Exchange::inner).distinct().toList();
  }

  Stream<Vertex> vertices() {
    return Stream.concat(
            contacts.stream().map(Contact::rule),
            channels.stream()
                .flatMap(List::stream)
                .flatMap(exchange -> Stream.of(exchange.left(), exchange.right())))
        .map(Rule::vertex);
  }

  /**
   * The amplitudes at one point.
   *
   * @param energy the size of the largest momenta
   * @param invariants gives the square of the momentum that leg 0 and a partner bring in
   * @param weight multiplies each vertex
   * @param span the tensors whose orthonormal basis is used, with our {@link #colours} among them
   */
  Values evaluate(
      double energy,
      IntToDoubleFunction invariants,
      Wave[] waves,
      ToDoubleFunction<Vertex> weight,
      List<ColourFactors.Tensor> span) {
    int[] sizes = new int[4];
    for (int leg = 0; leg < 4; leg++) sizes[leg] = waves[leg].products();
    double[][] sums = new double[colours.size()][2 * sizes[0] * sizes[1] * sizes[2] * sizes[3]];
    double bound = 0;
    Rule.Legs all = new Rule.Legs(energy, waves);
    for (Contact contact : contacts) {
      double factor = weight.applyAsDouble(contact.rule().vertex());
      for (int i = 0; i < contact.colours().size(); i++) {
        int colour = contact.colours().get(i);
        Spinors.add(sums[colour], factor, 0, all.sum(contact.rule().parts().get(i)));
        bound += all.bound * colours.get(colour).norm();
      }
    }
    for (int partner = 1; partner < 4; partner++) {
      if (channels.get(partner - 1).isEmpty()) continue;
      Channel channel =
          new Channel(
              energy,
              invariants.applyAsDouble(partner),
              waves,
              partner,
              Channels.places(partner, sizes));
      for (Exchange exchange : channels.get(partner - 1)) {
        double factor =
            weight.applyAsDouble(exchange.left().vertex())
                * weight.applyAsDouble(exchange.right().vertex());
        bound += channel.add(exchange, factor, sums);
      }
    }
    double[][] basis = theory.colours.coefficients(span);
    int length = 2 * waves[0].states() * waves[1].states() * waves[2].states() * waves[3].states();
    double[] amplitudes = new double[basis.length * length];
    for (int b = 0; b < basis.length; b++) {
      double[] sum = new double[2 * sizes[0] * sizes[1] * sizes[2] * sizes[3]];
      for (int colour = 0; colour < sums.length; colour++) {
        int at = 2 * span.indexOf(colours.get(colour));
        Spinors.add(sum, basis[b][at], basis[b][at + 1], sums[colour]);
      }
      System.arraycopy(project(sum, waves), 0, amplitudes, b * length, length);
    }
    return new Values(amplitudes, ROUNDING * bound);
  }

  /** The amplitudes at one point of a 2 → 2 process. */
  Values evaluate(
      Kinematics frame,
      double eta,
      Wave[] waves,
      ToDoubleFunction<Vertex> weight,
      List<ColourFactors.Tensor> span) {
    return evaluate(frame.energy(), partner -> frame.invariant(partner, eta), waves, weight, span);
  }

  /** One channel at one point. Particles of the same spin share its Lorentz structures. */
  private final class Channel {
    private final Map<FieldKind, Rule.Legs[]> ends = new EnumMap<>(FieldKind.class);
    private final Wave[] ordered = new Wave[4];
    private final double energy;
    private final double[] momentum;
    private final double invariant;
    private final int[] places;
    private int sign = 1;

    Channel(double energy, double invariant, Wave[] waves, int partner, int[] places) {
      this.energy = energy;
      this.invariant = invariant;
      this.places = places;
      int[] order = Channels.order(partner);
      for (int i = 0; i < 4; i++) {
        ordered[i] = waves[order[i]];
        for (int j = 0; j < i; j++) {
          if (order[j] > order[i] && isFermion(order[i]) && isFermion(order[j])) sign = -sign;
        }
      }

      momentum = Spinors.combine(-1, ordered[0].momentum, -1, ordered[1].momentum);
    }

    private boolean isFermion(int leg) {
      return legs.get(leg).field().kind().hasSpinorIndex();
    }

    private Rule.Legs[] open(FieldKind kind) {
      return new Rule.Legs[] {
        new Rule.Legs(energy, ordered[0], ordered[1], Wave.open(kind, momentum)),
        new Rule.Legs(
            energy,
            ordered[2],
            ordered[3],
            Wave.open(kind, Spinors.combine(-1, momentum, 0, momentum)))
      };
    }

    /** Adds a diagram, and returns the bound on its size. */
    double add(Exchange exchange, double weight, double[][] sums) {
      FieldKind kind = exchange.inner().field().kind();
      Rule.Legs[] end = ends.computeIfAbsent(kind, this::open);
      double mass = exchange.mass();
      double[][] numerator =
          Propagators.numerator(
              kind, momentum, mass, theory.goldstone(exchange.inner()).isPresent());
      Complex pole =
          new Complex(
                  invariant - mass * mass, invariant > 0 ? Math.abs(mass) * exchange.width() : 0)
              .inverse();
      Complex factor = Complex.I.times(pole).times(sign * weight);
      double largest = 0;
      for (double[] row : numerator) {
        for (double entry : row) largest = Math.max(largest, Math.abs(entry));
      }
      largest *= Math.abs(pole.re()) + Math.abs(pole.im());
      double bound = 0;
      Iterator<Integer> numbers = exchange.colours().iterator();
      for (Rule.Part left : exchange.left().parts()) {
        double[] current = propagate(end[0].sum(left), numerator, factor);
        for (Rule.Part right : exchange.right().parts()) {
          int colour = numbers.next();
          Channels.join(current, end[1].sum(right), numerator.length, places, sums[colour]);
          bound += end[0].bound * largest * end[1].bound * colours.get(colour).norm();
        }
      }
      return bound;
    }
  }

  private static double[] propagate(double[] current, double[][] numerator, Complex factor) {
    int size = numerator.length;
    double[] result = new double[current.length];
    for (int i = 0; i < current.length; i += 2) {
      if (current[i] == 0 && current[i + 1] == 0) continue;
      double re = factor.re() * current[i] - factor.im() * current[i + 1];
      double im = factor.re() * current[i + 1] + factor.im() * current[i];
      double[] row = numerator[i / 2 % size];
      int start = i - i % (2 * size);
      for (int j = 0; j < row.length; j += 2) {
        result[start + j] += re * row[j] - im * row[j + 1];
        result[start + j + 1] += re * row[j + 1] + im * row[j];
      }
    }
    return result;
  }

  /** Combines the products of each leg of spin 3/2 or 2 into its physical states. */
  private static double[] project(double[] amplitudes, Wave[] waves) {
    double[] result = amplitudes;
    int inner = 2;
    for (int leg = 3; leg >= 0; leg--) {
      int products = waves[leg].products();
      int states = waves[leg].states();
      if (states < products) {
        double[] fewer = new double[result.length / products * states];
        for (int i = 0; i < fewer.length; i++) {
          int start = i / (inner * states) * inner * products + i % inner;
          for (int product = 0; product < products; product++) {
            fewer[i] +=
                waves[leg].coefficient(i / inner % states, product)
                    * result[start + product * inner];
          }
        }
        result = fewer;
      }
      inner *= states;
    }
    return result;
  }
}
