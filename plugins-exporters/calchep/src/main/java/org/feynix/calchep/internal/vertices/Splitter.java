package org.feynix.calchep.internal.vertices;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.export.Decomposition;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.calchep.internal.tables.Inexpressible;
import org.feynix.calchep.internal.tables.Particles;
import org.feynix.calchep.internal.tables.Settings;

/**
 * Writes a vertex of four legs as a sum of products of two currents. That is how a vertex with four
 * coloured legs or four fermions enters the tables: an auxiliary field joins each two currents.
 */
final class Splitter {
  /** How auxiliary fields carry a term; {@link AuxiliaryFields} has the formulas. */
  enum Carrier {
    SQUARE,
    REAL_FIELDS,
    DIFFERENCE_OF_SQUARES
  }

  /**
   * A term of the Lagrangian.
   *
   * @param source a current whose couplings are plain numbers, so that many vertices share it
   */
  record Contact(Current source, Current partner, Carrier carrier) {}

  /** The exchange of a representation from the first two of some legs to the other two. */
  private record Exchange(List<Integer> order, int colour, ColourStructure tensor, Scalar phase) {}

  private static final List<List<Integer>> CHANNELS =
      List.of(List.of(1, 2, 3, 4), List.of(1, 3, 2, 4), List.of(1, 4, 2, 3));

  private final Model model;
  private final Settings settings;
  private final Particles particles;
  private final Decomposition decomposition;

  Splitter(Model model, Settings settings, Particles particles, Decomposition decomposition) {
    this.model = model;
    this.settings = settings;
    this.particles = particles;
    this.decomposition = decomposition;
  }

  /** The terms of the Lagrangian whose Feynman rule is the vertex. */
  List<Contact> split(Vertex vertex) throws Inexpressible {
    Map<Set<Set<Integer>>, List<Vertex.Term>> byFlow = new LinkedHashMap<>();
    for (Vertex.Term term : vertex.terms()) {
      Set<Set<Integer>> flow =
          term.lorentz().chains().stream()
              .map(chain -> Set.of(chain.row(), chain.column()))
              .collect(Collectors.toSet());
      byFlow.computeIfAbsent(flow, key -> new ArrayList<>()).add(term);
    }
    List<Contact> contacts = new ArrayList<>();
    for (Map.Entry<Set<Set<Integer>>, List<Vertex.Term>> flow : byFlow.entrySet()) {
      List<List<Exchange>> channels =
          CHANNELS.stream()
              .filter(
                  order ->
                      flow.getKey().stream()
                          .allMatch(
                              pair -> pair.contains(order.get(0)) == pair.contains(order.get(1))))
              .map(order -> oriented(vertex.legs(), order))
              .sorted(Comparator.comparingInt(order -> cost(vertex.legs(), order)))
              .map(order -> exchanges(vertex.legs(), order))
              .toList();
      contacts.addAll(
          split(new Vertex(vertex.legs(), flow.getValue()), channels)
              .orElseThrow(
                  () ->
                      new Inexpressible(
                          "no auxiliary fields of "
                              + settings.program()
                              + " give its four coloured legs or four fermions")));
    }
    return contacts;
  }

  /** In one channel if possible, and without diagrams that cancel, since that gives the fewest. */
  private Optional<List<Contact>> split(Vertex vertex, List<List<Exchange>> channels) {
    List<Exchange> all = channels.stream().flatMap(List::stream).toList();
    List<Supplier<Optional<List<List<Current>>>>> ways = new ArrayList<>();
    channels.forEach(channel -> ways.add(() -> products(vertex, channel)));
    ways.add(() -> inOwnChannels(vertex, all));
    ways.add(() -> products(vertex, all));
    Optional<List<Contact>> lastResort = Optional.empty();
    for (Supplier<Optional<List<List<Current>>>> way : ways) {
      Optional<List<Contact>> found = way.get().flatMap(this::contacts);
      if (found.isEmpty()) continue;
      if (found.get().stream().noneMatch(term -> term.carrier == Carrier.DIFFERENCE_OF_SQUARES)) {
        return found;
      }
      // In CompHEP nearly every vertex would take this way, and the short names would run out.
      if (lastResort.isEmpty() && !settings.compHep()) lastResort = found;
    }
    return lastResort;
  }

  /** Each colour structure by the one exchange that gives it, where its Lorentz part suits that. */
  private Optional<List<List<Current>>> inOwnChannels(Vertex vertex, List<Exchange> exchanges) {
    List<List<Current>> products = new ArrayList<>();
    Map<ColourStructure, List<Vertex.Term>> byColour =
        vertex.terms().stream()
            .collect(
                Collectors.groupingBy(
                    Vertex.Term::colour, LinkedHashMap::new, Collectors.toList()));
    for (List<Vertex.Term> terms : byColour.values()) {
      Vertex part = new Vertex(vertex.legs(), terms);
      Optional<List<List<Current>>> found =
          Stream.concat(exchanges.stream().map(List::of), Stream.of(exchanges))
              .flatMap(basis -> products(part, basis).stream())
              .findFirst();
      if (found.isEmpty()) return found;
      products.addAll(found.get());
    }
    return Optional.of(products);
  }

  private static List<Leg> pair(List<Leg> legs, List<Integer> order, int first) {
    return List.of(legs.get(order.get(first) - 1), legs.get(order.get(first + 1) - 1));
  }

  private static String key(Stream<Leg> legs) {
    return legs.map(Leg::symbol).sorted().toList().toString();
  }

  /**
   * A text that a pair shares with its conjugate; those that are their own conjugate sort first.
   */
  private static String family(List<Leg> pair) {
    String own = key(pair.stream());
    String conjugate = key(pair.stream().map(Leg::conjugate));
    return own.equals(conjugate)
        ? "0" + own
        : "1" + (own.compareTo(conjugate) < 0 ? own : conjugate);
  }

  /** The channel with the source first. Always the same pairs serve, so that fields are few. */
  private static List<Integer> oriented(List<Leg> legs, List<Integer> order) {
    List<Leg> first = pair(legs, order, 0);
    List<Leg> second = pair(legs, order, 2);
    String firstKey = family(first) + key(first.stream());
    return firstKey.compareTo(family(second) + key(second.stream())) <= 0
        ? order
        : List.of(order.get(2), order.get(3), order.get(0), order.get(1));
  }

  /** Neutral currents are best, and among them those that are their own conjugate. */
  private int cost(List<Leg> legs, List<Integer> order) {
    List<Leg> source = pair(legs, order, 0);
    return (particles.charge(source) == 0 ? 0 : 2) + (family(source).startsWith("0") ? 0 : 1);
  }

  private List<Exchange> exchanges(List<Leg> legs, List<Integer> order) {
    List<Integer> colours =
        order.stream().map(leg -> ImplicitColours.of(legs.get(leg - 1))).toList();
    List<Exchange> exchanges = new ArrayList<>();
    for (int colour : ImplicitColours.REPRESENTATIONS) {
      List<Integer> left = List.of(colours.get(0), colours.get(1), colour);
      List<Integer> right =
          List.of(colours.get(2), colours.get(3), ImplicitColours.conjugate(colour));
      if (settings.compHep()
          && !(ImplicitColours.isInCompHep(left) && ImplicitColours.isInCompHep(right))) {
        continue;
      }
      Optional<ColourStructure> first =
          ImplicitColours.implicit(left, List.of(order.get(0), order.get(1), -1));
      Optional<ColourStructure> second =
          ImplicitColours.implicit(right, List.of(order.get(2), order.get(3), -1));
      if (first.isEmpty() || second.isEmpty()) continue;
      ColourStructure tensor =
          new ColourStructure(
              Stream.concat(first.get().tensors().stream(), second.get().tensors().stream())
                  .toList());
      exchanges.add(
          new Exchange(
              order,
              colour,
              tensor,
              ImplicitColours.phase(left).times(ImplicitColours.phase(right))));
    }
    return exchanges;
  }

  /** Pairs of currents whose products add up to the vertex, if the exchanges can give it. */
  private Optional<List<List<Current>>> products(Vertex vertex, List<Exchange> exchanges) {
    Optional<List<List<Vertex.Term>>> parts =
        decomposition.byColour(vertex, exchanges.stream().map(Exchange::tensor).toList());
    if (parts.isEmpty()) return Optional.empty();
    List<Leg> legs = vertex.legs();
    // The rule is i times the derivative, which finds identical legs in every order.
    long orders = 1;
    for (int i = 0; i < legs.size(); i++) {
      orders *= Collections.frequency(legs.subList(0, i + 1), legs.get(i));
    }
    List<List<Current>> products = new ArrayList<>();
    for (int i = 0; i < exchanges.size(); i++) {
      Exchange exchange = exchanges.get(i);
      LorentzSum sum =
          LorentzSum.of(parts.get().get(i))
              .renumbered(leg -> exchange.order().indexOf(leg) + 1)
              .scaled(Scalar.I.times(exchange.phase()).times(Rational.of(orders)).pow(-1));
      for (Map.Entry<LorentzStructure, Scalar> term : sum.terms().entrySet()) {
        Optional<Cut> cut = Cut.of(term.getKey());
        if (cut.isEmpty()) return Optional.empty();
        products.add(
            List.of(
                new Current(
                        pair(legs, exchange.order(), 0),
                        exchange.colour(),
                        cut.get().rank(),
                        LorentzSum.of(cut.get().left(), Scalar.ONE))
                    .derivative(),
                new Current(
                        pair(legs, exchange.order(), 2),
                        ImplicitColours.conjugate(exchange.colour()),
                        cut.get().rank(),
                        LorentzSum.of(cut.get().right(), term.getValue()))
                    .derivative()));
      }
    }
    return Optional.of(products);
  }

  /** The products gathered by their source, if auxiliary fields can carry them all. */
  private Optional<List<Contact>> contacts(List<List<Current>> products) {
    Map<Current, Current> partners = new LinkedHashMap<>();
    for (List<Current> product : products) {
      if (product.get(0).value().isZero()) continue;
      Scalar size = product.get(0).value().leading();
      partners.merge(
          product.get(0).scaled(size.pow(-1)),
          product.get(1).scaled(size),
          (a, b) -> a.with(a.value().add(b.value())));
    }
    List<Contact> contacts = new ArrayList<>();
    for (Map.Entry<Current, Current> product : partners.entrySet()) {
      Current source = product.getKey();
      Current partner = product.getValue();
      if (partner.value().isZero()) continue;
      // CalcHEP's real fields are neutral, and it checks the charge of their tensor components.
      boolean hermitian =
          !settings.compHep()
              && ImplicitColours.isReal(source.colour())
              && (source.rank() < 2 || particles.charge(source.legs()) == 0);
      boolean lacksTensor = settings.compHep() && source.rank() == 2 && source.colour() == 1;
      if (lacksTensor) return Optional.empty();
      Carrier complex = isSquare(source, partner) ? Carrier.SQUARE : Carrier.DIFFERENCE_OF_SQUARES;
      contacts.add(new Contact(source, partner, hermitian ? Carrier.REAL_FIELDS : complex));
    }
    return Optional.of(contacts);
  }

  private boolean isSquare(Current source, Current partner) {
    Current adjoint = source.adjoint();
    Scalar ratio = partner.value().leading().times(adjoint.value().leading().pow(-1));
    if (!adjoint.scaled(ratio).equals(partner)) return false;
    Complex value = model.value(ratio.toExpr());
    return Math.abs(value.im()) <= 1e-9 * value.abs();
  }
}
