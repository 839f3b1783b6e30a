package org.feynix.rules.internal.writing;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.FermionChain.Projector;

/**
 * Writes typed terms as the expressions that model files expect. The terms of one writer share
 * their equal factors, which the session then evaluates once and compares at a glance.
 */
public final class Writer {
  /** Names an index that has no value. */
  public interface Naming {
    Expr name(IndexType type, int index);
  }

  /** How two-component spinors are written. */
  public enum Style {
    /** Bilinears as {@code Dot} products, and other spinors as in the canonical form. */
    BILINEARS,
    /** All spinors inside {@code nc}, with lower indices and explicit ε tensors. */
    CANONICAL,
    /** Bilinears, and {@code TensDot2} for spinors with a free index. */
    GRASSMANN_BASIS
  }

  private record TypedIndex(IndexType type, int index) {}

  private record Indexed(Head head, List<Expr> indices) {}

  private final Naming naming;
  private final Style style;
  private final Map<TypedIndex, Expr> names = new HashMap<>();
  private final Map<Indexed, Expr> factors = new HashMap<>();

  /** The naming is asked once about each index. */
  public Writer(Naming naming, Style style) {
    this.naming = naming;
    this.style = style;
  }

  /** Anticommuting fields are joined by {@code Dot}. */
  public Expr write(Term term) {
    List<Expr> commuting = new ArrayList<>();
    List<Expr> anticommuting = new ArrayList<>();
    int spare = -term.summed();
    boolean weyl = WeylNotation.occursIn(term);
    IntFunction<Expr> name =
        index -> Indices.isValue(index) ? integer(index) : name(term.typeOf(index), index);
    for (Factor factor : term.factors()) {
      if (weyl && (factor.head().anticommutes() || factor.head().meaning() instanceof WeylChain)) {
        continue;
      }
      List<Expr> indices = indices(factor, name);
      if (factor.head().meaning() instanceof Head.Dirac dirac) {
        int first = spare;
        spare -= dirac.gammas();
        commuting.add(
            chain(
                indices.get(0),
                indices.get(1),
                indices.subList(2, indices.size()),
                dirac.projector(),
                step -> name(IndexType.SPIN, first - 1 - step)));
      } else {
        (factor.head().anticommutes() ? anticommuting : commuting)
            .add(shared(factor.head(), indices));
      }
    }
    if (anticommuting.size() > 1) {
      commuting.add(call("Dot", anticommuting));
    } else {
      commuting.addAll(anticommuting);
    }
    if (weyl) {
      commuting.add(
          new WeylWriter(
                  term,
                  style,
                  name,
                  factor -> shared(factor.head(), indices(factor, name)),
                  spare - 1)
              .write());
    }
    return times(commuting);
  }

  private static List<Expr> indices(Factor factor, IntFunction<Expr> name) {
    List<Expr> indices = new ArrayList<>(factor.rank());
    for (int slot = 0; slot < factor.rank(); slot++) indices.add(name.apply(factor.index(slot)));
    return indices;
  }

  private Expr shared(Head head, List<Expr> indices) {
    return factors.computeIfAbsent(
        new Indexed(head, indices), key -> write(key.head(), key.indices()));
  }

  private Expr name(IndexType type, int index) {
    return names.computeIfAbsent(
        new TypedIndex(type, index), key -> wrap(key.type(), naming.name(key.type(), key.index())));
  }

  private static Expr wrap(IndexType type, Expr name) {
    return type.name().isEmpty() || name.is("Index") || name.intValue().isPresent()
        ? name
        : call("Index", symbol(type.name()), name);
  }

  /** A product of Dirac matrices; {@code between} names the spinor indices inside it. */
  public static Expr chain(
      Expr row, Expr column, List<Expr> gammas, Projector projector, IntFunction<Expr> between) {
    if (gammas.isEmpty() && projector == Projector.NONE) return call("IndexDelta", row, column);
    List<Expr> matrices = new ArrayList<>();
    Expr left = row;
    for (int i = 0; i < gammas.size(); i++) {
      Expr right =
          i == gammas.size() - 1 && projector == Projector.NONE ? column : between.apply(i);
      matrices.add(call("Ga", gammas.get(i), left, right));
      left = right;
    }
    if (projector != Projector.NONE) {
      matrices.add(call(projector == Projector.LEFT ? "ProjM" : "ProjP", left, column));
    }
    return times(matrices);
  }

  /** One factor that is no Dirac matrix. */
  public static Expr write(Head head, List<Expr> indices) {
    Head.Meaning meaning = head.meaning();
    if (head.isField()) return field(head, indices);
    if (meaning instanceof Head.Component component) {
      Expr plain = call(component.parameter().name(), indices);
      return component.conjugate() ? call("Conjugate", plain) : plain;
    }
    if (meaning instanceof Head.Formula formula) {
      return formula
          .formula()
          .replace(
              part ->
                  part.is("Slot", 1)
                      ? Optional.of(indices.get(part.arg(0).intValue().orElseThrow() - 1))
                      : Optional.empty());
    }
    if (meaning instanceof Head.Group group) return call(group.tensor().name(), indices);
    if (meaning instanceof Head.Delta) {
      return call(head.slots().get(0).equals(IndexType.LORENTZ) ? "ME" : "IndexDelta", indices);
    }
    return call(meaning instanceof Head.Epsilon ? "Eps" : "PauliSigma", indices);
  }

  private static Expr field(Head head, List<Expr> indices) {
    Field field = head.asField();
    int count = field.type().indices().size();
    List<Expr> own = new ArrayList<>(indices.subList(0, count));
    int flavour = field.type().flavourSlot();
    int member = flavour < 0 ? 0 : own.get(flavour).intValue().orElse(0);
    if (member > 0 && !field.type().members().get(member - 1).symbol().contains("$")) {
      own.remove(flavour);
      field = new Field(field.type(), member, field.bar(), field.chargeConjugate());
    }
    Expr written = field.write(own);
    for (Expr mu : indices.subList(count, indices.size())) written = call("del", written, mu);
    return written;
  }
}
