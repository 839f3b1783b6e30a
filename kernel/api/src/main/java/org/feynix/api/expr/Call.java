package org.feynix.api.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** {@code head[args]}. A complex number is {@code Complex[re, im]}. */
public final class Call implements Expr {
  private final Expr head;
  private final List<Expr> args;
  private final int hash;

  public Call(Expr head, List<? extends Expr> args) {
    this.head = head;
    this.args = List.copyOf(args);
    this.hash = 961 * head.hashCode() + this.args.hashCode();
  }

  public Expr head() {
    return head;
  }

  @Override
  public List<Expr> args() {
    return args;
  }

  @Override
  public String headName() {
    return head instanceof Symbol symbol ? symbol.name() : "";
  }

  /** The same head on the transformed arguments. */
  public Call map(UnaryOperator<Expr> transformation) {
    return new Call(head, args.stream().map(transformation).toList());
  }

  /** This call with one argument exchanged. */
  public Call with(int position, Expr argument) {
    List<Expr> changed = new ArrayList<>(args);
    changed.set(position, argument);
    return new Call(head, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Call call
            && hash == call.hash
            && head.equals(call.head)
            && args.equals(call.args));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return InputForm.of(this);
  }
}
