package org.feynix.api.expr;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A Wolfram-language expression. Its {@code toString} can be read back. */
public sealed interface Expr permits Symbol, Rational, Real, Text, Call {
  /** The head's name if this is a call of a symbol, else the empty string. */
  default String headName() {
    return "";
  }

  /** The arguments of a call; none for an atom. */
  default List<Expr> args() {
    return Arguments.NONE;
  }

  /** The argument at {@code position}, counting from 0. */
  default Expr arg(int position) {
    return args().get(position);
  }

  /** Whether this is a call of the symbol {@code head}. */
  default boolean is(String head) {
    return head.isEmpty();
  }

  /** Whether this is a call of the symbol {@code head} with so many arguments. */
  default boolean is(String head, int arity) {
    return arity == 0 && is(head);
  }

  /** Whether this is the symbol {@code name}. */
  default boolean isSymbol(String name) {
    return this instanceof Symbol symbol && symbol.name().equals(name);
  }

  /** Whether this is {@code a -> b} or {@code a :> b}. */
  default boolean isRule() {
    return is("Rule", 2) || is("RuleDelayed", 2);
  }

  /** The name of a symbol or of the symbol that is called, else the empty string. */
  default String name() {
    return headName();
  }

  /** The elements of a list without {@code Null}s; anything else counts as a list of itself. */
  default List<Expr> items() {
    if (is("List")) return args().stream().filter(item -> !item.isSymbol("Null")).toList();
    return isSymbol("Null") ? List.of() : List.of(this);
  }

  /** The contents of a string; for anything else its printed form. */
  default String text() {
    return toString();
  }

  /** The value of a number that is a small integer, also if it was written as a float. */
  default OptionalInt intValue() {
    return OptionalInt.empty();
  }

  /** Whether this expression or any part of it, heads included, passes the test. */
  default boolean contains(Predicate<Expr> test) {
    if (test.test(this)) return true;
    if (!(this instanceof Call call)) return false;
    for (int i = 0; i < call.size(); i++) {
      if (call.arg(i).contains(test)) return true;
    }
    return call.head().contains(test);
  }

  /** The names of all symbols, heads included, in order of appearance. */
  default Set<String> symbols() {
    Set<String> names = new LinkedHashSet<>();
    collect(this, names);
    return names;
  }

  /** Replaces the outermost parts for which {@code replacement} has a value. */
  @SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
  default Expr replace(Function<Expr, Optional<Expr>> replacement) {
    Optional<Expr> replaced = replacement.apply(this);
    if (replaced.isPresent()) return replaced.get();
    if (!(this instanceof Call call)) return this;
    Expr head = call.head().replace(replacement);
    Expr[] arguments = head == call.head() ? null : call.toArray();
    for (int i = 0; i < call.size(); i++) {
      Expr next = call.arg(i).replace(replacement);
      if (next == call.arg(i)) continue;
      if (arguments == null) arguments = call.toArray();
      arguments[i] = next;
    }
    return arguments == null ? this : new Call(arguments, head);
  }

  private static void collect(Expr expression, Set<String> names) {
    if (expression instanceof Symbol symbol) names.add(symbol.name());
    if (expression instanceof Call call) {
      collect(call.head(), names);
      call.args().forEach(argument -> collect(argument, names));
    }
  }
}
