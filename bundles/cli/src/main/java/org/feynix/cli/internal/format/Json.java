package org.feynix.cli.internal.format;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.model.Model;

/** The commands' JSON output. */
public final class Json {
  private static final int VERSION = 1;

  private Json() {}

  /** An object from keys and values in turn. */
  public static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) object.put((String) entries[i], entries[i + 1]);
    return object;
  }

  public static String document(Model model, Object... entries) {
    return versioned(Stream.concat(Stream.of("model", model.name()), Stream.of(entries)).toArray());
  }

  /** The text of an object that has the version, and then these keys and values. */
  public static String versioned(Object... entries) {
    Map<String, Object> document = object("version", VERSION);
    document.putAll(object(entries));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(document);
  }
}
