package org.feynix.latex.internal.lagrangian;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;

/** The Lagrangians and lists of vertices among the arguments of {@code WriteLaTeXOutput}. */
public record Contents(List<Item> lagrangians, List<Item> vertexLists) {
  private static final Set<String> LABELS =
      Set.of(
          "Subscript",
          "Superscript",
          "Subsuperscript",
          "OverTilde",
          "OverHat",
          "OverBar",
          "HoldForm");

  /** An argument, with the TeX form of its name if it was given as {@code {name, value}}. */
  public record Item(Optional<String> name, Expr value) {}

  public static Contents of(List<Expr> arguments, Glossary glossary) {
    Contents contents = new Contents(new ArrayList<>(), new ArrayList<>());
    arguments.forEach(argument -> contents.add(Optional.empty(), argument, glossary));
    return contents;
  }

  private void add(Optional<String> name, Expr value, Glossary glossary) {
    if (isVertexList(value)) {
      vertexLists.add(new Item(name, value));
    } else if (name.isEmpty() && value.is("List", 2) && isName(value.arg(0), glossary)) {
      add(Optional.of(label(value.arg(0), value.arg(1), glossary)), value.arg(1), glossary);
    } else if (name.isEmpty() && value.is("List")) {
      value.items().forEach(item -> add(name, item, glossary));
    } else if (!value.is("List") && (glossary.hasField(value) || value.equals(Rational.ZERO))) {
      lagrangians.add(new Item(name, value));
    } else {
      String text = value.toString();
      throw new FeynixException(
          "expected a Lagrangian, a list of vertices or {name, either}, but found "
              + (text.length() > 80 ? text.substring(0, 80) + "..." : text));
    }
  }

  private static boolean isVertexList(Expr value) {
    return value.is("List")
        && value.args().stream()
            .allMatch(
                vertex ->
                    vertex.is("List", 2)
                        && vertex.arg(0).is("List")
                        && !vertex.arg(1).is("List")
                        && vertex.arg(0).args().stream().allMatch(leg -> leg.is("List", 2)));
  }

  private static boolean isName(Expr first, Glossary glossary) {
    return first instanceof Text
        || LABELS.contains(first.headName())
        || (first instanceof Symbol && !glossary.isField(first.name()));
  }

  /** The L of {@code Subscript[L, Gauge]} arrives as a Lagrangian if the model defines it. */
  private static String label(Expr name, Expr value, Glossary glossary) {
    Expr label = name;
    if (name instanceof Call call && !call.args().isEmpty()) {
      Expr base = call.arg(0);
      boolean evaluated =
          base instanceof Call && !LABELS.contains(base.headName()) && glossary.hasField(base);
      if (evaluated) label = call.with(0, symbol(value.is("List") ? "V" : "L"));
    }
    return NameLabels.given(label).replaceFirst("^([LV])(?=$|[_^])", "\\\\mathcal{$1}");
  }
}
