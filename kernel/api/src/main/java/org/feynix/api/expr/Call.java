package org.feynix.api.expr;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** {@code head[args]}. A complex number is {@code Complex[re, im]}. */
public final class Call implements Expr {
  private final Expr head;
  private final String headName;
  private final Expr[] items;
  private final int hash;
  private @Nullable Object memo;

  public Call(Expr head, List<? extends Expr> args) {
    this(args instanceof Arguments own ? own.items : copy(args.toArray()), head);
  }

  /** Takes over the array. */
  Call(Expr[] items, Expr head) {
    this.head = head;
    this.headName = head instanceof Symbol symbol ? symbol.name() : "";
    this.items = items;
    int ofArguments = 1;
    for (Expr argument : items) ofArguments = 31 * ofArguments + hash(argument);
    this.hash = 961 * hash(head) + ofArguments;
  }

  private static int hash(Expr part) {
    if (part instanceof Call call) return call.hash;
    return part instanceof Symbol symbol ? symbol.name().hashCode() : part.hashCode();
  }

  /** {@code head[args]}, with a copy of the array. */
  public static Call of(Expr head, Expr... args) {
    Expr[] copy = new Expr[args.length];
    System.arraycopy(args, 0, copy, 0, copy.length);
    return new Call(copy, head);
  }

  private static Expr[] copy(Object[] given) {
    Expr[] copy = new Expr[given.length];
    for (int i = 0; i < copy.length; i++) copy[i] = (Expr) given[i];
    return copy;
  }

  public Expr head() {
    return head;
  }

  /** The number of arguments. */
  public int size() {
    return items.length;
  }

  /** The arguments, in an array of their own. */
  public Expr[] toArray() {
    Expr[] copy = new Expr[items.length];
    System.arraycopy(items, 0, copy, 0, copy.length);
    return copy;
  }

  /** What an evaluator has noted on this call. It is no part of the call's value. */
  public @Nullable Object memo() {
    return memo;
  }

  /** For the evaluator alone: it takes a call with a note to be in its normal form. */
  public void memo(Object note) {
    memo = note;
  }

  @Override
  public List<Expr> args() {
    return new Arguments(items);
  }

  @Override
  public String headName() {
    return headName;
  }

  // These spare the inner loops the interface's own calls, each of which is a search.

  @Override
  public String name() {
    return headName;
  }

  @Override
  public Expr arg(int position) {
    return items[position];
  }

  @Override
  public boolean is(String name) {
    return headName.hashCode() == name.hashCode() && headName.equals(name);
  }

  @Override
  public boolean is(String name, int arity) {
    return items.length == arity && is(name);
  }

  /** The same head on the transformed arguments; this very call if they all stay. */
  @SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
  public Call map(UnaryOperator<Expr> transformation) {
    Expr[] mapped = null;
    for (int i = 0; i < items.length; i++) {
      Expr next = transformation.apply(items[i]);
      if (next == items[i]) continue;
      if (mapped == null) mapped = toArray();
      mapped[i] = next;
    }
    return mapped == null ? this : new Call(mapped, head);
  }

  /** This call with one argument exchanged. */
  public Call with(int position, Expr argument) {
    Expr[] changed = toArray();
    changed[position] = argument;
    return new Call(changed, head);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Heads are often shared.
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Call call
            && hash == call.hash
            && (head == call.head || head.equals(call.head))
            && Arrays.equals(items, call.items));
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
