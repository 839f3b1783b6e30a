package org.feynix.expression.internal.evaluation;

import java.util.function.UnaryOperator;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.patterns.RuleTable;
import org.jspecify.annotations.Nullable;

/** All that a session knows of a symbol. It is changed through the {@link SymbolTable}. */
public final class Definition {
  /** The kinds of rules. An own value is a rule only if it has a condition. */
  public enum Kind {
    OWN,
    DOWN,
    UP,
    SUB,
    /** For {@code N[f[x]]}, {@code Default[f]}, {@code Options[f]}, {@code f::usage} and such. */
    PROPERTY
  }

  int attributes;
  @Nullable Expr value;
  @Nullable RuleTable own;
  @Nullable RuleTable down;
  @Nullable RuleTable up;
  @Nullable RuleTable sub;
  @Nullable RuleTable properties;
  @Nullable Builtin builtin;

  /** Whether it stands in for the symbol's usual definition, as within a Block. */
  boolean blocking;

  /** Whether this is Plus or Times, which put their own arguments in order. */
  boolean arithmetic;

  /** The last stamp under which an expression was marked that relies on this definition. */
  @Nullable Object seen;

  /** How many conditions were being evaluated when it was made. */
  int born;

  /** The session's function of this name, as it was looked up in {@link #round}. */
  @Nullable UnaryOperator<Expr> contributed;

  int round = -1;

  /** When it last changed, and where it last stood in the log, as {@link Results} counts. */
  long changedAt;

  long loggedAt = -1;

  /** When it was last given a value, rule or attribute, by {@link SymbolTable#time}; 0 if never. */
  long writtenAt;

  Definition(@Nullable Builtin builtin) {
    this.builtin = builtin;
    attributes = builtin == null ? 0 : builtin.attributes;
  }

  public int attributes() {
    return attributes;
  }

  /** The own value, unevaluated, if it has one without a condition. */
  public @Nullable Expr value() {
    return value;
  }

  public boolean isBuiltin() {
    return builtin != null;
  }

  /** The rules of a kind; null if there are none. */
  public @Nullable RuleTable rules(Kind kind) {
    return switch (kind) {
      case OWN -> own;
      case DOWN -> down;
      case UP -> up;
      case SUB -> sub;
      case PROPERTY -> properties;
    };
  }

  void rules(Kind kind, @Nullable RuleTable rules) {
    switch (kind) {
      case OWN -> own = rules;
      case DOWN -> down = rules;
      case UP -> up = rules;
      case SUB -> sub = rules;
      case PROPERTY -> properties = rules;
    }
  }

  /** Takes over all that has been written to another definition. */
  void copy(Definition other) {
    attributes = other.attributes;
    value = other.value;
    writtenAt = other.writtenAt;
    for (Kind kind : Kind.values()) {
      RuleTable rules = other.rules(kind);
      rules(kind, rules == null ? null : rules.copy());
    }
  }

  boolean isEmpty() {
    return attributes == 0
        && value == null
        && own == null
        && down == null
        && up == null
        && sub == null
        && properties == null;
  }
}
