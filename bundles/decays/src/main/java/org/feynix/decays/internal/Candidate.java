package org.feynix.decays.internal;

import java.util.EnumMap;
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

  /** ...but for narrow peaks only up to so many widths over their distance from the edge... */
  private static final double TAILS = 3;

  /** ...or this fraction, which the integral can still resolve. */
  private static final double RESOLVED = 0.003;

  /** From this multiple of that fraction on, the excess counts in full. */
  private static final double CHANNEL = 10.0 / 3;

  /** The least mass of a pair, in units of the parent's, that cuts off its collinear pole. */
  private static final double COLLINEAR = 2e-6;

  /** By how much the estimate may fall short, as through a logarithm of masses. */
  private static final double MARGIN = 5;

  /** A pole this near the threshold, in units of the energy released, defeats the estimate. */
  private static final double THRESHOLD = 0.05;

  /** In units of a two-body width, more than the emission of a gluon from its legs can give... */
  private static final double EMISSION = 3;

  /** ...and more than the splitting of one of its products can. */
  private static final double SPLITTING = 0.3;

  /** What is left out as a correction to a two-body decay. */
  enum Correction {
    EMISSION("the emission of a massless boson"),
    SPLITTING("the splitting of a massless boson into quarks or nearly massless pairs"),
    EXCESS("an excess of a few percent or less over cascades");

    final String text;

    Correction(String text) {
      this.text = text;
    }
  }

  private final Map<Correction, Double> omitted = new EnumMap<>(Correction.class);
  private final TwoBody point;
  private final Leg parent;
  private final List<Leg> products;
  private final ThreeBodyAmplitude amplitude;
  private final Map<Exchange, Double> widths = new LinkedHashMap<>();
  private final Map<Exchange, Double> cascades = new LinkedHashMap<>();
  private final double cascade;
  private final double estimate;
  private boolean atThreshold;
  private double correction = RESOLVED;

  Candidate(TwoBody point, Leg parent, List<Leg> products, ThreeBodyAmplitude amplitude) {
    this.point = point;
    this.parent = parent;
    this.products = products;
    this.amplitude = amplitude;
    double radiating = 0;
    for (Exchange exchange : amplitude.exchanges()) {
      radiating = Math.max(radiating, radiating(exchange));
      double split = splitting(exchange);
      double alone = split == 0 ? 0 : amplitude.estimate(Map.of(exchange, 0.0));
      if (split == 0 || alone > SPLITTING * split) {
        add(exchange);
      } else {
        omitted.merge(Correction.SPLITTING, alone, Double::sum);
      }
    }
    cascade = cascades.values().stream().mapToDouble(Double::doubleValue).sum();
    double size = amplitude.estimate(widths);
    estimate = size < EMISSION * radiating ? 0 : size;
    omitted.put(Correction.EMISSION, size - estimate);
    omitted.put(Correction.EXCESS, Math.min(estimate, correction * cascade));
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

  /** As in π⁰ → γ e⁺ e⁻: the masses make the width finite, and the pair is seen as such. */
  private boolean isDalitzPair(Leg b, Leg c) {
    return b.field().colour() == 1
        && c.field().colour() == 1
        && point.mass(b) + point.mass(c) > COLLINEAR * point.mass(parent);
  }

  /** The width of the two-body decay, if any, whose massless boson turns into a jet. */
  private double splitting(Exchange exchange) {
    // The diagrams for a pair of vector bosons cancel each other, and cannot be parted.
    boolean splits =
        isMasslessBoson(exchange.particle())
            && !isDalitzPair(product(exchange, 1), product(exchange, 2))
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
      correction = Math.max(correction, Math.min(CORRECTION, TAILS * width / -outside));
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
        && (atThreshold || (MARGIN * estimate >= least && 2 * estimate >= correction * cascade));
  }

  /** Whether what is left out for this reason may be as wide as {@code least}. */
  boolean omits(Correction reason, double least) {
    return omitted.getOrDefault(reason, 0.0) > least;
  }

  /** The channel, unless it is nothing but cascades or is surely narrower than {@code least}. */
  Optional<DecayTable.Channel> integrate(double least) {
    Estimate whole =
        amplitude.width(
            widths,
            cascade + Math.max(least, correction * cascade),
            Math.max(1e-3 * least, correction * cascade / 30));
    double excess = whole.value() - cascade;
    double width = cascade > 0 ? excess * step(excess / cascade / correction, 1, CHANNEL) : excess;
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

  /** Whether the particle could ever be on shell, unlike an electron that turns into W ν. */
  private boolean canDecay(Leg inner, Leg spectator) {
    return point.mass(inner) + point.mass(spectator)
        > products.stream().mapToDouble(point::mass).sum();
  }

  /** The two-body decay that the channel continues below its threshold, if any. */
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
        .filter(pair -> canDecay(pair.get(1), pair.get(0)))
        .findFirst()
        .orElse(List.of());
  }
}
