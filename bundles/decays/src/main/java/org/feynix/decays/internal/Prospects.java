package org.feynix.decays.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * Guesses three-body widths from the sizes of couplings, masses and phase space, without any
 * amplitude. It is good to a factor of a few, which tells whether they are worth computing.
 */
final class Prospects {
  /** The part of the guess that spins and cancellations typically leave. */
  private static final double SPINS = 0.25;

  private final Model model;
  private final TwoBody point;
  private final Map<Leg, List<Branch>> branches = new HashMap<>();

  /** A vertex as a decay of one of its legs. */
  private record Branch(Strength strength, List<Leg> products, double threshold) {}

  /** The size of a vertex at the scale of a mass, as a number without dimension. */
  private final class Strength {
    private final Vertex vertex;
    private final Map<Integer, Double> byDimension = new HashMap<>();

    Strength(Vertex vertex) {
      this.vertex = vertex;
    }

    double at(double mass) {
      if (byDimension.isEmpty()) vertex.terms().forEach(this::add);
      double size = 0;
      for (Map.Entry<Integer, Double> entry : byDimension.entrySet()) {
        size = Math.max(size, entry.getValue() * Math.pow(mass, entry.getKey() - 4));
      }
      return size;
    }

    private void add(Vertex.Term term) {
      Expr coupling = term.coupling().toExpr();
      int dimension =
          vertex.legs().size() + term.lorentz().chains().size() + term.lorentz().momenta();
      boolean known = model.variables().keySet().containsAll(Formulas.leaves(coupling));
      byDimension.merge(dimension, known ? point.value(coupling).abs() : 0, Math::max);
    }
  }

  Prospects(Model model, List<Vertex> vertices, TwoBody point) {
    this.model = model;
    this.point = point;
    for (Vertex vertex : vertices) {
      if (!vertex.legs().stream()
              .allMatch(leg -> Widths.isObservable(leg) && leg.field().physical())
          || vertex.legs().size() > 4) {
        continue;
      }
      Strength strength = new Strength(vertex);
      List<Leg> legs = vertex.legs();
      for (int i = 0; i < legs.size(); i++) {
        if (legs.indexOf(legs.get(i)) < i) continue;
        List<Leg> products = new ArrayList<>();
        double threshold = 0;
        for (int j = 0; j < legs.size(); j++) {
          if (j == i) continue;
          products.add(legs.get(j).conjugate());
          threshold += point.mass(legs.get(j));
        }
        branches
            .computeIfAbsent(legs.get(i), any -> new ArrayList<>())
            .add(new Branch(strength, products, threshold));
      }
    }
  }

  /** The guess in GeV for all channels that are no cascades or radiation. */
  double width(Leg parent) {
    double mass = point.mass(parent);
    double sum = 0;
    for (Branch branch : branches.getOrDefault(parent, List.of())) {
      List<Leg> products = branch.products();
      if (products.size() == 2) {
        sum += exchanges(mass, branch, products.get(0), products.get(1));
        sum += exchanges(mass, branch, products.get(1), products.get(0));
      } else if (branch.threshold() < mass
          && products.stream().noneMatch(leg -> isRadiated(leg) && point.total(parent) > 0)) {
        sum += Math.pow(branch.strength().at(mass), 2) * phaseSpace(branch.threshold() / mass);
      }
    }
    return SPINS * sum * mass / (512 * Math.pow(Math.PI, 3));
  }

  private boolean isRadiated(Leg leg) {
    return point.mass(leg) == 0 && !leg.field().kind().anticommutes();
  }

  private double exchanges(double mass, Branch first, Leg spectator, Leg inner) {
    double room = mass - point.mass(spectator);
    double pole = point.mass(inner);
    if (room <= 0 || (isRadiated(spectator) && pole == mass)) return 0;
    // Above the threshold, only the line shape of a broad particle adds to the two-body decay.
    double width = pole < room + room ? point.total(inner) : 0;
    if (pole <= room - 3 * width) return 0;
    double sum = 0;
    for (Branch second : branches.getOrDefault(inner, List.of())) {
      if (second.products().size() > 2 || second.threshold() >= room) continue;
      double typical = (second.threshold() + room) / 2;
      double gap = Math.abs(pole - typical) * (pole + typical) + pole * width;
      sum +=
          Math.pow(second.strength().at(mass) * mass * mass / gap, 2)
              * phaseSpace((mass - room + second.threshold()) / mass);
    }
    return sum == 0 ? 0 : sum * Math.pow(first.strength().at(mass), 2);
  }

  /** Relative to that of massless products, by the share of the mass that the products take. */
  private static double phaseSpace(double share) {
    return Math.pow(1 - share * share, 3);
  }
}
