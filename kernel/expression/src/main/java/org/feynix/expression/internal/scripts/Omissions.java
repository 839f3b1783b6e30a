package org.feynix.expression.internal.scripts;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.feynix.api.LanguageFunction;
import org.feynix.expression.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Warns where a chosen input uses what an earlier one, which is not chosen, would have changed. */
final class Omissions {
  private record Omitted(String input, long time) {}

  private final Stage stage;
  private final Map<String, Omitted> changes = new HashMap<>();

  Omissions(Stage stage) {
    this.stage = stage;
  }

  void add(String code, String input) {
    Omitted omitted = new Omitted(input, stage.evaluator().symbols().time());
    Effects.ofScrap(code, stage).assigned.forEach(name -> changes.put(name, omitted));
  }

  void clear() {
    changes.clear();
  }

  /** Precedes a statement, so that an export counts the warning. */
  void check(Statement statement) {
    if (changes.isEmpty()) return;
    Effects effects = Effects.of(statement.expression(), stage);
    Set<String> names = effects.names;
    if (names.contains("LoadModel")) changes.remove(LanguageFunction.MODEL);
    if (names.stream().anyMatch(name -> name.startsWith("Write") || name.equals("FeynmanRules"))) {
      warn(statement, "the model", changes.remove(LanguageFunction.MODEL));
    }
    for (String name : names.stream().filter(changes::containsKey).sorted().toList()) {
      Omitted omitted = changes.remove(name);
      if (stage.evaluator().symbols().writtenAt(name) <= omitted.time()) {
        warn(statement, name, omitted);
      }
    }
  }

  private void warn(Statement statement, String what, @Nullable Omitted omitted) {
    if (omitted == null) return;
    stage
        .reporter()
        .departure(
            statement.location(),
            what + " is used without its change in " + omitted.input() + ", which is not chosen");
  }
}
