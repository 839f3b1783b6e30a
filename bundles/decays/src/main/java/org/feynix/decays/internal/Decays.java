package org.feynix.decays.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.osgi.service.component.annotations.Component;

/** The decay service. */
@Component
public final class Decays implements DecayService {
  @Override
  public List<Decay> decays(Model model, List<Vertex> vertices) {
    Widths widths = new Widths(model);
    List<FieldClass> classes = List.copyOf(model.classes().values());
    return vertices.stream()
        .flatMap(vertex -> widths.of(vertex).stream())
        .sorted(
            Comparator.<Decay>comparingInt(decay -> classes.indexOf(decay.parent().field()))
                .thenComparingInt(decay -> decay.parent().member()))
        .toList();
  }

  @Override
  public String formatCard(Model model, List<Decay> decays) {
    StringBuilder card = new StringBuilder("# Two-body widths at tree level, computed by Feynix\n");
    decays.stream()
        .collect(Collectors.groupingBy(Decay::parent, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (parent, channels) -> {
              double total = channels.stream().mapToDouble(decay -> decay.valueIn(model)).sum();
              card.append(
                  String.format(
                      Locale.ROOT,
                      "DECAY %9d %16.9e # %s\n",
                      parent.particle().pdg(),
                      total,
                      parent));
              for (Decay decay : channels) {
                double width = decay.valueIn(model);
                if (width > 0) {
                  card.append(
                      String.format(
                          Locale.ROOT,
                          "  %16.9e 2 %9d %9d # %s %s\n",
                          width / total,
                          code(decay.first()),
                          code(decay.second()),
                          decay.first(),
                          decay.second()));
                }
              }
            });
    return card.toString();
  }

  private static int code(Leg leg) {
    return leg.anti() ? -leg.particle().pdg() : leg.particle().pdg();
  }
}
