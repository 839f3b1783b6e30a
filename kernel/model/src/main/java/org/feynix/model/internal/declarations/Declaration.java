package org.feynix.model.internal.declarations;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;

/** One entry {@code label == {options}} of a model file. */
public record Declaration(WrittenEntries written, Expr source, Map<String, Expr> options) {
  /** The options whose value may be a single rule. */
  private static final Set<String> OF_RULES =
      Set.of("Definitions", "Value", "QuantumNumbers", "ParameterName");

  /** The options that only label a thing for the reader. */
  private static final Set<String> LABELS = Set.of("Description", "TeX", "FullName");

  static Declaration of(WrittenEntries written, Expr entry, String list) {
    Session session = written.session();
    if (!entry.is("Equal", 2) || !entry.arg(1).is("List")) {
      String hint =
          entry.is("Equal")
              ? "; is a comma missing between two entries?"
              : entry.is("List") || entry instanceof Symbol
                  ? "; has its name been given a value, or was = typed for ==?"
                  : "";
      Expr first = entry.is("Equal") ? entry.arg(0) : symbol(list);
      throw new FeynixException(
          session.locate(first, entry).orElse(null),
          "an entry of " + list + " must be name == {options}, but is " + brief(entry) + hint);
    }
    Declaration declaration = new Declaration(written, entry, new LinkedHashMap<>());
    for (Expr option : entry.arg(1).items()) {
      if (!option.isRule() || !(option.arg(0) instanceof Symbol name)) {
        throw declaration.fault("", "expected Option -> value, but found " + brief(option));
      }
      if (runsOn(name.name(), option.arg(1))) {
        declaration.missComma(name.name(), option.arg(1));
        continue;
      }
      Expr value = option.is("Rule") ? option.arg(1) : session.evaluate(option.arg(1));
      Expr first = declaration.options.putIfAbsent(name.name(), value);
      if (first != null && !first.items().equals(value.items())) {
        declaration.contradiction(
            name.name(),
            name + " is given twice; " + brief(first) + " counts, and not " + brief(value));
      }
    }
    return declaration;
  }

  /**
   * Two options without a comma between them read as a -> (x b -> y). No rule that an option may
   * have has a product or a number on its left, or a rule on its right.
   */
  private static boolean runsOn(String option, Expr value) {
    if (!value.isRule()) return false;
    Expr left = value.arg(0);
    if (option.equals("Definitions") && left.is("Times")) {
      return left.contains(Expr::isRule) || left.contains(Declaration::isOptionName);
    }
    return !OF_RULES.contains(option)
        || value.arg(1).isRule()
        || left.is("Times")
        || left.is("List")
        || left.symbols().isEmpty()
        || isOptionName(left);
  }

  private static boolean isOptionName(Expr name) {
    return name instanceof Symbol
        && (OptionNames.OF_PARAMETERS.contains(name.name())
            || OptionNames.OF_CLASSES.contains(name.name()));
  }

  /** A value that is made up would pass for the one that was written. */
  private void missComma(String option, Expr value) {
    String problem = "a comma is missing after the option " + option;
    if (option.equals("Value") || value.arg(0).contains(part -> part.isSymbol("Value"))) {
      throw fault(option, problem);
    }
    contradiction(option, problem + ", so it and the next one have no effect");
  }

  public static String brief(Expr expression) {
    String text =
        expression
            .replace(
                part ->
                    part.is("Pattern", 2) && part.arg(1).is("Blank")
                        ? Optional.of(
                            symbol(
                                part.arg(0)
                                    + "_"
                                    + (part.arg(1).args().isEmpty() ? "" : part.arg(1).arg(0))))
                        : Optional.empty())
            .toString();
    return text.length() > 80 ? text.substring(0, 80) + "..." : text;
  }

  public Session session() {
    return written.session();
  }

  public Expr label() {
    return source.arg(0);
  }

  public Optional<Expr> get(String option) {
    return Optional.ofNullable(options.get(option));
  }

  public List<Expr> items(String option) {
    return get(option).map(Expr::items).orElse(List.of());
  }

  public Expr require(String option) {
    return get(option)
        .orElseThrow(() -> fault("", "the option " + option + " is missing" + misspelt(option)));
  }

  private String misspelt(String option) {
    return options.keySet().stream()
        .filter(given -> !Spelling.hint(given, Set.of(option)).isEmpty())
        .findFirst()
        .map(given -> "; is " + given + " meant to be it?")
        .orElse("");
  }

  public boolean flag(String option, boolean fallback) {
    Expr value = options.getOrDefault(option, Exprs.bool(fallback));
    if (!value.equals(Exprs.TRUE) && !value.equals(Exprs.FALSE)) {
      throw fault(option, option + " must be True or False, but is " + value);
    }
    return value.equals(Exprs.TRUE);
  }

  /** The replacement rules of an option, however deeply they are listed. */
  public List<Expr> rules(String option) {
    List<Expr> rules = new ArrayList<>();
    get(option).ifPresent(value -> collectRules(option, value, rules));
    return rules;
  }

  public Map<String, Expr> quantumNumbers() {
    Map<String, Expr> charges = new LinkedHashMap<>();
    List<Expr> rules = new ArrayList<>();
    for (Expr item : items("QuantumNumbers")) collectRules("QuantumNumbers", asRule(item), rules);
    for (Expr rule : rules) {
      if (rule.arg(0).intValue().isPresent()) {
        newName(rule.arg(0), "QuantumNumbers", "the name of a quantum number");
      }
      if (rule.arg(1).is("List")) {
        throw fault(
            "QuantumNumbers",
            "all members have one "
                + rule.arg(0)
                + ", not "
                + rule.arg(1)
                + "; give each its own class");
      }
      put(charges, rule.arg(0).toString(), rule.arg(1), "QuantumNumbers");
    }
    return Collections.unmodifiableMap(charges);
  }

  /** Enters a part of an option in a table, unless the option has given another value before. */
  public <K, V> void put(Map<K, V> table, K key, V value, String option) {
    V first = table.putIfAbsent(key, value);
    if (first != null && !first.equals(value)) {
      contradiction(
          option, option + " gives " + key + " twice; " + first + " counts, and not " + value);
    }
  }

  /** FeynArts writes Q -> 1 as Q, and Q -> 2/3 as 2/3 Q. */
  private Expr asRule(Expr item) {
    Expr rule;
    if (item instanceof Symbol) {
      rule = Exprs.rule(item, Rational.ONE);
    } else if (item.is("Times", 2)
        && item.arg(0) instanceof Rational
        && item.arg(1) instanceof Symbol) {
      rule = Exprs.rule(item.arg(1), item.arg(0));
    } else {
      return item;
    }
    departure(
        "QuantumNumbers",
        "the quantum number " + item + " is read as " + rule + ", as in FeynArts");
    return rule;
  }

  /** Whether the chirality is Right; the default is Left. */
  public boolean isRightHanded() {
    Expr side = get("Chirality").orElse(symbol("Left"));
    if (!side.isSymbol("Left") && !side.isSymbol("Right")) {
      contradiction(
          "Chirality", "Chirality must be Left or Right, but is " + side + "; taking Left");
    }
    return side.isSymbol("Right");
  }

  /** A name that this declaration brings into the model, where {@code option} has it. */
  public Symbol newName(Expr name, String option, String what) {
    if (name.is("Pattern") || name.is("Blank")) {
      throw fault(option, "names cannot have underscores; the language reads this as a pattern");
    }
    if (!(name instanceof Symbol symbol)) {
      throw fault(
          option,
          what
              + " must be a symbol without a value"
              + (name.is("Times") ? ", but is " + name + "; is a comma missing?" : ""));
    }
    return symbol;
  }

  /** The same for a parameter, which formulas could not tell from a constant such as E. */
  public Symbol parameterName(Expr name, String option, String what) {
    Symbol symbol = newName(name, option, what);
    if (session().evaluate(Exprs.call("NumericQ", symbol)).equals(Exprs.TRUE)
        && isBuiltIn(symbol.name())) {
      throw fault(option, name + " is a mathematical constant, so it cannot be " + what);
    }
    return symbol;
  }

  private boolean isBuiltIn(String name) {
    return session()
        .evaluate(Exprs.call("Attributes", symbol(name)))
        .contains(part -> part.isSymbol("Protected"));
  }

  /** A name such as D or Gamma is free, until it is written with indices. */
  public void warnIfBuiltIn(String name, int indices) {
    // FeynRules' products of Grassmann fields are read from Lagrangians, and never evaluated.
    if (isBuiltIn(name) || name.equals("nc") || name.equals("ncc")) {
      warn(
          name,
          name
              + " is also a built-in function, which "
              + Exprs.call(name, Collections.<Expr>nCopies(indices, Exprs.integer(1)))
              + " and the like would call; choose another name");
    }
  }

  private void collectRules(String option, Expr value, List<Expr> rules) {
    if (value.isRule()) {
      if (value.arg(1).isRule()) {
        String problem =
            "a comma is missing between two rules of " + option + ", in " + brief(value);
        if (option.equals("Value")) throw fault(option, problem);
        contradiction(option, problem);
      }
      rules.add(value);
    } else if (value.is("List")) {
      value.items().forEach(item -> collectRules(option, item, rules));
    } else {
      throw fault(option, option + " must be a list of rules, but has " + brief(value));
    }
  }

  public void warnOfUnknownOptions(Set<String> known) {
    for (String option : options.keySet()) {
      if (!known.contains(option)) {
        departure(
            option,
            "the option "
                + option
                + " is unknown and has no effect"
                + Spelling.hint(option, known));
      }
    }
  }

  /** Reports those of the options that say something, though they cannot apply for a reason. */
  public void passOver(String reason, String... unused) {
    for (String option : unused) {
      Expr value = options.get(option);
      if (value != null
          && !value.equals(Exprs.FALSE)
          && !value.items().stream().allMatch(item -> item.intValue().orElse(1) == 0)) {
        departure(option, option + " has no effect, since " + reason);
      }
    }
  }

  /** Reports that this declaration gives way to an earlier one of the same name. */
  void yieldTo(Declaration first, String what) {
    String message =
        "this " + what + " is declared twice; the first declaration counts" + first.place("");
    boolean differs =
        !label().name().equals(first.label().name())
            || Stream.concat(options.keySet().stream(), first.options.keySet().stream())
                .anyMatch(
                    option -> !LABELS.contains(option) && !get(option).equals(first.get(option)));
    if (differs) {
      contradiction("", message);
    } else {
      departure("", message);
    }
  }

  public void warn(String option, String message) {
    report(Diagnostic.Kind.WARNING, option, message);
  }

  public void departure(String option, String message) {
    report(Diagnostic.Kind.DEPARTURE, option, message);
  }

  public void contradiction(String option, String message) {
    report(Diagnostic.Kind.CONTRADICTION, option, message);
  }

  private void report(Diagnostic.Kind kind, String option, String message) {
    session().reporter().report(diagnostic(kind, option, message));
  }

  public Diagnostic diagnostic(Diagnostic.Kind kind, String option, String message) {
    return new Diagnostic(kind, location(option), titled(message));
  }

  public FeynixException fault(String option, String message) {
    return new FeynixException(location(option).orElse(null), titled(message));
  }

  private String titled(String message) {
    return message.startsWith(title() + " ") ? message : title() + ": " + message;
  }

  public String title() {
    return brief(get("ClassName").orElse(label()));
  }

  /** The place of an option in parentheses, for a message about another declaration. */
  public String place(String option) {
    return location(option).map(found -> " (" + found + ")").orElse("");
  }

  public Optional<Location> location(String option) {
    return written.locate(this, option);
  }
}
