package org.feynix.rge.internal.susy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.feynix.algebra.term.Sum;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.reading.Content;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Tensor;

/**
 * The gauge couplings. Those of the abelian groups are a matrix, whose entry (a, b) couples the
 * boson of b to the charge of a, and which has entries off its diagonal only if the running
 * generates them.
 */
final class GaugeSector {
  private final Content content;
  private final Map<List<Content.Group>, Coupling> couplings = new LinkedHashMap<>();

  GaugeSector(Model model, Content content, Symbols symbols) {
    this.content = content;
    for (Content.Group group : content.groups()) {
      Expr declared = group.declared().coupling();
      boolean own =
          declared instanceof Symbol
              && content.groups().stream()
                      .filter(other -> other.declared().coupling().equals(declared))
                      .count()
                  == 1;
      couplings.put(
          List.of(group, group),
          new Coupling(
              own ? (Symbol) declared : symbols.fresh("g" + group.declared().name()),
              Coupling.Kind.GAUGE,
              1,
              1,
              declared,
              List.of(declared),
              List.of(model.value(declared)),
              Optional.empty()));
    }
  }

  private Scalar coupling(Content.Group charge, Content.Group boson) {
    Coupling coupling = couplings.get(List.of(charge, boson));
    return coupling == null ? Scalar.ZERO : Scalar.atom(coupling.symbol(), true);
  }

  private static Components at(Content.Group... groups) {
    return new Components(
        Map.of(Arrays.stream(groups).map(group -> group.gaugino().leg(0)).toList(), Scalar.ONE));
  }

  private Tensor sum(Function<Content.Group, Tensor> part) {
    return content.groups().stream().map(part).reduce(Tensor.ZERO, Tensor::plus);
  }

  /** The unit matrix on the gauginos. */
  Tensor identity() {
    return sum(group -> group.gaugino().identity(Scalar.ONE));
  }

  /** g² C(G). */
  Tensor adjoint() {
    return sum(
        group ->
            group.gaugino().identity(coupling(group, group).pow(2).times(group.adjointCasimir())));
  }

  /** g² C(i) of the groups that are not abelian, perhaps divided by their dimensions. */
  Tensor casimirs(boolean perBoson) {
    return sum(
        group ->
            group
                .gaugino()
                .identity(coupling(group, group).pow(2))
                .times(1, perBoson ? group.bosons() : 1)
                .contract("kl,ij,klij", group.casimir()));
  }

  /** g Q(i) for each abelian boson. */
  Tensor charges() {
    return sum(
        boson -> {
          Tensor.Builder fields = new Tensor.Builder();
          for (Content.Group group : content.groups()) {
            group
                .charges()
                .forEach(
                    (number, charge) ->
                        fields.add(
                            content.multiplet(number).identity(charge), coupling(group, boson)));
          }
          return Tensor.of(at(boson), Sum.ONE).contract("k,ij,kij", fields.build());
        });
  }

  /** The beta function of each entry, given B in dg/dt = g B. */
  private Sum beta(List<Content.Group> entry, Tensor slope) {
    Sum.Builder beta = Flavours.sum();
    for (Content.Group inner : content.groups()) {
      Sum part = slope.pieces().get(at(inner, entry.get(1)));
      if (part != null) Flavours.add(beta, part, coupling(entry.get(0), inner));
    }
    return beta.build();
  }

  /** Adds the entries that the running generates, and tells whether there are any. */
  boolean extend(Tensor slope, Symbols symbols) {
    int before = couplings.size();
    for (Content.Group charge : content.groups()) {
      for (Content.Group boson : content.groups()) {
        List<Content.Group> entry = List.of(charge, boson);
        if (couplings.containsKey(entry) || beta(entry, slope).size() == 0) continue;
        Symbol name = symbols.fresh("g" + charge.declared().name() + boson.declared().name());
        couplings.put(
            entry,
            new Coupling(
                name,
                Coupling.Kind.KINETIC_MIXING,
                1,
                1,
                name,
                List.of(name),
                List.of(Complex.ZERO),
                Optional.of(
                    "the kinetic mixing %s that couples %s to the charge %s"
                        .formatted(
                            name,
                            boson.declared().boson(),
                            charge.declared().charge().orElseThrow()))));
      }
    }
    return couplings.size() > before;
  }

  List<BetaFunction> functions(List<BetaTensors.Order> orders, Function<Sum, Expr> writer) {
    List<BetaFunction> functions = new ArrayList<>();
    couplings.forEach(
        (entry, coupling) ->
            functions.add(
                new BetaFunction(
                    coupling,
                    orders.stream()
                        .map(order -> beta(entry, order.gauge()))
                        .map(writer)
                        .toList())));
    return functions;
  }
}
