package org.feynix.api.loop;

import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The Lagrangian of an export, if parts of it have passed through {@code OnShellRenormalization}.
 * That function adds {@code FR$CT FR$Renormalized[part, options]} to a part. An exporter that asks
 * for this result writes those terms; for any other they are left out.
 */
@ProviderType
public interface Renormalised {
  /** The head of the terms. */
  String MARK = "FR$Renormalized";

  /** Whether an expression has such terms. */
  static boolean isIn(Expr lagrangian) {
    return lagrangian.contains(part -> part.is(MARK));
  }

  /** The Lagrangian without them. */
  static Expr without(Expr lagrangian) {
    if (!(lagrangian instanceof Call call) || !isIn(call)) return lagrangian;
    if (call.is(MARK)) return Rational.ZERO;
    Call rest = call.map(Renormalised::without);
    return rest.is("Times") ? times(rest.args()) : rest.is("Plus") ? plus(rest.args()) : rest;
  }

  /**
   * The Feynman rules with every flavour written out. The terms with {@code FR$CT} are linear in
   * {@code FR$deltaZ[{bare, renormalised}, {{}}]}, {@code FR$delta[{parameter}, {}]} and {@code
   * FR$deltat[field]}.
   */
  List<Vertex> vertices();

  /** The model with those constants and {@code FR$CT} as inputs, so that it can tell zeros. */
  Model model();

  /**
   * The file that {@code WriteCT} needs beside a model file for FeynArts, as its ending and text.
   *
   * @param classes the particle of each label, such as {@code F[7]}
   * @param omitted those of the {@link #vertices} that the model file lacks
   */
  Map.Entry<String, String> companion(
      String modelFile, Map<Expr, Leg> classes, List<Vertex> omitted);
}
