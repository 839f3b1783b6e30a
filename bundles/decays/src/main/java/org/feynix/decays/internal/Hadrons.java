package org.feynix.decays.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feynix.api.Reporter;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.vertex.Leg;

/** Warns of decays into quarks and gluons that have too little energy to be free. */
final class Hadrons {
  /** In GeV. With less, there are single hadrons and resonances in place of jets. */
  private static final double RELEASE = 2;

  /** In GeV. It parts the quarks that are known to hadronise from heavy coloured particles. */
  private static final double LIGHT = 10;

  /** The branching ratio from which such decays change the table. */
  private static final double SHARE = 0.01;

  /** In GeV, the mass of the lightest hadron. */
  private static final double PION = 0.135;

  private Hadrons() {}

  /** Whether a colourless particle would give quarks that cannot even make a pion, as a muon. */
  static boolean isClosed(Leg parent, List<Leg> products, TwoBody point) {
    double room = point.mass(parent);
    boolean coloured = false;
    for (Leg leg : products) {
      coloured |= leg.field().colour() > 1;
      if (leg.field().colour() == 1) room -= point.mass(leg);
    }
    return coloured && parent.field().colour() == 1 && room < PION;
  }

  static void warn(List<DecayTable> tables, TwoBody point, Reporter reporter) {
    List<String> names = new ArrayList<>();
    for (DecayTable table : tables) {
      double doubtful =
          table.channels().stream()
              .filter(channel -> isLow(point.mass(table.parent()), channel.products(), point))
              .mapToDouble(DecayTable.Channel::width)
              .sum();
      if (doubtful <= SHARE * table.width()) continue;
      double possible =
          table.channels().stream()
              .filter(channel -> !isClosed(table.parent(), channel.products(), point))
              .mapToDouble(DecayTable.Channel::width)
              .sum();
      if (possible < (1 - SHARE) * table.width()) {
        reporter.warn(
            null,
            String.format(
                Locale.ROOT,
                "%s has decays into quarks or gluons that cannot even make a pion; without them its"
                    + " width is %.4g GeV",
                table.parent(),
                possible));
      } else {
        names.add(table.parent().name());
      }
    }
    if (names.isEmpty()) return;
    reporter.warn(
        null,
        "hadrons matter for the widths of "
            + String.join(", ", names)
            + ": decays into quarks or gluons release less than 2 GeV, and are computed as if those"
            + " were free");
  }

  private static boolean isLow(double mass, List<Leg> products, TwoBody point) {
    return products.stream().anyMatch(leg -> leg.field().colour() > 1 && point.mass(leg) < LIGHT)
        && mass - products.stream().mapToDouble(point::mass).sum() < RELEASE;
  }
}
