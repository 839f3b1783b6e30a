package org.feynix.api.lagrangian;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.osgi.annotation.versioning.ProviderType;

/** Works on Lagrangians in the model of a session. */
@ProviderType
public interface LagrangianService {
  /**
   * Splits a Lagrangian into the definitions that it is the sum of. If it is evaluated already,
   * they are recognised by their terms. What belongs to no definition comes last.
   */
  List<Part> parts(Session session, Expr lagrangian);

  /**
   * Varies the sum of some parts, which are evaluated with the definitions of fields held back.
   *
   * @param charges the charge of a class under an abelian group, if it has one
   */
  Variation variation(
      Session session,
      List<Part> parts,
      BiFunction<GaugeGroup, FieldClass, Optional<Expr>> charges);

  /**
   * An evaluated expression, or each item of a list, as a sum of canonical terms whose Weyl spinors
   * are paired into bilinears. The definitions of fields are not applied.
   *
   * @param fixedNames whether summed indices get fixed names, so that equal terms cancel, rather
   *     than new ones, so that results can be multiplied
   */
  Expr inWeylBasis(Session session, Expr terms, boolean fixedNames);

  /**
   * The terms of some parts, with the definitions of fields and parameters held back.
   *
   * @param form {@code GaugeBasis} of the library of algebra, which is provisional
   */
  default <T> T inGaugeBasis(Session session, List<Part> parts, Class<T> form) {
    throw new UnsupportedOperationException(form.getName());
  }
}
