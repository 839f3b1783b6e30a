package org.feynix.model.internal.declarations;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.IndexType;

/** The index types that a model declares with {@code IndexRange}. */
public final class IndexTypes {
  private final Session session;
  private final Map<String, IndexType> types = new LinkedHashMap<>();

  public IndexTypes(Session session) {
    this.session = session;
    for (IndexType type :
        List.of(IndexType.LORENTZ, IndexType.SPIN, IndexType.SPIN_LEFT, IndexType.SPIN_RIGHT)) {
      types.put(type.name(), type);
    }
    List.of("Colour", "Gluon", "Sextet").forEach(this::find);
    for (Expr assignment : session.assignments().getOrDefault("IndexRange", List.of())) {
      if (assignment.arg(0).is("IndexRange", 1) && assignment.arg(0).arg(0).is("Index", 1)) {
        find(assignment.arg(0).arg(0).arg(0).name());
      }
    }
  }

  public Map<String, IndexType> all() {
    return Collections.unmodifiableMap(types);
  }

  /** The types listed in the option {@code Indices}. */
  public List<IndexType> of(Declaration owner) {
    return owner.items("Indices").stream().map(index -> get(index, owner, "Indices")).toList();
  }

  public IndexType get(Expr index, Declaration owner, String option) {
    return find(index).orElseThrow(() -> owner.fault(option, undeclared(index)));
  }

  public String undeclared(Expr index) {
    return "the index " + name(index) + " is not declared" + advice(name(index));
  }

  /** The name in {@code Index[name]}, or one that is written alone. */
  public static String name(Expr index) {
    return (index.is("Index", 1) ? index.arg(0) : index).toString();
  }

  public Optional<IndexType> find(Expr index) {
    return find(name(index));
  }

  private String advice(String unknown) {
    String hint = Spelling.hint(unknown, types.keySet());
    return hint.isEmpty() ? "; add IndexRange[Index[" + unknown + "]] = Range[n]" : hint;
  }

  /** The type of the indices of a mixing matrix that the model does not declare itself. */
  public IndexType ofSize(int size) {
    return types.computeIfAbsent("Mixing" + size, name -> new IndexType(name, size, true, "i"));
  }

  private Optional<IndexType> find(String name) {
    if (!types.containsKey(name)) {
      Expr declared = session.evaluate(call("IndexRange", call("Index", symbol(name))));
      Expr range =
          declared.is("Unfold", 1) || declared.is("NoUnfold", 1) ? declared.arg(0) : declared;
      if (!range.is("List")) return Optional.empty();
      if (range.args().isEmpty()
          || !range
              .args()
              .equals(
                  IntStream.rangeClosed(1, range.args().size()).mapToObj(Rational::of).toList())) {
        throw new FeynixException(
            session.locate(call("IndexRange", call("Index", symbol(name))), range).orElse(null),
            "the index " + name + " must run from 1 to n, but has the range " + range);
      }
      String style =
          session.evaluate(call("IndexStyle", symbol(name))) instanceof Symbol letter
              ? letter.name()
              : "i";
      types.put(name, new IndexType(name, range.args().size(), declared.is("Unfold"), style));
    }
    return Optional.ofNullable(types.get(name));
  }
}
