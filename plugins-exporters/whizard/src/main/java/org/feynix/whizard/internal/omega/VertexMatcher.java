package org.feynix.whizard.internal.omega;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.export.Decomposition;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.whizard.internal.model.Interaction;
import org.feynix.whizard.internal.model.Interaction.Part;
import org.feynix.whizard.internal.model.Particles;
import org.feynix.whizard.internal.model.VertexType;

/** Finds the sum of O'Mega's vertex types that equals a vertex. */
public final class VertexMatcher {
  /** A type in one order of the legs, with its structures divided by i. */
  private record Candidate(
      VertexType type, List<Integer> order, List<List<Vertex.Term>> structures) {}

  private final Model model;
  private final Particles particles;
  private final BiConsumer<Vertex, String> omit;
  private final Decomposition decomposition;
  private final Map<List<Object>, List<Candidate>> candidates = new HashMap<>();

  /**
   * A matcher for the vertices of one export.
   *
   * @param omit is told each vertex that cannot be expressed, and why
   */
  public VertexMatcher(Model model, Particles particles, BiConsumer<Vertex, String> omit) {
    this.model = model;
    this.particles = particles;
    this.omit = omit;
    this.decomposition = new Decomposition(model);
  }

  /** What is written for a vertex: nothing if the gauge removes it or if it was omitted. */
  public Optional<Interaction> match(Vertex given) {
    if (given.legs().stream().anyMatch(particles::isGaugedAway)) return Optional.empty();
    Optional<String> obstacle = obstacle(given);
    if (obstacle.isPresent()) return omitted(given, obstacle.get());

    Vertex vertex = given.reordered(order(given.legs()));
    String spins = spins(vertex.legs());
    OmegaColours colours = OmegaColours.of(vertex.legs());
    List<Candidate> basis =
        candidates.computeIfAbsent(List.of(spins, colours), key -> candidates(spins, colours));
    if (basis.isEmpty()) {
      return omitted(
          given,
          "O'Mega has no vertex for these spins"
              + (colours.octets().size() > 2 ? " of octets" : ""));
    }
    boolean spinTwo = spins.contains("T");
    Optional<List<Part>> found = parts(spinTwo ? SpinTwo.traceless(vertex) : vertex, basis);
    if (found.isEmpty()) {
      return omitted(given, "no vertex type of O'Mega has this Lorentz or colour structure");
    }
    List<Part> parts = found.get();
    Expr mass = particles.of(vertex.legs().get(2)).mass();
    if (spins.equals("TVV") && !parts.get(0).isZero()) {
      if (!mass.equals(particles.of(vertex.legs().get(1)).mass())) {
        return omitted(given, "O'Mega couples spin 2 only to the field strengths of equal masses");
      }
      parts = SpinTwo.withoutMassTerm(parts, mass, model);
    }
    parts = parts.stream().filter(part -> !part.isZero()).toList();
    if (particles.bispinors() && parts.stream().anyMatch(p -> p.type() == VertexType.DIPOLE)) {
      return omitted(
          given,
          "O'Mega has no dipole couplings together with Majorana fermions or clashing arrows");
    }
    if (spinTwo && !SpinTwo.hasSameTrace(vertex, parts, mass, decomposition)) {
      omit.accept(
          given,
          parts.isEmpty()
              ? "O'Mega has no vertex with the trace of a spin-2 field alone"
              : "only the terms with the trace of the spin-2 field, where O'Mega has others; the"
                  + " rest is written");
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(new Interaction(vertex.legs(), parts));
  }

  private Optional<Interaction> omitted(Vertex vertex, String reason) {
    omit.accept(vertex, reason);
    return Optional.empty();
  }

  private Optional<String> obstacle(Vertex vertex) {
    List<Leg> legs = vertex.legs();
    Optional<String> refusal =
        legs.stream().flatMap(leg -> particles.refusal(leg).stream()).findFirst();
    if (refusal.isPresent()) return refusal;
    if (legs.size() < 3 || legs.size() > 4) {
      return Optional.of("O'Mega's vertices have three or four legs");
    }
    if (legs.size() == 4 && legs.stream().anyMatch(VertexMatcher::isFermion)) {
      return Optional.of("O'Mega has no fermions in vertices with four legs");
    }
    boolean constant =
        vertex.terms().stream()
            .flatMap(term -> term.coupling().atoms().stream())
            .allMatch(atom -> model.variables().keySet().containsAll(Formulas.leaves(atom)));
    return constant ? OmegaColours.of(legs).obstacle() : Optional.of("O'Mega has no form factors");
  }

  private Optional<List<Part>> parts(Vertex vertex, List<Candidate> basis) {
    Optional<List<Scalar>> couplings =
        decomposition.couplings(
            vertex, basis.stream().flatMap(candidate -> candidate.structures().stream()).toList());
    if (couplings.isEmpty()) return Optional.empty();
    List<Part> parts = new ArrayList<>();
    int next = 0;
    for (Candidate candidate : basis) {
      int end = next + candidate.structures().size();
      parts.add(
          new Part(
              candidate.type(),
              candidate.order(),
              couplings.get().subList(next, end).stream()
                  .map(coupling -> coupling.times(Scalar.I.negate()))
                  .toList()));
      next = end;
    }
    return Optional.of(parts);
  }

  private static List<Candidate> candidates(String spins, OmegaColours colours) {
    if (colours.octets().size() == 4) {
      return spins.equals("VVVV")
          ? List.of(
              new Candidate(
                  VertexType.FOUR_GLUONS, List.of(1, 2, 3, 4), List.of(OmegaColours.fourOctets())))
          : List.of();
    }
    List<Candidate> found = new ArrayList<>();
    for (VertexType type : VertexType.values()) {
      if (!type.spins.equals(spins) || (colours.octets().size() == 3 && !type.joinsOctets())) {
        continue;
      }
      for (List<Integer> order : type.orders()) {
        found.add(
            new Candidate(
                type,
                order,
                type.structures().stream()
                    .map(formula -> colours.times(StructureNotation.terms(formula, order)))
                    .toList()));
      }
    }
    return found;
  }

  /** O'Mega's order: antifermion, boson, fermion; among bosons, as {@link VertexType} has them. */
  private static List<Integer> order(List<Leg> legs) {
    long scalars = legs.stream().filter(leg -> leg.field().kind() == FieldKind.SCALAR).count();
    String letters = legs.size() == 3 && scalars == 2 ? "TVSF" : "TSVF";
    List<Integer> order =
        IntStream.rangeClosed(1, legs.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    number -> legs.get(number - 1),
                    Comparator.comparingInt((Leg leg) -> letters.indexOf(spins(List.of(leg))))
                        .thenComparingInt(
                            leg -> leg.anti() ? 0 : leg.field().selfConjugate() ? 1 : 2)))
            .toList();
    return legs.stream().anyMatch(VertexMatcher::isFermion)
        ? List.of(order.get(1), order.get(0), order.get(2))
        : order;
  }

  private static String spins(List<Leg> legs) {
    return legs.stream().map(leg -> leg.field().kind().letter()).collect(Collectors.joining());
  }

  private static boolean isFermion(Leg leg) {
    return leg.field().kind() == FieldKind.FERMION;
  }
}
