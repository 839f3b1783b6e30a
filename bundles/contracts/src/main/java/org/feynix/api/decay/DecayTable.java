package org.feynix.api.decay;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.feynix.api.vertex.Leg;

/** The open channels of a particle at one point. Masses and widths are in GeV. */
public record DecayTable(Leg parent, double mass, List<Channel> channels) {
  /** ħ in GeV s. */
  private static final double HBAR = 6.582119569e-25;

  /** c in m/s. */
  private static final double LIGHT = 299_792_458;

  /**
   * A partial width.
   *
   * @param error that of the integration; zero for a formula
   * @param via the product and the virtual particle of the diagram that gives most of a three-body
   *     width, if there is such a diagram
   */
  public record Channel(List<Leg> products, double width, double error, List<Leg> via) {
    public Channel {
      products = List.copyOf(products);
      via = List.copyOf(via);
    }

    public Channel(List<Leg> products, double width) {
      this(products, width, 0, List.of());
    }

    /** The names of the products, with spaces between them. */
    public String label() {
      return products.stream().map(Leg::name).collect(Collectors.joining(" "));
    }
  }

  public DecayTable {
    channels = List.copyOf(channels);
  }

  public double width() {
    return channels.stream().mapToDouble(Channel::width).sum();
  }

  /** In seconds; infinite without a channel. */
  public double lifetime() {
    return HBAR / width();
  }

  /** cτ in metres. */
  public double decayLength() {
    return LIGHT * lifetime();
  }

  public List<Channel> widestFirst() {
    return channels.stream().sorted(Comparator.comparingDouble(Channel::width).reversed()).toList();
  }
}
