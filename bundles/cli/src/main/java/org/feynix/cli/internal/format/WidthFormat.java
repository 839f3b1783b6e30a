package org.feynix.cli.internal.format;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/** The tables of the particles that decay, as text and JSON. */
public final class WidthFormat {
  private WidthFormat() {}

  private static List<DecayTable> unstable(List<DecayTable> tables) {
    return tables.stream().filter(table -> !table.channels().isEmpty()).toList();
  }

  public static String text(List<DecayTable> tables, WidthOptions options) {
    if (unstable(tables).isEmpty()) {
      return options.threeBody()
          ? "No two- or three-body decay is open."
          : "No two-body decay is open.";
    }
    return unstable(tables).stream().map(WidthFormat::text).collect(Collectors.joining("\n\n"));
  }

  private static String text(DecayTable table) {
    double total = table.width();
    StringBuilder text =
        new StringBuilder(
            format(
                "%s: mass %.6g GeV, width %.6g GeV, lifetime %.4g s, c tau %.4g m\n"
                    + "  %-20s %13s %13s",
                table.parent(),
                table.mass(),
                total,
                table.lifetime(),
                table.decayLength(),
                "channel",
                "width/GeV",
                "branching"));
    if (table.channels().stream().anyMatch(WidthFormat::isIntegrated)) {
      text.append(format(" %10s", "error/GeV"));
    }
    for (DecayTable.Channel channel : table.widestFirst()) {
      text.append(
          format(
              "\n  %-20s %13.5e %13.6g",
              channel.label(), channel.width(), channel.width() / total));
      if (isIntegrated(channel)) text.append(format(" %10.0e", channel.error()));
    }
    return text.toString();
  }

  private static boolean isIntegrated(DecayTable.Channel channel) {
    return channel.products().size() > 2;
  }

  public static String json(Model model, List<DecayTable> tables) {
    return Json.document(
        model, "particles", unstable(tables).stream().map(WidthFormat::json).toList());
  }

  private static Map<String, Object> json(DecayTable table) {
    double total = table.width();
    return Json.object(
        "name", table.parent().name(),
        "pdg", table.parent().particle().pdg(),
        "mass", table.mass(),
        "width", total,
        "lifetime", table.lifetime(),
        "ctau", table.decayLength(),
        "channels", table.widestFirst().stream().map(channel -> json(channel, total)).toList());
  }

  private static Map<String, Object> json(DecayTable.Channel channel, double total) {
    Map<String, Object> json =
        Json.object(
            "products", channel.products().stream().map(Leg::name).toList(),
            "width", channel.width(),
            "branchingRatio", channel.width() / total);
    if (isIntegrated(channel)) json.put("error", channel.error());
    return json;
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
