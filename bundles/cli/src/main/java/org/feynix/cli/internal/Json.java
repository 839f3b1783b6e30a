package org.feynix.cli.internal;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.feynix.api.model.Model;

/** The commands' JSON output. */
final class Json {
  private static final int VERSION = 1;

  private Json() {}

  /** An object from keys and values in turn. */
  static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) object.put((String) entries[i], entries[i + 1]);
    return object;
  }

  static String document(Model model, Object... entries) {
    Map<String, Object> document = object("version", VERSION, "model", model.name());
    document.putAll(object(entries));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(document);
  }
}
