package org.feynix.latex.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.Session;
import org.feynix.api.display.Typesetter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.latex.internal.document.RgeSection;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.notation.Diagrams;
import org.feynix.latex.internal.notation.Identities;
import org.feynix.latex.internal.notation.VertexFormula;
import org.osgi.service.component.annotations.Component;

/** Gives the document's formulas without the commands of feynix.sty. */
@Component
public final class Typesetting implements Typesetter {
  @Override
  public Notation of(Session session, Model model) {
    return new Symbols(Glossary.of(model, session), new Identities(model));
  }

  private record Symbols(Glossary glossary, Identities identities) implements Notation {
    private static final Pattern MARKS =
        Pattern.compile("\n?\\\\fxbreak\\{\\d+\\}|\\\\fxgap |\\\\[{}]|[{}]");

    /** A browser takes long over many small formulas, so a piece has at least so many letters. */
    private static final int SHORTEST_PIECE = 60;

    @Override
    public String leg(Leg leg) {
      return glossary.fields().of(leg);
    }

    @Override
    public List<String> rule(Vertex vertex) {
      return pieces(VertexFormula.of(glossary, identities, vertex));
    }

    @Override
    public Diagram diagram(List<Leg> legs) {
      return new Diagrams(glossary.fields()).drawn(legs);
    }

    @Override
    public Optional<List<String>> formula(Expr formula) {
      return Formulas.leaves(formula).stream().allMatch(glossary.model().variables()::containsKey)
          ? Optional.of(pieces(Formula.of(glossary.parameters().typeset(formula))))
          : Optional.empty();
    }

    @Override
    public List<List<String>> equations(Equations equations, List<BetaFunction> chosen) {
      return RgeSection.formulas(glossary, equations, chosen).stream()
          .map(Symbols::pieces)
          .toList();
    }

    private static List<String> pieces(String tex) {
      String plain = tex.replace("\\slashed{p}", "{\\not\\!p}");
      List<String> pieces = new ArrayList<>();
      StringBuilder piece = new StringBuilder();
      Matcher mark = MARKS.matcher(plain);
      int depth = 0;
      int from = 0;
      for (; mark.find(); from = mark.end()) {
        piece.append(plain, from, mark.start());
        if (!mark.group().contains("\\fx")) {
          piece.append(mark.group());
          depth += mark.group().equals("{") ? 1 : mark.group().equals("}") ? -1 : 0;
          continue;
        }
        piece.append(mark.group().contains("gap") ? "\\," : " ");
        if (depth == 0 && piece.length() >= SHORTEST_PIECE) {
          pieces.add(piece.toString());
          piece = new StringBuilder("{}");
        }
      }
      pieces.add(piece.append(plain, from, plain.length()).toString());
      return pieces;
    }
  }
}
