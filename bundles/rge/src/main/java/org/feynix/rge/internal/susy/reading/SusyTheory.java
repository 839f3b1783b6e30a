package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feynix.algebra.term.Sum;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Tensor;

/**
 * A softly broken supersymmetric theory, in the model's parameters and the conventions of Martin
 * and Vaughn: W = Y ΦΦΦ/6 and −L = (h φφφ/6 + M λλ/2 + h.c.) + φ† m² φ. Terms of Y and h with fewer
 * fields have {@link Multiplet#UNIT} in their place.
 */
public record SusyTheory(Content content, Map<Sector, Tensor> tensors) {
  /** The tensors of a theory. */
  public enum Sector {
    GAUGINO_MASSES(2),
    SUPERPOTENTIAL(3),
    SOFT_COUPLINGS(3),
    SCALAR_MASSES(2);

    private final int rank;

    Sector(int rank) {
      this.rank = rank;
    }

    public int rank() {
      return rank;
    }
  }

  /** The theory of a whole Lagrangian. */
  public static SusyTheory of(Session session, LagrangianService lagrangians, Expr lagrangian) {
    Names names = new Names(session, ModelService.current(session));
    return new TheoryReader(session, lagrangians, names)
        .read(Sectors.of(session, lagrangians, names, lagrangian));
  }

  /** The theory of all declared superfields. */
  public static SusyTheory of(
      Session session, LagrangianService lagrangians, Expr superpotential, Expr soft) {
    Model model = ModelService.current(session);
    return new TheoryReader(session, lagrangians, new Names(session, model))
        .read(
            new Sectors(
                Monomial.terms(session, plus(superpotential, call("HC", superpotential))),
                Monomial.terms(session, soft),
                List.copyOf(model.superfields().values())));
  }

  public Tensor tensor(Sector sector) {
    return tensors.getOrDefault(sector, Tensor.ZERO);
  }

  /** The largest size that a flavour part on some multiplets has at the inputs. */
  public double size(Model model, List<Integer> multiplets, Sum flavour) {
    int[] sizes =
        multiplets.stream()
            .mapToInt(number -> content.multiplet(number).flavour().map(IndexType::size).orElse(1))
            .toArray();
    return Flavours.tuples(sizes).stream()
        .mapToDouble(at -> model.value(Flavours.entry(flavour, at).toExpr()).abs())
        .max()
        .orElse(0);
  }

  /** The fields of a term, for a message. */
  public String fields(Sector sector, List<Integer> multiplets) {
    List<String> names = new ArrayList<>();
    for (int number : multiplets) names.add(content.multiplet(number).name());
    if (sector == Sector.SCALAR_MASSES) names.set(0, names.get(0) + "†");
    names.removeIf(String::isEmpty);
    return String.join(" ", names)
        + switch (sector) {
          case SUPERPOTENTIAL -> " in the superpotential";
          case GAUGINO_MASSES -> "";
          default -> " of the scalars";
        };
  }
}
