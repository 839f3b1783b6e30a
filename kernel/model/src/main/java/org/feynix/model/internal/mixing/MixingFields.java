package org.feynix.model.internal.mixing;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;

/** The fields of a mixing's bases, such as {@code QL[2, 1, _]}. */
public record MixingFields(Map<String, FieldClass> classes) {
  /** A member becomes its class with a number, and indices of spacetime are left out. */
  Expr normalised(Expr field, Function<String, FeynixException> fault) {
    for (FieldClass type : classes.values()) {
      int spacetime = type.indices().size() - declared(type).size();
      for (int member = 0; member <= type.members().size(); member++) {
        String name = member == 0 ? type.name() : type.members().get(member - 1).symbol();
        if (!field.name().equals(name) && !field.name().equals(type.conjugateName(name))) continue;
        boolean numbered = member > 0 && type.flavourSlot() >= 0;
        int wanted = declared(type).size() - (numbered ? 1 : 0);
        if (field.args().size() != wanted && field.args().size() != wanted + spacetime) {
          throw fault.apply(field + " must have " + wanted + " indices, each a number or _");
        }
        List<Expr> indices =
            new ArrayList<>(
                field.args().subList(field.args().size() - wanted, field.args().size()));
        if (numbered) indices.add(type.flavourSlot() - spacetime, integer(member));
        for (int slot = 0; slot < indices.size(); slot++) {
          int value = indices.get(slot).intValue().orElse(0);
          if (!indices.get(slot).is("Blank")
              && (value < 1 || value > declared(type).get(slot).size())) {
            throw fault.apply("an index of " + field + " is neither _ nor a number in its range");
          }
        }
        String whole = field.name().equals(name) ? type.name() : type.conjugateName(type.name());
        return indices.isEmpty() ? symbol(whole) : call(whole, indices);
      }
    }
    throw fault.apply(
        field.name() + " is not a field" + Spelling.hint(field.name(), classes.keySet()));
  }

  private static List<IndexType> declared(FieldClass type) {
    return type.indices().stream().filter(index -> !index.isSpacetime()).toList();
  }

  /** The class of a normalised field. */
  FieldClass type(Expr field) {
    return classes.values().stream()
        .filter(
            type ->
                field.name().equals(type.name())
                    || field.name().equals(type.conjugateName(type.name())))
        .findFirst()
        .orElseThrow();
  }

  /** The sizes of the indices that a normalised field leaves blank. */
  List<Integer> passedOn(Expr field) {
    return IntStream.range(0, field.args().size())
        .filter(slot -> field.arg(slot).is("Blank"))
        .mapToObj(slot -> declared(type(field)).get(slot).size())
        .toList();
  }

  /**
   * The field with all its indices: {@code index} gives those of spacetime and then the blank ones,
   * from 0.
   */
  Expr indexed(Expr field, IntFunction<Expr> index) {
    List<Expr> indices = new ArrayList<>();
    int next = 0;
    while (next < type(field).indices().size() - field.args().size()) {
      indices.add(index.apply(next++));
    }
    for (Expr given : field.args()) indices.add(given.is("Blank") ? index.apply(next++) : given);
    return indices.isEmpty() ? field : call(field.name(), indices);
  }
}
