package org.feynix.validation.internal.ufo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.vertex.Leg;

/** The counterterms of a UFO, as MadGraph reads them. */
public final class UfoCounterterms {
  private static final List<String> UV = List.of("UV", "UVloop", "UVmass", "UVtree");
  private static final int HIGHEST_POLE = 2;

  /**
   * One term of a counterterm, from one loop.
   *
   * @param pole the power of 1/ε
   */
  public record Share(Counterterm.Kind kind, int pole, List<Leg> loop, Ufo.Interaction vertex) {}

  private final Ufo model;
  private final Scope scope;
  private final Map<String, Declaration> parameters = new HashMap<>();
  private final Map<List<Object>, Optional<Ufo.Coupling>> coefficients = new HashMap<>();

  UfoCounterterms(Ufo model, Scope scope) {
    this.model = model;
    this.scope = scope;
  }

  List<Share> read() {
    Map<String, Declaration> vertices =
        model.optional(
            "CT_vertices",
            "CTVertex",
            "name particles color lorentz couplings type loop_particles");
    if (vertices.isEmpty()) return List.of();
    model
        .optional("CT_parameters", "CTParameter", "name type value texname")
        .values()
        .forEach(parameter -> parameters.put(parameter.text("name"), parameter));
    Map<String, Declaration> couplings = model.read("CT_couplings", "Coupling", "name value order");
    List<Share> shares = new ArrayList<>();
    for (Declaration vertex : vertices.values()) {
      List<Leg> legs = model.legs(vertex, vertex.get("particles"));
      for (Expr entry : vertex.entries("couplings")) {
        for (Expr name : entry.arg(1).items()) {
          for (int pole = 0; pole <= HIGHEST_POLE; pole++) {
            Optional<Ufo.Coupling> coupling = coefficient(vertex.resolve(name, couplings), pole);
            if (coupling.isEmpty()) continue;
            Ufo.Term term = model.term(vertex, legs, entry.arg(0), 3, coupling.get());
            for (List<Leg> loop : loops(vertex, entry.arg(0))) {
              shares.add(
                  new Share(kind(vertex), pole, loop, new Ufo.Interaction(legs, List.of(term))));
            }
          }
        }
      }
    }
    return shares;
  }

  private static Counterterm.Kind kind(Declaration vertex) {
    String type = vertex.text("type");
    if (type.equals("R2")) return Counterterm.Kind.R2;
    if (UV.contains(type)) return Counterterm.Kind.UV;
    throw vertex.fault("there is no type " + type);
  }

  /** A coupling counts once for each of its loops. */
  private List<List<Leg>> loops(Declaration vertex, Expr key) {
    if (vertex.get("loop_particles").items().isEmpty()) return List.of(List.of());
    return Ufo.element(vertex, "loop_particles", key, 3, 2).items().stream()
        .map(loop -> model.legs(vertex, loop))
        .toList();
  }

  private Optional<Ufo.Coupling> coefficient(Declaration coupling, int pole) {
    return coefficients.computeIfAbsent(
        List.of(coupling.variable(), pole),
        key ->
            coupling
                .within(() -> formula(coupling, pole))
                .map(formula -> Ufo.coupling(coupling, key.toString(), formula)));
  }

  /** A value is a series, or a text that is linear in parameters that are, or else is finite. */
  private Optional<Expr> formula(Declaration coupling, int pole) {
    if (!(coupling.get("value") instanceof Text text)) return ofSeries(coupling, pole);
    Expr python = Python.parse(text.text());
    if (pole > 0 && python.symbols().stream().noneMatch(parameters::containsKey)) {
      return Optional.empty();
    }
    return Optional.of(
        scope.translate(
            python,
            part ->
                Optional.ofNullable(part instanceof Symbol ? parameters.get(part.name()) : null)
                    .map(
                        parameter ->
                            parameter
                                .within(() -> ofSeries(parameter, pole))
                                .orElse(Rational.ZERO))));
  }

  private Optional<Expr> ofSeries(Declaration owner, int pole) {
    return owner.entries("value").stream()
        .filter(entry -> owner.whole(entry.arg(0)) == -pole)
        .findFirst()
        .map(entry -> scope.formula(entry.arg(1)));
  }
}
