package org.feynix.web.internal.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Something that a user has made. Combinations and stock models belong to a model, and validations
 * to a combination.
 *
 * @param parent empty for a model
 */
public record Item(String id, long owner, Kind kind, String parent, String name, Fields settings) {
  /** The database and the routes have these in lower case. */
  public enum Kind {
    MODEL,
    COMBINATION,
    STOCK,
    VALIDATION;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The names of a model's uploaded files that have a role. */
  public List<String> files(String role) {
    return settings.objects("files").stream()
        .filter(file -> file.text("role").equals(role))
        .map(file -> file.text("name"))
        .toList();
  }

  /** The inputs that a combination sets, by their names in the output. */
  public Map<String, Double> inputs() {
    Map<String, Double> inputs = new LinkedHashMap<>();
    if (settings.has("inputs")) {
      settings
          .json()
          .getAsJsonObject("inputs")
          .asMap()
          .forEach((name, value) -> inputs.put(name, value.getAsDouble()));
    }
    return inputs;
  }
}
