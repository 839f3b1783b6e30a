package org.feynix.feynarts.internal.couplings;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.export.Decomposition;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** The kinematic vectors of FeynArts' own {@code Lorentz.gen}, to which vertices can be fitted. */
public final class LorentzBasis {
  /**
   * The components for each sequence of generic fields. A digit is a leg's Lorentz index and p1 its
   * momentum; a dot joins two of them, and L or R ends the chain of the two fermions.
   */
  private static final Map<String, String> VECTORS =
      Map.ofEntries(
          entry("S", ""),
          entry("SS", "p1.p2,"),
          entry("UU", "p1.p2,"),
          entry("SV", "p1.2,p2.2"),
          entry("VV", "1.2 p1.p2,1.2,p1.2 p2.1"),
          entry("FF", "p1/L,p2/R,L,R"),
          entry("SSS", ""),
          entry("SUU", ""),
          entry("SVV", "2.3"),
          entry("SSV", "p1.3+-p2.3"),
          entry("UUV", "p1.3,p2.3"),
          entry("FFS", "L,R"),
          entry("FFV", "3/L,3/R"),
          entry("VVV", "1.2 p2.3+-1.2 p1.3+2.3 p3.1+-2.3 p2.1+3.1 p1.2+-3.1 p3.2"),
          entry("SSSS", ""),
          entry("SSVV", "3.4"),
          entry("VVVV", "1.2 3.4,1.3 2.4,1.4 2.3"));

  private static final ColourStructure NO_COLOUR = new ColourStructure(List.of());

  private final Decomposition decomposition;

  public LorentzBasis(Model model) {
    this.decomposition = new Decomposition(model);
  }

  /** The first product of each component, which stands for it in a {@link #fitted} vertex. */
  static List<Kinematics> components(String fields) {
    return vector(fields, leg -> leg).stream()
        .map(
            sum ->
                new Kinematics(sum.get(0).lorentz(), Optional.empty())
                    .canonical(false)
                    .kinematics())
        .toList();
  }

  /** The vertex in terms of the {@link #components}, or empty if it has other structures. */
  public Optional<Vertex> fitted(Vertex vertex) {
    String fields = GenericCoupling.fields(vertex);
    if (!VECTORS.containsKey(fields)) return Optional.empty();
    List<Integer> order = GenericCoupling.order(vertex);
    List<List<Vertex.Term>> basis = vector(fields, leg -> order.get(leg - 1));
    Map<ColourStructure, List<Vertex.Term>> byColour = new LinkedHashMap<>();
    for (Vertex.Term term : vertex.terms()) {
      byColour
          .computeIfAbsent(term.colour(), key -> new ArrayList<>())
          .add(new Vertex.Term(NO_COLOUR, term.lorentz(), term.coupling()));
    }
    List<Vertex.Term> terms = new ArrayList<>();
    for (Map.Entry<ColourStructure, List<Vertex.Term>> part : byColour.entrySet()) {
      Optional<List<Scalar>> couplings =
          decomposition.couplings(new Vertex(vertex.legs(), part.getValue()), basis);
      if (couplings.isEmpty()) return Optional.empty();
      for (int i = 0; i < basis.size(); i++) {
        terms.add(
            new Vertex.Term(part.getKey(), basis.get(i).get(0).lorentz(), couplings.get().get(i)));
      }
    }
    return Optional.of(new Vertex(vertex.legs(), terms));
  }

  private static List<List<Vertex.Term>> vector(String fields, IntUnaryOperator leg) {
    return Stream.of(Objects.requireNonNull(VECTORS.get(fields)).split(",", -1))
        .map(sum -> Stream.of(sum.split("\\+", -1)).map(term -> term(term, leg)).toList())
        .toList();
  }

  private static Vertex.Term term(String text, IntUnaryOperator leg) {
    Function<String, LorentzIndex> slot =
        name ->
            new LorentzIndex(
                name.startsWith("p") ? LorentzIndex.Kind.MOMENTUM : LorentzIndex.Kind.POLARISATION,
                leg.applyAsInt(Integer.parseInt(name.replace("p", ""))));
    List<LorentzStructure.Metric> metrics = new ArrayList<>();
    List<FermionChain> chains = new ArrayList<>();
    for (String factor : text.replace("-", "").split(" ", -1)) {
      List<String> parts = List.of(factor.split("[./]", -1));
      if (factor.contains(".")) {
        metrics.add(
            new LorentzStructure.Metric(slot.apply(parts.get(0)), slot.apply(parts.get(1))));
      } else if (!factor.isEmpty()) {
        chains.add(
            new FermionChain(
                leg.applyAsInt(1),
                leg.applyAsInt(2),
                parts.subList(0, parts.size() - 1).stream().map(slot).toList(),
                factor.endsWith("L") ? FermionChain.Projector.LEFT : FermionChain.Projector.RIGHT));
      }
    }
    return new Vertex.Term(
        NO_COLOUR,
        new LorentzStructure(metrics, List.of(), chains),
        Scalar.of(text.startsWith("-") ? -1 : 1));
  }
}
