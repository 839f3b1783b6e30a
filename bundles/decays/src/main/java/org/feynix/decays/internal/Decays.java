package org.feynix.decays.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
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
        .flatMap(vertex -> widths.of(vertex, parent -> !parent.anti()).stream())
        .sorted(
            Comparator.<Decay>comparingInt(decay -> classes.indexOf(decay.parent().field()))
                .thenComparingInt(decay -> decay.parent().member()))
        .toList();
  }

  @Override
  public List<Decay> decays(Model model, List<Vertex> vertices, Reporter reporter) {
    Set<List<String>> present = new HashSet<>();
    vertices.forEach(vertex -> present.add(names(vertex.legs().stream())));
    Widths widths = new Widths(model);
    List<String> unphysical = new ArrayList<>();
    List<String> unpaired = new ArrayList<>();
    for (Vertex vertex : vertices) {
      List<Leg> legs = vertex.legs();
      if (!Widths.isCubic(vertex)) continue;
      Optional<Leg> undefined = legs.stream().filter(leg -> !leg.field().physical()).findFirst();
      if (undefined.isPresent()) {
        unphysical.add(
            "the widths leave out the vertex "
                + String.join(" ", names(legs.stream()))
                + ", as "
                + undefined.get().field().name()
                + " is unphysical and no definition replaces it");
      } else if (!present.contains(names(legs.stream().map(Leg::conjugate)))) {
        widths.of(vertex, Leg::anti).stream()
            .filter(decay -> decay.isOpenIn(model))
            .forEach(
                decay ->
                    unpaired.add(
                        "the width of "
                            + decay.parent().conjugate()
                            + " lacks the channel "
                            + decay.first().conjugate()
                            + " "
                            + decay.second().conjugate()
                            + ", as only its antiparticle has that vertex; is a Hermitian"
                            + " conjugate missing?"));
      }
    }
    summary(unphysical).ifPresent(message -> reporter.departure(null, message));
    summary(unpaired).ifPresent(message -> reporter.warn(null, message));
    return decays(model, vertices);
  }

  private static List<String> names(Stream<Leg> legs) {
    return legs.map(Leg::symbol).sorted().toList();
  }

  private static Optional<String> summary(List<String> messages) {
    return messages.stream()
        .findFirst()
        .map(
            first ->
                first + (messages.size() > 1 ? " (the first of " + messages.size() + ")" : ""));
  }

  @Override
  public void review(Model model, List<Decay> decays, Reporter reporter) {
    List<String> faults = new ArrayList<>();
    for (Decay decay : decays) {
      try {
        decay.valueIn(model);
      } catch (FeynixException fault) {
        faults.add(String.valueOf(fault.getMessage()));
      }
    }
    summary(faults).ifPresent(message -> reporter.warn(null, message));
  }

  @Override
  public String formatCard(Model model, List<Decay> decays) {
    TwoBody point = new TwoBody(model, decays, model::value);
    return DecayBlocks.format(point.parents().stream().map(point::table).toList(), false, false);
  }
}
