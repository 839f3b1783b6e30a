package org.feynix.loops.internal.vertices;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** A growing sum of the terms of one vertex. */
public final class Terms {
  private record Shape(ColourStructure colour, LorentzStructure lorentz) {}

  private final Map<Shape, List<Scalar>> parts = new LinkedHashMap<>();

  public void add(ColourStructure colour, LorentzStructure lorentz, Scalar coupling) {
    if (coupling.isZero()) return;
    parts.computeIfAbsent(new Shape(colour, lorentz), key -> new ArrayList<>()).add(coupling);
  }

  public void add(List<Vertex.Term> terms, Scalar factor) {
    if (factor.isZero()) return;
    for (Vertex.Term term : terms) {
      add(term.colour(), term.lorentz(), term.coupling().times(factor));
    }
  }

  /** One term for each structure whose coupling does not cancel. */
  public List<Vertex.Term> toList() {
    List<Vertex.Term> terms = new ArrayList<>();
    parts.forEach(
        (shape, couplings) -> {
          Scalar sum = Scalar.sum(couplings);
          if (!sum.isZero()) terms.add(new Vertex.Term(shape.colour(), shape.lorentz(), sum));
        });
    return terms;
  }
}
