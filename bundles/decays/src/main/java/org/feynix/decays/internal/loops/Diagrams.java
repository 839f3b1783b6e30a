package org.feynix.decays.internal.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.decays.internal.loops.Corner.Part;
import org.feynix.decays.internal.loops.Omissions.Reason;

/** Finds the one-loop diagrams of a channel, and records those that are not computed. */
final class Diagrams {
  private static final int PHOTON = 22;

  private final Model model;
  private final Corners corners;
  private final Omissions omissions;
  private final List<Vertex> contacts;
  private final Map<List<Object>, Scalar> traces = new HashMap<>();

  /** A loop that stands for its charge conjugate too. */
  record Loop(Leg i, Leg j, List<Triangle.Path> paths) {}

  Diagrams(Model model, List<Vertex> vertices, Corners corners, Omissions omissions) {
    this.model = model;
    this.corners = corners;
    this.omissions = omissions;
    // The renormalisable contact vertices follow from gauge invariance, and are in the formulas.
    contacts =
        vertices.stream()
            .filter(vertex -> vertex.legs().size() == 5 || isQuarticOperator(vertex))
            .filter(vertex -> vertex.legs().stream().allMatch(Corners::isPhysical))
            .toList();
  }

  private static boolean isQuarticOperator(Vertex vertex) {
    return vertex.legs().size() == 4
        && (vertex.legs().stream().anyMatch(leg -> leg.field().kind().twiceSpin() > 2)
            || vertex.terms().stream()
                .map(Vertex.Term::lorentz)
                .anyMatch(
                    lorentz ->
                        lorentz.momenta() > 0
                            || !lorentz.chains().isEmpty()
                            || !lorentz.epsilon().isEmpty()));
  }

  List<Loop> of(Channel channel) {
    List<Loop> loops = new ArrayList<>();
    Set<List<Leg>> taken = new HashSet<>();
    for (Leg i : corners.rows(channel.scalar())) {
      for (Leg j : corners.columns(channel.scalar(), i)) {
        if (i.equals(j) && lacksItsVertex(channel, i)) {
          omissions.add(channel, Reason.NO_VERTEX, List.of(i));
        }
        for (Leg k : corners.columns(channel.vector(), j)) {
          if (corners.columns(channel.gauge(), k).contains(i)
              && isKnown(channel, i, j, k)
              && !(i.field().kind() == FieldKind.SCALAR && j.field().kind() == FieldKind.VECTOR)
              && !taken.contains(List.of(j.conjugate(), i.conjugate()))) {
            taken.add(List.of(i, j));
            loops.add(new Loop(i, j, paths(channel, i, j)));
          }
        }
      }
    }
    contacts.forEach(vertex -> noteContact(channel, vertex));
    return loops;
  }

  /** The scalar takes j into i, the massless vector i into k, and the other vector k into j. */
  private boolean isKnown(Channel channel, Leg i, Leg j, Leg k) {
    List<Leg> particles = List.of(i, j, k);
    if (particles.stream().anyMatch(leg -> leg.field().kind().twiceSpin() > 2)) {
      omissions.add(channel, Reason.SPIN, particles);
      return false;
    }
    Corner gauge = corners.at(channel.gauge(), k, i);
    Corner vector = corners.at(channel.vector(), j, k);
    boolean gaugeChanges = !k.equals(i);
    boolean vectorChanges = !j.equals(k) && Corners.isMassless(channel.vector());
    if ((gaugeChanges && gauge.isRounding(model)) || (vectorChanges && vector.isRounding(model))) {
      return false;
    }
    if (hasIndices(channel)) {
      omissions.add(channel, Reason.CHARGED_LEG, particles);
      return false;
    }
    boolean charged = !gaugeChanges && corners.columns(channel.gauge(), j).contains(j);
    if (!charged || !gauge.minimal()) {
      omissions.add(channel, List.of(k.conjugate(), i, channel.gauge()), particles);
    } else if (vectorChanges || !vector.minimal()) {
      omissions.add(channel, List.of(j.conjugate(), k, channel.vector()), particles);
    } else if (!corners.at(channel.scalar(), i, j).minimal()) {
      omissions.add(channel, List.of(i.conjugate(), j, channel.scalar()), particles);
    } else if (particles.stream().anyMatch(this::isMasslessVector)) {
      omissions.add(channel, Reason.MASSLESS, particles);
    }
    return charged && !vectorChanges && particles.stream().noneMatch(this::isMasslessVector);
  }

  private boolean isMasslessVector(Leg leg) {
    return leg.field().kind() == FieldKind.VECTOR && corners.mass(leg) == 0;
  }

  /** As when a particle's kinetic term is not among the terms that were chosen. */
  private boolean lacksItsVertex(Channel channel, Leg leg) {
    if (!channel.vector().equals(channel.gauge()) || corners.rows(channel.gauge()).contains(leg)) {
      return false;
    }
    return channel.isColoured()
        ? leg.field().colour() > 1
        : channel.gauge().particle().pdg() == PHOTON && corners.isCharged(leg);
  }

  private static boolean hasIndices(Channel channel) {
    return channel.scalar().field().colour() > 1
        || (channel.isColoured() && !channel.vector().equals(channel.gauge()))
        || channel.legs().stream().anyMatch(leg -> !InternalIndices.of(leg.field()).isEmpty());
  }

  /** A vertex of four legs closes a loop with a cubic one, and one of five with itself. */
  private void noteContact(Channel channel, Vertex vertex) {
    for (int absent = 0; absent < (vertex.legs().size() == 4 ? 3 : 1); absent++) {
      List<Leg> outer = new ArrayList<>(channel.legs());
      Optional<Leg> third =
          vertex.legs().size() == 4 ? Optional.of(outer.remove(absent)) : Optional.empty();
      List<Leg> inner = new ArrayList<>(vertex.legs());
      outer.forEach(inner::remove);
      if (inner.size() != 2) continue;
      Leg other = inner.get(1).conjugate();
      if (third
          .map(leg -> corners.columns(leg, inner.get(0)).contains(other))
          .orElse(inner.get(0).equals(other))) {
        omissions.add(channel, vertex.legs(), inner);
      }
    }
  }

  private List<Triangle.Path> paths(Channel channel, Leg i, Leg j) {
    List<Triangle.Path> paths = new ArrayList<>();
    for (Part scalar : corners.at(channel.scalar(), i, j).parts()) {
      for (Part vector : corners.at(channel.vector(), j, i).parts()) {
        if (!scalar.column().equals(vector.row())) continue;
        for (Part gauge : corners.at(channel.gauge(), i, i).parts()) {
          if (vector.column().equals(gauge.row()) && gauge.column().equals(scalar.row())) {
            paths.add(
                new Triangle.Path(
                    scalar, vector, gauge.charge().times(trace(scalar, vector, gauge))));
          }
        }
      }
    }
    return paths;
  }

  /** For gluons the trace is a multiple of δ, so one colour of them is enough. */
  private Scalar trace(Part scalar, Part vector, Part gauge) {
    return traces.computeIfAbsent(
        List.of(scalar.colour(), vector.colour(), gauge.colour(), vector.dimensions()),
        key -> {
          Map<List<Integer>, Scalar> first = scalar.colour().components(scalar.dimensions());
          Map<List<Integer>, Scalar> third = gauge.colour().components(gauge.dimensions());
          List<Scalar> terms = new ArrayList<>();
          vector
              .colour()
              .components(vector.dimensions())
              .forEach(
                  (at, value) -> {
                    if (at.get(2) != 0) return;
                    for (int x = 0; x < scalar.dimensions().get(0); x++) {
                      terms.add(
                          value
                              .times(first.getOrDefault(List.of(x, at.get(0), 0), Scalar.ZERO))
                              .times(third.getOrDefault(List.of(at.get(1), x, 0), Scalar.ZERO)));
                    }
                  });
          return Scalar.sum(terms);
        });
  }

  /** The g of the gluon's field strength, if the model has the vertex of three gluons. */
  Optional<Scalar> strongCoupling(Leg gluon) {
    if (!corners.columns(gluon, gluon).contains(gluon)) return Optional.empty();
    // As a matrix between gluons, g T is −i g f, and f¹²³ is 1.
    Scalar g = Scalar.ZERO;
    for (Part part : corners.at(gluon, gluon, gluon).parts()) {
      Scalar f =
          part.colour().components(part.dimensions()).getOrDefault(List.of(0, 1, 2), Scalar.ZERO);
      g = g.plus(part.charge().times(f).times(Scalar.I));
    }
    return Optional.of(g);
  }
}
