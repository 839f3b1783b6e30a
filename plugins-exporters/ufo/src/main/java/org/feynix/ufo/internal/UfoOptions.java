package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Vertex;

/** The options of {@code WriteUFO} that choose what is written. */
record UfoOptions(boolean removeGhosts, boolean removeZeros) {
  private static final List<String> COUNTERTERMS =
      List.of("R2Vertices", "UVCounterterms", "CTParameters");

  static List<ExportOption> declared() {
    List<ExportOption> options =
        new ArrayList<>(
            List.of(
                new ExportOption(
                    "RemoveGhosts", Exprs.FALSE, "leave out ghosts and Goldstone bosons"),
                new ExportOption(
                    "Optimization", Exprs.FALSE, "leave out couplings that are 0 at the inputs"),
                new ExportOption("Restrictions", Exprs.list(), "no effect; load them first")));
    for (String name : COUNTERTERMS) {
      options.add(new ExportOption(name, Exprs.list(), "not implemented, unless empty"));
    }
    return options;
  }

  static UfoOptions of(ExportRequest request) {
    for (String name : COUNTERTERMS) {
      if (!request.option(name).is("List", 0)) {
        throw new FeynixException(
            "the option " + name + " is not implemented: UFO output is at tree level");
      }
    }
    if (request.option("Restrictions").items().stream().anyMatch(Text.class::isInstance)) {
      request
          .reporter()
          .departure(
              null,
              "the files of Restrictions are not applied, as in FeynRules 2.3; use"
                  + " LoadRestriction");
    }
    return new UfoOptions(
        request.option("RemoveGhosts").equals(Exprs.TRUE),
        request.option("Optimization").equals(Exprs.TRUE));
  }

  /** Whether the output has the particles of this class. */
  boolean keeps(FieldClass field) {
    return field.physical()
        && !(removeGhosts && (field.kind() == FieldKind.GHOST || field.isGoldstone()));
  }

  List<Vertex> kept(List<Vertex> vertices) {
    if (!removeGhosts) return vertices;
    return vertices.stream()
        .filter(vertex -> vertex.legs().stream().allMatch(leg -> keeps(leg.field())))
        .toList();
  }
}
