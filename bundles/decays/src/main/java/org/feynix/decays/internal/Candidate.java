package org.feynix.decays.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.ThreeBodyAmplitude;
import org.feynix.api.amplitude.ThreeBodyAmplitude.Exchange;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.vertex.Leg;

/**
 * A final state of three particles, and what it adds to the two-body decays: its whole width less
 * the cascades Γ(parent → a R) × BR(R → b c) that end in it.
 *
 * <p>A propagator's width is that of R plus that of a, since the convolution of their two lines is
 * one line of that width. So H → W W* and H → W* W together turn into H → W W, and not twice that.
 */
final class Candidate {
  /** A propagator has its full width up to so many widths from the Dalitz plot... */
  private static final double FULL = 3;

  /** ...and none from here on, where a width would only spoil gauge invariance. */
  private static final double NONE = 8;

  /** An excess over the cascades up to this fraction is a correction to them, of order Γ/M... */
  private static final double CORRECTION = 0.03;

  /** ...and from this fraction on it counts in full. */
  private static final double CHANNEL = 0.1;

  /** By how much the estimate may fall short, as through a logarithm of masses. */
  private static final double MARGIN = 5;

  /** A pole this near the threshold, in units of the energy released, defeats the estimate. */
  private static final double THRESHOLD = 0.05;

  /** In units of a two-body width, more than the emission of a gluon from its legs can give... */
  private static final double EMISSION = 3;

  /** ...and more than the splitting of one of its products can. */
  private static final double SPLITTING = 0.3;

  private final TwoBody point;
  private final Leg parent;
  private final List<Leg> products;
  private final ThreeBodyAmplitude amplitude;
  private final Map<Exchange, Double> widths = new LinkedHashMap<>();
  private final Map<Exchange, Double> cascades = new LinkedHashMap<>();
  private final double cascade;
  private final double estimate;
  private boolean atThreshold;

  Candidate(TwoBody point, Leg parent, List<Leg> products, ThreeBodyAmplitude amplitude) {
    this.point = point;
    this.parent = parent;
    this.products = products;
    this.amplitude = amplitude;
    double radiating = 0;
    for (Exchange exchange : amplitude.exchanges()) {
      radiating = Math.max(radiating, radiating(exchange));
      double split = splitting(exchange);
      if (split == 0 || amplitude.estimate(Map.of(exchange, 0.0)) > SPLITTING * split) {
        add(exchange);
      }
    }
    cascade = cascades.values().stream().mapToDouble(Double::doubleValue).sum();
    double size = amplitude.estimate(widths);
    estimate = size < EMISSION * radiating ? 0 : size;
  }

  /** The spectator, then the other two products. */
  private Leg product(Exchange exchange, int place) {
    return products.get((exchange.spectator() + place) % 3);
  }

  /** The width of the two-body decay, if any, from whose leg a massless boson leaves. */
  private double radiating(Exchange exchange) {
    Leg a = product(exchange, 0);
    Leg b = product(exchange, 1);
    Leg c = product(exchange, 2);
    Leg inner = exchange.particle();
    if (isMasslessBoson(a) && point.mass(inner) == point.mass(parent)) {
      return point.partial(parent, b, c);
    }
    boolean emits =
        (isMasslessBoson(b) && point.mass(c) == point.mass(inner))
            || (isMasslessBoson(c) && point.mass(b) == point.mass(inner));
    return emits ? point.partial(parent, a, inner) : 0;
  }

  /** The width of the two-body decay, if any, whose massless boson turns into a pair. */
  private double splitting(Exchange exchange) {
    // The diagrams for a pair of vector bosons cancel each other, and cannot be parted.
    boolean splits =
        isMasslessBoson(exchange.particle())
            && product(exchange, 1).field().kind().vectorIndices() == 0
            && product(exchange, 2).field().kind().vectorIndices() == 0;
    return splits ? point.partial(parent, product(exchange, 0), exchange.particle()) : 0;
  }

  private boolean isMasslessBoson(Leg leg) {
    return point.mass(leg) == 0 && !leg.field().kind().anticommutes();
  }

  private void add(Exchange exchange) {
    Leg a = product(exchange, 0);
    Leg b = product(exchange, 1);
    Leg c = product(exchange, 2);
    Leg inner = exchange.particle();
    double mass = point.mass(inner);
    if (mass == 0) {
      widths.put(exchange, 0.0);
      return;
    }
    double lowest = point.mass(b) + point.mass(c);
    double highest = point.mass(parent) - point.mass(a);
    // Doubles cannot resolve a narrower peak. Its area drops out with the cascade.
    double least = Math.max(1e-8 * mass, 1e-11 * highest * highest / mass);
    double outside = Math.max(mass - highest, lowest - mass);
    double width = point.total(inner) + point.total(a);
    if (outside < least) width = Math.max(width, least);
    if (width > 0) width *= 1 - step(outside / width, FULL, NONE);
    widths.put(exchange, width);
    atThreshold |=
        Math.abs(mass - highest) < Math.max(FULL * width, THRESHOLD * (highest - lowest));
    if (outside < 0 && products.indexOf(a) == exchange.spectator()) {
      double first = point.partial(parent, a, inner) * (a.equals(inner) ? 2 : 1);
      cascades.put(exchange, first * point.partial(inner, b, c) / width);
    }
  }

  /** Rises smoothly from 0 to 1. */
  private static double step(double x, double from, double to) {
    double t = Math.max(0, Math.min(1, (x - from) / (to - from)));
    return t * t * (3 - 2 * t);
  }

  /** What the channel is sure to add to the parent's width, roughly. */
  double contribution() {
    return cascade > 0 ? 0 : estimate / 2;
  }

  /** Whether the channel may be as wide as {@code least}. */
  boolean matters(double least) {
    if (Double.isNaN(estimate)) return true;
    return estimate > 0
        && (atThreshold || (MARGIN * estimate >= least && 2 * estimate >= CORRECTION * cascade));
  }

  /** The channel, unless it is nothing but cascades or is surely narrower than {@code least}. */
  Optional<DecayTable.Channel> integrate(double least) {
    Estimate whole =
        amplitude.width(
            widths,
            cascade + Math.max(least, CORRECTION * cascade),
            Math.max(1e-3 * least, 1e-3 * cascade));
    double excess = whole.value() - cascade;
    double width = cascade > 0 ? excess * step(excess / cascade, CORRECTION, CHANNEL) : excess;
    return width <= 0 || width < least
        ? Optional.empty()
        : Optional.of(new DecayTable.Channel(products, width, whole.error(), via()));
  }

  /** A self-conjugate parent has two conjugate diagrams, which count as the first of them. */
  private List<Leg> pair(Exchange exchange, Set<List<Leg>> known) {
    List<Leg> pair = List.of(product(exchange, 0), exchange.particle());
    List<Leg> conjugate = pair.stream().map(Leg::conjugate).toList();
    return parent.field().selfConjugate() && known.contains(conjugate) ? conjugate : pair;
  }

  private List<Leg> via() {
    double contact = amplitude.estimate(Map.of());
    Map<List<Leg>, Double> sizes = new LinkedHashMap<>();
    widths.forEach(
        (exchange, width) ->
            sizes.merge(
                pair(exchange, sizes.keySet()),
                (widths.size() == 1 ? estimate : amplitude.estimate(Map.of(exchange, width)))
                    + cascades.getOrDefault(exchange, 0.0),
                Double::sum));
    double all = contact + sizes.values().stream().mapToDouble(Double::doubleValue).sum();
    return sizes.entrySet().stream()
        .filter(entry -> entry.getValue() > 2 * all / 3)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(List.of());
  }
}
