package org.feynix.decays.internal;

import java.util.List;
import java.util.Locale;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.vertex.Leg;

/** Tables as the {@code DECAY} blocks of a Les Houches card. */
final class DecayBlocks {
  private DecayBlocks() {}

  static String format(List<DecayTable> tables, boolean threeBody, boolean loops) {
    StringBuilder card =
        new StringBuilder(threeBody ? "# Two- and three-body" : "# Two-body")
            .append(" widths at tree level")
            .append(loops ? " and loop-induced ones" : "")
            .append(", computed by Feynix\n");
    for (DecayTable table : tables) {
      Leg parent = table.parent();
      double total = table.width();
      card.append(format("DECAY %9d %16.9e # %s\n", parent.particle().pdg(), total, parent));
      for (DecayTable.Channel channel : table.channels()) {
        card.append(format("  %16.9e %d", channel.width() / total, channel.products().size()));
        for (Leg leg : channel.products()) {
          card.append(format(" %9d", leg.anti() ? -leg.particle().pdg() : leg.particle().pdg()));
        }
        card.append(" # ").append(channel.label()).append('\n');
      }
    }
    return card.toString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
