package org.feynix.api.model;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code M$ClassesDescription}.
 *
 * @param indices all indices in the order of the field's arguments: spinor, Lorentz, the declared
 *     ones
 * @param flavourSlot the position in {@code indices} that labels the members, or -1
 * @param members the particles; one, unless there is a flavour slot
 * @param quantumNumbers the U(1) charges, which may be formulas
 * @param options every option as it was declared
 */
public record FieldClass(
    String name,
    FieldKind kind,
    boolean selfConjugate,
    boolean physical,
    List<IndexType> indices,
    int flavourSlot,
    List<Particle> members,
    Map<String, Expr> quantumNumbers,
    Map<String, Expr> options) {

  /** The dimension of the SU(3) representation, or of the first if there are several. */
  public int colour() {
    for (int i = 0; i < indices.size(); i++) {
      if (indices.get(i).colour() > 1) return indices.get(i).colour();
    }
    return 1;
  }

  /** The name of the conjugate of this class or of a member. That of the Weyl field xibar is xi. */
  public String conjugateName(String symbol) {
    return kind.isWeyl() && symbol.length() > "bar".length() && symbol.endsWith("bar")
        ? symbol.substring(0, symbol.length() - "bar".length())
        : symbol + "bar";
  }

  public boolean isGoldstone() {
    return options.containsKey("Goldstone") && !Exprs.FALSE.equals(options.get("Goldstone"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof FieldClass that
            && name.equals(that.name)
            && kind == that.kind
            && members.equals(that.members)
            && options.equals(that.options));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
