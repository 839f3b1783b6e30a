package org.feynix.api.display;

import java.util.List;
import java.util.Optional;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/** The formulas and diagrams of the LaTeX document, for a browser. */
@ProviderType
public interface Typesetter {
  Notation of(Session session, Model model);

  /**
   * The notation of one model, in TeX that MathJax and KaTeX can set. A formula comes in pieces,
   * between which a line may end.
   */
  @ProviderType
  interface Notation {
    /** The symbol of an incoming particle. */
    String leg(Leg leg);

    List<String> rule(Vertex vertex);

    Diagram diagram(List<Leg> legs);

    /** Empty unless the formula consists of numbers and the model's parameters. */
    Optional<List<String>> formula(Expr formula);

    /** For each chosen function, its coupling's definition and an equation for each loop. */
    List<List<String>> equations(Equations equations, List<BetaFunction> chosen);
  }

  /** The lines of a vertex with the numbers of its legs, and the names to set over them. */
  record Diagram(String svg, int width, int height, List<Label> labels) {}

  /** A name, whose centre is so many pixels from the upper left corner. */
  record Label(String tex, long x, long y) {}
}
