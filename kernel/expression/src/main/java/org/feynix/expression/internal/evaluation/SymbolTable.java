package org.feynix.expression.internal.evaluation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.patterns.Rewrite;
import org.feynix.expression.internal.patterns.RuleTable;
import org.feynix.expression.internal.terms.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * The definitions of a session, and the stamp that spares it from evaluating a value again. A call
 * that has been evaluated carries the stamp of that time. The stamp is replaced whenever a symbol
 * changes on which a call with that stamp may rely.
 */
@SuppressWarnings("ReferenceEquality") // A stamp is nothing but its identity.
public final class SymbolTable {
  private final Map<String, Builtin> builtins;
  private final Map<String, Definition> definitions = new HashMap<>(4096);

  /** Locals that have outlived their Module. One goes when no expression has its name any more. */
  private final Map<String, Definition> escaped = new WeakHashMap<>();

  final Results results = new Results();

  Object stamp = new Object();

  /** A bit for the hash of each name that may have up-values; all, once the user has made one. */
  long upNames;

  /** How many conditions are being evaluated. */
  int consulting;

  private int syntaxVersion;
  private long locals;
  private long writes;

  /** Copies of all definitions that had been written at some time. */
  public static final class Snapshot {
    private final Map<String, Definition> copies = new HashMap<>();

    public boolean has(String name) {
      return copies.containsKey(name);
    }
  }

  SymbolTable(Map<String, Builtin> builtins) {
    this.builtins = builtins;
  }

  /** The definition of a symbol; null for a local one of which nothing is known. */
  @Nullable Definition find(String name) {
    Definition definition = definitions.get(name);
    if (definition == null) definition = findNew(name);
    if (results.isRecording()) results.read(definition);
    return definition;
  }

  private @Nullable Definition findNew(String name) {
    if (isLocal(name)) return escaped.isEmpty() ? null : escaped.get(name);
    Builtin builtin = builtins.get(name);
    Definition definition = new Definition(builtin);
    if (builtin != null) {
      if (builtin.valued) definition.value = builtin.family.value(name);
      definition.arithmetic = name.equals("Plus") || name.equals("Times");
      if (builtin.up) upNames |= 1L << name.hashCode();
    }
    definitions.put(name, definition);
    return definition;
  }

  private static boolean isLocal(String name) {
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) <= '9' && name.charAt(end - 1) >= '0') end--;
    return end > 0 && end < name.length() && name.charAt(end - 1) == '$';
  }

  /** The definition of a symbol, which may be empty. */
  public Definition get(String name) {
    Definition definition = find(name);
    if (definition != null) return definition;
    definition = new Definition(null);
    definition.seen = stamp;
    escaped.put(name, definition);
    return definition;
  }

  /** The names that have been met or are built in. */
  public Set<String> names() {
    results.effects++;
    Set<String> names = new HashSet<>(definitions.keySet());
    names.addAll(builtins.keySet());
    return names;
  }

  int syntaxVersion() {
    return syntaxVersion;
  }

  /** Makes every value be evaluated anew when it is next used. */
  public void invalidate() {
    stamp = new Object();
  }

  private void changed(Definition definition) {
    results.changed(definition);
    if (definition.seen == stamp) invalidate();
  }

  /** Gives a symbol an own value without a condition or, for null, takes it away. */
  public void setValue(Definition definition, @Nullable Expr value) {
    definition.value = value;
    definition.writtenAt = ++writes;
    changed(definition);
  }

  public void setAttributes(Definition definition, int attributes) {
    if (((definition.attributes ^ attributes) & Attribute.OF_MATCHING) != 0) syntaxVersion++;
    if (((definition.attributes ^ attributes) & ~Attribute.PROTECTED) != 0) changed(definition);
    definition.attributes = attributes;
    definition.writtenAt = ++writes;
    results.changed(definition);
  }

  public void add(Definition definition, Definition.Kind kind, Rewrite rule) {
    RuleTable rules = definition.rules(kind);
    if (rules == null) rules = new RuleTable();
    rules.add(rule);
    setRules(definition, kind, rules);
  }

  /** Replaces the rules of a kind, or tells of a change within them. */
  public void setRules(Definition definition, Definition.Kind kind, @Nullable RuleTable rules) {
    if (rules == null && definition.rules(kind) == null) return;
    definition.rules(kind, rules == null || rules.isEmpty() ? null : rules);
    definition.writtenAt = ++writes;
    if (kind == Definition.Kind.UP) upNames = -1;
    // A default is compiled into patterns.
    if (kind == Definition.Kind.PROPERTY) syntaxVersion++;
    if (kind == Definition.Kind.UP || kind == Definition.Kind.PROPERTY) invalidate();
    changed(definition);
  }

  /** A count that grows with each change of a definition. */
  public long time() {
    return writes;
  }

  public long writtenAt(String name) {
    Definition definition = definitions.get(name);
    return definition == null ? 0 : definition.writtenAt;
  }

  /** The global symbols that have changed after a time, apart from those that a Block hides. */
  public Set<String> writtenSince(long time) {
    Set<String> names = new HashSet<>();
    for (Map.Entry<String, Definition> entry : definitions.entrySet()) {
      Definition definition = entry.getValue();
      if (definition.writtenAt > time && !definition.blocking && !isLocal(entry.getKey())) {
        names.add(entry.getKey());
      }
    }
    return names;
  }

  public Snapshot snapshot() {
    Snapshot snapshot = new Snapshot();
    for (String name : writtenSince(0)) {
      Definition copy = new Definition(null);
      copy.copy(get(name));
      snapshot.copies.put(name, copy);
    }
    return snapshot;
  }

  /** Gives a symbol the definition that it had at a snapshot. */
  public void restore(String name, Snapshot snapshot) {
    Definition definition = get(name);
    Definition earlier = snapshot.copies.get(name);
    if (earlier == null) {
      Builtin builtin = definition.builtin;
      earlier = new Definition(builtin);
      if (builtin != null && builtin.valued) earlier.value = builtin.family.value(name);
    }
    definition.copy(earlier);
    syntaxVersion++;
    invalidate();
    changed(definition);
  }

  /** A symbol that no other expression of the session contains. */
  public Symbol unique(String stem) {
    results.effects++;
    return new Symbol(stem + "$" + ++locals);
  }

  /** The number that the next {@link #unique} symbol will have. */
  public long nextNumber() {
    results.effects++;
    return locals + 1;
  }

  /** Begins the life of a Module's variable, whose symbol is {@link #unique}. */
  public Definition open(Symbol local) {
    Definition definition = new Definition(null);
    definition.born = consulting;
    definitions.put(local.name(), definition);
    return definition;
  }

  /** Ends the Module of a variable. Its values stay for as long as anything refers to it. */
  public void close(Symbol local) {
    Definition definition = definitions.remove(local.name());
    if (definition != null && !definition.isEmpty()) escaped.put(local.name(), definition);
  }

  /** Hides all that is known of a symbol until the scope is closed, as Block does. */
  public Scope block(String name) {
    return new Scope(name);
  }

  /** The time during which a symbol has another definition. */
  public final class Scope implements AutoCloseable {
    private final String name;
    private final Definition inner = new Definition(null);
    private final @Nullable Definition outer;
    private final @Nullable Definition replaced;

    private Scope(String name) {
      this.name = name;
      outer = find(name);
      inner.blocking = true;
      inner.born = consulting;
      replaced = definitions.put(name, inner);
      if (outer == null) {
        invalidate();
      } else {
        hidden(outer);
      }
    }

    private void hidden(Definition definition) {
      if ((definition.attributes & Attribute.OF_MATCHING) != 0 || definition.properties != null) {
        syntaxVersion++;
      }
      if (definition.up != null || definition.properties != null) invalidate();
      changed(definition);
    }

    /** Starts from a copy of the hidden definition, not from nothing. */
    public void inherit() {
      if (outer == null) return;
      inner.blocking = false;
      inner.builtin = outer.builtin;
      inner.arithmetic = outer.arithmetic;
      setAttributes(inner, outer.attributes);
      setValue(inner, outer.value);
      for (Definition.Kind kind : Definition.Kind.values()) {
        RuleTable rules = outer.rules(kind);
        if (rules != null) setRules(inner, kind, rules.copy());
      }
    }

    public void set(Expr value) {
      setValue(inner, value);
    }

    @Override
    public void close() {
      if (replaced == null) {
        definitions.remove(name);
      } else {
        definitions.put(name, replaced);
      }
      hidden(inner);
      if (outer != null) hidden(outer);
    }
  }
}
