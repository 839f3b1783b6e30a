package org.feynix.expression.internal.builtins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.feynix.expression.internal.builtins.core.CoreFamilies;
import org.feynix.expression.internal.builtins.lists.ListFamilies;
import org.feynix.expression.internal.builtins.matrices.MatrixFamilies;
import org.feynix.expression.internal.builtins.numeric.NumericFamilies;
import org.feynix.expression.internal.builtins.text.TextFamilies;
import org.feynix.expression.internal.evaluation.Builtin;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.symja.SymjaFamilies;

/** All built-in symbols. */
public final class Catalogue {
  public static final Map<String, Builtin> BUILTINS = Collections.unmodifiableMap(index());

  private Catalogue() {}

  private static Map<String, Builtin> index() {
    List<Family> families = new ArrayList<>();
    families.addAll(CoreFamilies.all());
    families.addAll(ListFamilies.all());
    families.addAll(TextFamilies.all());
    families.addAll(NumericFamilies.all());
    families.addAll(MatrixFamilies.all());
    families.addAll(AlgebraFamilies.all());
    return Builtin.index(families, SymjaFamilies.all());
  }
}
