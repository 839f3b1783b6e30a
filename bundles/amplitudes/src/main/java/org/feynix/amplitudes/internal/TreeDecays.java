package org.feynix.amplitudes.internal;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.amplitude.ThreeBodyAmplitude;
import org.feynix.api.amplitude.ThreeBodyService;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.osgi.service.component.annotations.Component;

/** The service of three-body amplitudes. */
@Component
public final class TreeDecays implements ThreeBodyService {
  @Override
  public Rules compile(Model model, List<Vertex> vertices) {
    Theory.Tensors tensors = new Theory.Tensors();
    return values ->
        new AtPoint(
            new Theory(values, vertices, TreeAmplitudes.formulas(model), Set.of(), tensors));
  }

  private static final class AtPoint implements Point {
    private final Theory theory;
    private final Map<Leg, List<List<Leg>>> others;

    AtPoint(Theory theory) {
      this.theory = theory;
      others = theory.otherLegs();
    }

    private double mass(Leg leg) {
      return Math.abs(theory.mass(leg));
    }

    @Override
    public List<List<Leg>> products(Leg parent) {
      Set<List<Leg>> found = new LinkedHashSet<>();
      double mass = mass(parent);
      for (List<Leg> rest : others.getOrDefault(parent, List.of())) {
        if (rest.size() == 3) {
          add(mass, rest.get(0), rest.get(1), rest.get(2), found);
          continue;
        }
        for (int i = 0; i < 2; i++) {
          if (mass(rest.get(i)) >= mass) continue;
          for (List<Leg> pair : others.getOrDefault(rest.get(1 - i).conjugate(), List.of())) {
            if (pair.size() == 2) add(mass, rest.get(i), pair.get(0), pair.get(1), found);
          }
        }
      }
      return List.copyOf(found);
    }

    private void add(double mass, Leg a, Leg b, Leg c, Set<List<Leg>> found) {
      if (mass(a) + mass(b) + mass(c) >= mass) return;
      found.add(
          Stream.of(a, b, c)
              .map(Leg::conjugate)
              .sorted(
                  Comparator.<Leg, Boolean>comparing(leg -> leg.field().kind().hasSpinorIndex())
                      .thenComparing(leg -> leg.particle().mass().equals(Rational.ZERO))
                      .thenComparing(leg -> -Math.abs(leg.particle().pdg()))
                      .thenComparing(leg -> leg.particle().symbol())
                      .thenComparing(Leg::anti))
              .toList());
    }

    @Override
    public ThreeBodyAmplitude of(Leg parent, List<Leg> products) {
      return new TreeDecay(theory, parent, products);
    }
  }
}
