package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.jspecify.annotations.Nullable;

/** One entry {@code label == {options}} of a model file. */
record Declaration(Session session, Expr source, Map<String, Expr> options) {
  static Declaration of(Session session, Expr entry, String list) {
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
    Declaration declaration = new Declaration(session, entry, new LinkedHashMap<>());
    for (Expr option : entry.arg(1).items()) {
      if (!option.isRule() || !(option.arg(0) instanceof Symbol name)) {
        throw declaration.fault("", "expected Option -> value, but found " + brief(option));
      }
      // Two options without a comma between them read as a -> (x b -> y).
      if (option.arg(1).isRule()
          && !Set.of("Definitions", "Value", "QuantumNumbers", "ParameterName")
              .contains(name.name())) {
        declaration.warn(
            name.name(),
            "a comma is missing after the option "
                + name
                + ", so it and the next one have no effect");
      } else {
        declaration.options.putIfAbsent(
            name.name(), option.is("Rule") ? option.arg(1) : session.evaluate(option.arg(1)));
      }
    }
    return declaration;
  }

  private static String brief(Expr expression) {
    String text = expression.toString();
    return text.length() > 80 ? text.substring(0, 80) + "..." : text;
  }

  Expr label() {
    return source.arg(0);
  }

  Optional<Expr> get(String option) {
    return Optional.ofNullable(options.get(option));
  }

  List<Expr> items(String option) {
    return get(option).map(Expr::items).orElse(List.of());
  }

  Expr require(String option) {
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

  boolean flag(String option, boolean fallback) {
    Expr value = options.getOrDefault(option, Exprs.bool(fallback));
    if (!value.equals(Exprs.TRUE) && !value.equals(Exprs.FALSE)) {
      throw fault(option, option + " must be True or False, but is " + value);
    }
    return value.equals(Exprs.TRUE);
  }

  /** The replacement rules of an option, however deeply they are listed. */
  List<Expr> rules(String option) {
    List<Expr> rules = new ArrayList<>();
    get(option).ifPresent(value -> collectRules(option, value, rules));
    return rules;
  }

  Map<String, Expr> quantumNumbers() {
    Map<String, Expr> charges = new LinkedHashMap<>();
    rules("QuantumNumbers")
        .forEach(rule -> charges.putIfAbsent(rule.arg(0).toString(), rule.arg(1)));
    return Collections.unmodifiableMap(charges);
  }

  private void collectRules(String option, Expr value, List<Expr> rules) {
    if (value.isRule()) {
      rules.add(value);
    } else if (value.is("List")) {
      value.items().forEach(item -> collectRules(option, item, rules));
    } else {
      throw fault(option, option + " must be a list of rules, but has " + brief(value));
    }
  }

  void warnOfUnknownOptions(Set<String> known) {
    for (String option : options.keySet()) {
      if (!known.contains(option)) {
        warn(
            option,
            "the option "
                + option
                + " is unknown and has no effect"
                + Spelling.hint(option, known));
      }
    }
  }

  void warn(String option, String message) {
    session.reporter().warn(location(option), title() + ": " + message);
  }

  FeynixException fault(String option, String message) {
    return new FeynixException(location(option), title() + ": " + message);
  }

  private String title() {
    return get("ClassName").orElse(label()).toString();
  }

  private @Nullable Location location(String option) {
    return WrittenEntries.locate(this, option).orElse(null);
  }
}
