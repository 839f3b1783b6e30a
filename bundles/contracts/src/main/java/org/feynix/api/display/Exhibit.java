package org.feynix.api.display;

import java.util.List;
import java.util.function.Supplier;
import org.feynix.api.Reporter;
import org.feynix.api.check.Finding;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.expr.Expr;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Equations;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.vertex.Vertex;

/** What script functions offer to {@link Reporter#show} and {@link Reporter#explain}. */
public interface Exhibit {
  /** Vertices, in the order of their list. */
  record Vertices(List<Vertex> vertices) implements Exhibit {}

  /** Decays, which are computed at the inputs of the moment when they are asked for. */
  record Widths(Supplier<List<DecayTable>> tables) implements Exhibit {}

  /** What checks found, and a sentence that sums it up. */
  record Findings(List<Finding> findings, String verdict) implements Exhibit {}

  /** The masses of one point. */
  record Masses(Spectrum spectrum) implements Exhibit {}

  /** Some of the functions of renormalisation group equations. */
  record BetaFunctions(Equations equations, List<BetaFunction> chosen) implements Exhibit {}

  /** Rows of values under titles. */
  record Table(List<String> titles, List<List<Expr>> rows) implements Exhibit {}

  /** The text of an SVG file. */
  record Picture(String svg) implements Exhibit {}
}
