package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Vertex;

/** The options of {@code WriteUFO} that choose what is written. */
record UfoOptions(
    boolean removeGhosts,
    boolean removeZeros,
    Map<String, List<String>> restrictions,
    Expr negativeOrders) {

  static List<ExportOption> declared() {
    List<ExportOption> options =
        new ArrayList<>(
            List.of(
                new ExportOption(
                    "RemoveGhosts", Exprs.FALSE, "leave out ghosts and Goldstone bosons"),
                new ExportOption(
                    "Optimization", Exprs.FALSE, "leave out couplings that are 0 at the inputs"),
                new ExportOption(
                    "Restrictions", Exprs.list(), "files to write as MadGraph's restrict_NAME.dat"),
                new ExportOption(
                    "NegativeInteractionOrder",
                    Exprs.symbol("Automatic"),
                    "True: no warning of them; False: write 0 instead")));
    options.addAll(CountertermService.options());
    return options;
  }

  static UfoOptions of(ExportRequest request) {
    return new UfoOptions(
        request.option("RemoveGhosts").equals(Exprs.TRUE),
        request.option("Optimization").equals(Exprs.TRUE),
        restrictions(request.option("Restrictions")),
        request.option("NegativeInteractionOrder"));
  }

  /** The files of each card, by its name. A card is given as a file, a list or name -> either. */
  private static Map<String, List<String>> restrictions(Expr option) {
    Map<String, List<String>> cards = new LinkedHashMap<>();
    for (Expr card : option.items()) {
      List<String> files = new ArrayList<>();
      for (Expr file : (card.isRule() ? card.arg(1) : card).items()) {
        if (!(file instanceof Text || file instanceof Symbol)) {
          throw new FeynixException("Restrictions takes names of files in quotes, not " + file);
        }
        files.add(file.text());
      }
      String wanted =
          card.isRule()
              ? card.arg(0).text()
              : files.stream()
                  .map(file -> file.replaceAll(".*[/\\\\]|\\.\\w+$", ""))
                  .collect(Collectors.joining("_"));
      // MadGraph cuts at the last hyphen, and "full" is its name for no restriction.
      String name = Names.ascii(wanted).replaceAll("\\W", "_");
      if (name.isEmpty() || name.equals("full") || cards.put(name, files) != null) {
        throw new FeynixException(
            "a card of Restrictions cannot be called \"" + name + "\"; use \"name\" -> file");
      }
    }
    return cards;
  }

  /** The power of an order as it is written. */
  Rational written(Rational power) {
    return power.signum() < 0 && negativeOrders.equals(Exprs.FALSE) ? Rational.ZERO : power;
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
