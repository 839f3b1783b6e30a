package org.feynix.sherpa.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.feynix.api.export.Decomposition;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * {@code Interactions.dat}. The first particle of an entry is incoming and the others are outgoing.
 * Sherpa tells vertices apart by their particles alone, so each must be a single entry.
 */
final class Interactions {
  /** The gluino, neutralinos and charginos: only their vertices are crossed against the arrows. */
  private static final Set<Integer> INOS =
      Set.of(1000021, 1000022, 1000023, 1000025, 1000035, 1000024, 1000037);

  private static final int PSEUDOSCALAR_HIGGS = 36;
  private static final double NEGLIGIBLE = 1e-10;

  /** Gauge4 singles out the first two legs, and any leg may be the partner of the first. */
  private static final List<List<Integer>> PAIRINGS =
      List.of(List.of(1, 2, 3, 4), List.of(1, 3, 2, 4), List.of(1, 4, 2, 3));

  private final ExportRequest request;
  private final Model model;
  private final Flavours flavours;
  private final Translation translation;
  private final Decomposition decomposition;
  private final Formulas rounded;
  private final StringBuilder text = new StringBuilder(SherpaFormulas.HEADER);
  private final Map<Caveat, List<String>> marked = new EnumMap<>(Caveat.class);
  private int written;
  private int gaugeArtefacts;

  Interactions(ExportRequest request, Flavours flavours, Translation translation) {
    this.request = request;
    this.model = request.model();
    this.flavours = flavours;
    this.translation = translation;
    this.decomposition = new Decomposition(model);
    this.rounded = new Formulas(model::value, NEGLIGIBLE);
    text.append("! Model: ").append(SherpaFormulas.comment(model.name())).append('\n');
  }

  void add(Vertex vertex) {
    if (vertex.legs().stream().map(Leg::field).anyMatch(Flavours::isGaugeArtefact)) {
      gaugeArtefacts++;
      return;
    }
    obstacle(vertex).or(() -> write(vertex)).ifPresent(reason -> request.omit(vertex, reason));
  }

  private Optional<String> obstacle(Vertex vertex) {
    if (!model.formFactors().isEmpty()
        && vertex.terms().stream()
            .anyMatch(
                term -> term.coupling().toExpr().contains(model.formFactors()::containsKey))) {
      return Optional.of("the format has no form factors");
    }
    return vertex.legs().stream()
        .flatMap(leg -> Flavours.obstacle(leg.field()).stream())
        .findFirst();
  }

  /** Writes the vertex, or returns why it cannot be written. */
  private Optional<String> write(Vertex given) {
    Spin spin = Spin.of(given.legs()).orElse(null);
    if (spin == null) {
      return Optional.of(
          "the format has only vertices of three legs, or of four bosons as VVVV, VVSS or SSSS");
    }
    Vertex vertex = arranged(given, spin);
    if (spin == Spin.FFV && hasClashingArrows(vertex)) {
      return Optional.of(
          "it violates fermion number, and Sherpa's FFV follows the fermions' arrows");
    }
    if (spin == Spin.GAUGE4 && vertex.legs().stream().allMatch(leg -> leg.field().colour() == 8)) {
      return fits(vertex, Spin.fourGluons(), "F", "Gluon4")
          ? Optional.empty()
          : Optional.of("it is not of the form of the four-gluon vertex");
    }
    for (Vertex order :
        spin == Spin.GAUGE4 ? PAIRINGS.stream().map(vertex::reordered).toList() : List.of(vertex)) {
      Optional<Colour> colour = Colour.of(order.legs(), spin);
      if (colour.isPresent()
          && fits(order, spin.basis(colour.get()), colour.get().text(), spin.tag)) {
        return Optional.empty();
      }
    }
    Colour colour = Colour.of(vertex.legs(), spin).orElse(null);
    if (colour == null || decomposition.byColour(vertex, colour.sum()).isEmpty()) {
      return Optional.of("its colour structure is none of Sherpa's");
    }
    return Optional.of(
        colour.sum().size() > 1
            ? "it is not VVSS times the anticommutator of two generators"
            : "its Lorentz structure is not Sherpa's " + spin.tag);
  }

  /** The vertex in the structure's layout; of equal spins, particles go before antiparticles. */
  private Vertex arranged(Vertex vertex, Spin spin) {
    List<Leg> legs = vertex.legs();
    List<Integer> left = new ArrayList<>(IntStream.rangeClosed(1, legs.size()).boxed().toList());
    left.sort(Comparator.comparingInt(number -> -arrow(legs.get(number - 1))));
    List<Integer> order = new ArrayList<>();
    for (int place = 0; place < legs.size(); place++) {
      String kind = spin.layout.substring(place, place + 1);
      order.add(
          left.stream()
              .filter(number -> legs.get(number - 1).field().kind().letter().equals(kind))
              .filter(number -> !order.contains(number))
              .findFirst()
              .orElseThrow());
    }
    return vertex.reordered(order);
  }

  private int arrow(Leg leg) {
    return leg.field().selfConjugate() ? 0 : Integer.signum(flavours.code(leg));
  }

  private boolean hasClashingArrows(Vertex vertex) {
    List<Leg> legs = vertex.legs();
    return legs.get(0).field().kind() == FieldKind.FERMION
        && arrow(legs.get(0)) * arrow(legs.get(2)) > 0;
  }

  private Set<Caveat> caveats(
      Vertex vertex, List<List<Vertex.Term>> basis, List<Scalar> couplings) {
    Set<Caveat> caveats = EnumSet.noneOf(Caveat.class);
    if (isConjugatedWrongly(vertex, basis, couplings)) caveats.add(Caveat.PHASE);
    if (hasClashingArrows(vertex)
        && vertex.legs().stream().noneMatch(leg -> INOS.contains(Math.abs(flavours.code(leg))))) {
      caveats.add(Caveat.CLASHING_ARROWS);
    }
    return caveats;
  }

  /** Writes the vertex if the structures add up to it. */
  private boolean fits(Vertex vertex, List<List<Vertex.Term>> basis, String colour, String tag) {
    List<Scalar> couplings = decomposition.couplings(vertex, basis).orElse(null);
    if (couplings == null) return false;
    if (couplings.stream().allMatch(Scalar::isZero)) return true;
    List<Leg> legs = new ArrayList<>(vertex.legs());
    legs.subList(1, legs.size()).replaceAll(Leg::conjugate);
    List<String> names = legs.stream().map(leg -> SherpaFormulas.comment(leg.name())).toList();
    String process = names.get(0) + " -> " + String.join(" ", names.subList(1, names.size()));
    List<String> words = couplings.stream().map(Scalar::toExpr).map(translation::word).toList();
    text.append("\nVERTEX");
    legs.forEach(leg -> text.append(' ').append(flavours.code(leg)));
    text.append("  # ").append(process);
    for (Caveat caveat : caveats(vertex, basis, couplings)) {
      text.append(" (").append(caveat.mark).append(')');
      marked.computeIfAbsent(caveat, key -> new ArrayList<>()).add(process);
    }
    text.append("\n    1 ").append(words.get(0)).append("  # right-handed coupling");
    text.append("\n    2 ").append(words.get(words.size() - 1)).append("  # left-handed coupling");
    text.append("\n    3 ").append(colour).append("  # colour structure");
    text.append("\n    4 ").append(tag).append("  # Lorentz structure\n");
    written++;
    return true;
  }

  /**
   * Of a vertex and its conjugate, Sherpa derives nearly all crossings from the one that comes
   * first, and never conjugates a coupling. That is right if the rule is i times a real number,
   * with another i for each A⁰. It also transposes only one generator of a product.
   */
  private boolean isConjugatedWrongly(
      Vertex vertex, List<List<Vertex.Term>> basis, List<Scalar> couplings) {
    List<Integer> codes = vertex.legs().stream().map(flavours::code).sorted().toList();
    if (codes.equals(
        vertex.legs().stream().map(Leg::conjugate).map(flavours::code).sorted().toList())) {
      return false;
    }
    Vertex.Term first = basis.get(0).get(0);
    boolean twoGenerators =
        first.colour().tensors().stream().filter(t -> t.kind() == ColourStructure.Kind.T).count()
            > 1;
    boolean odd =
        codes.stream().filter(code -> Math.abs(code) == PSEUDOSCALAR_HIGGS).count() % 2 == 1;
    return couplings.stream()
        .map(coupling -> rounded.evaluate(coupling.times(first.coupling()).toExpr()))
        .anyMatch(
            value ->
                Math.abs(twoGenerators ? value.abs() : odd ? value.im() : value.re())
                    > NEGLIGIBLE * value.abs());
  }

  String text() {
    return text.toString();
  }

  void report() {
    request
        .reporter()
        .note(
            model.name()
                + ": "
                + written
                + " vertices"
                + (gaugeArtefacts == 0
                    ? ""
                    : "; Sherpa works in the unitary gauge and needs none of the "
                        + gaugeArtefacts
                        + " with ghosts or Goldstone bosons"));
    marked.forEach((caveat, processes) -> request.reporter().warn(null, caveat.warning(processes)));
  }
}
