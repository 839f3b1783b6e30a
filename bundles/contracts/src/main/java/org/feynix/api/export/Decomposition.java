package org.feynix.api.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Writes vertices in terms of the structures that a format knows. The tensors are compared by
 * value, so momentum conservation, reversed chains and the identities of the Dirac and colour
 * algebras are all taken into account. Legs must have definite flavours. Not for two threads.
 */
public final class Decomposition {
  private static final ColourStructure NO_COLOUR = new ColourStructure(List.of());
  private static final LorentzStructure NO_SPIN =
      new LorentzStructure(List.of(), List.of(), List.of());
  private static final int SPARE_SAMPLES = 6;

  private final Model model;
  private final TensorSamples samples = new TensorSamples();

  public Decomposition(Model model) {
    this.model = model;
  }

  /**
   * The couplings with which the structures add up to the vertex, or empty if none do. A structure
   * that is a combination of those before it gets zero.
   *
   * @param basis structures on the vertex's legs, each a sum of terms whose couplings are numbers
   */
  public Optional<List<Scalar>> couplings(Vertex vertex, List<List<Vertex.Term>> basis) {
    Map<Vertex.Term, List<Scalar>> couplings = new LinkedHashMap<>();
    for (Vertex.Term term : vertex.terms()) {
      couplings
          .computeIfAbsent(
              new Vertex.Term(term.colour(), term.lorentz(), Scalar.ONE), key -> new ArrayList<>())
          .add(term.coupling());
    }
    List<List<Vertex.Term>> all = new ArrayList<>(basis);
    couplings.keySet().forEach(structure -> all.add(List.of(structure)));
    List<List<Scalar>> weights = weights(vertex, all);
    List<Scalar> given = couplings.values().stream().map(Scalar::sum).toList();
    List<Scalar> result = new ArrayList<>();
    for (int element = 0; element < all.size(); element++) {
      List<Scalar> parts = new ArrayList<>();
      for (int term = 0; term < given.size(); term++) {
        parts.add(given.get(term).times(weights.get(basis.size() + term).get(element)));
      }
      Scalar sum = Scalar.sum(parts);
      boolean zero = sum.isZero() || model.vanishes(sum.toExpr());
      if (element < basis.size()) {
        result.add(zero ? Scalar.ZERO : sum);
      } else if (!zero) {
        return Optional.empty();
      }
    }
    return Optional.of(List.copyOf(result));
  }

  /**
   * For each colour structure, the terms without colour that it multiplies; or empty if the vertex
   * has a part outside of them. A structure that is a combination of those before it gets no terms.
   */
  public Optional<List<List<Vertex.Term>>> byColour(Vertex vertex, List<ColourStructure> basis) {
    List<ColourStructure> all = new ArrayList<>(basis);
    List<ColourStructure> own =
        vertex.terms().stream().map(Vertex.Term::colour).distinct().toList();
    all.addAll(own);
    List<List<Scalar>> weights =
        weights(
            vertex,
            all.stream()
                .map(colour -> List.of(new Vertex.Term(colour, NO_SPIN, Scalar.ONE)))
                .toList());
    List<List<Vertex.Term>> result = new ArrayList<>();
    for (int element = 0; element < all.size(); element++) {
      Map<LorentzStructure, Scalar> sums = new LinkedHashMap<>();
      for (Vertex.Term term : vertex.terms()) {
        Scalar weight = weights.get(basis.size() + own.indexOf(term.colour())).get(element);
        sums.merge(term.lorentz(), term.coupling().times(weight), Scalar::plus);
      }
      sums.values().removeIf(sum -> sum.isZero() || model.vanishes(sum.toExpr()));
      List<Vertex.Term> terms =
          sums.entrySet().stream()
              .map(sum -> new Vertex.Term(NO_COLOUR, sum.getKey(), sum.getValue()))
              .toList();
      if (element < basis.size()) {
        result.add(terms);
      } else if (couplings(new Vertex(vertex.legs(), terms), List.of()).isEmpty()) {
        return Optional.empty();
      }
    }
    return Optional.of(List.copyOf(result));
  }

  private List<List<Scalar>> weights(Vertex vertex, List<List<Vertex.Term>> structures) {
    Span span = new Span(structures.size());
    return structures.stream()
        .map(terms -> span.add(samples.of(vertex.legs(), terms, structures.size() + SPARE_SAMPLES)))
        .toList();
  }
}
