package org.feynix.decays.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;
import org.jspecify.annotations.Nullable;

/** The masses and the two-body widths at one point, each computed when first needed. */
final class TwoBody {
  private final Model model;
  private final @Nullable TwoBody tree;
  private final Function<Expr, Complex> values;
  private final Map<Leg, List<Decay>> formulas = new LinkedHashMap<>();
  private final Map<Leg, Double> masses = new ConcurrentHashMap<>();
  private final Map<Leg, DecayTable> tables = new ConcurrentHashMap<>();

  TwoBody(Model model, List<Decay> decays, Function<Expr, Complex> values) {
    this(model, decays, values, null);
  }

  /** {@code tree} is the same point without loops, if the decays have any. */
  TwoBody(Model model, List<Decay> decays, Function<Expr, Complex> values, @Nullable TwoBody tree) {
    this.tree = tree;
    this.model = model;
    this.values = values;
    for (Decay decay : decays) {
      formulas.computeIfAbsent(decay.parent(), any -> new ArrayList<>()).add(decay);
    }
  }

  /** The particles that have a channel, open or not. */
  List<Leg> parents() {
    return List.copyOf(formulas.keySet());
  }

  Complex value(Expr formula) {
    return values.apply(formula);
  }

  /** Without its sign. */
  double mass(Leg leg) {
    return masses.computeIfAbsent(
        leg,
        key -> {
          Complex mass = value(key.particle().mass());
          if (mass.isFinite() && Math.abs(mass.im()) <= 1e-12 * mass.abs()) return mass.abs();
          throw new FeynixException("the mass of " + key + " is not a real number at these inputs");
        });
  }

  /** The open channels of a particle, which is no antiparticle. */
  DecayTable table(Leg parent) {
    return tables.computeIfAbsent(
        parent,
        key ->
            new DecayTable(
                parent,
                value(parent.particle().mass()).re(),
                formulas.getOrDefault(parent, List.of()).stream()
                    .map(
                        decay ->
                            new DecayTable.Channel(
                                List.of(decay.first(), decay.second()),
                                decay.valueAt(model, values)))
                    .filter(channel -> channel.width() > 0)
                    .toList()));
  }

  double total(Leg leg) {
    return table(leg.anti() ? leg.conjugate() : leg).width();
  }

  /** At tree level, as the amplitudes of three-body decays have it. */
  double partial(Leg parent, Leg first, Leg second) {
    if (tree != null) return tree.partial(parent, first, second);
    if (parent.anti()) return partial(parent.conjugate(), first.conjugate(), second.conjugate());
    double sum = 0;
    for (DecayTable.Channel channel : table(parent).channels()) {
      List<Leg> pair = channel.products();
      if (pair.equals(List.of(first, second)) || pair.equals(List.of(second, first))) {
        sum += channel.width();
      }
    }
    return sum;
  }
}
