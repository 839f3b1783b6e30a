package org.feynix.web.internal.store;

import static org.feynix.api.expr.Exprs.list;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON object whose members are checked as they are read. One that is absent counts as empty. */
public record Fields(JsonObject json) {
  public static final Gson GSON = new GsonBuilder().disableHtmlEscaping().serializeNulls().create();
  private static final int LONGEST_NAME = 100;
  private static final int LONGEST_TEXT = 10_000;
  private static final int LONGEST_LIST = 100;

  public static Fields parse(String text) {
    try {
      if (JsonParser.parseString(text) instanceof JsonObject object) return new Fields(object);
    } catch (JsonParseException e) {
      throw Refusal.bad("this is not JSON");
    }
    throw Refusal.bad("expected a JSON object");
  }

  /** An object from keys and values in turn. */
  public static JsonObject object(@Nullable Object... entries) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < entries.length; i += 2) {
      object.add(String.valueOf(entries[i]), GSON.toJsonTree(entries[i + 1]));
    }
    return object;
  }

  public boolean has(String key) {
    return json.has(key) && !json.get(key).isJsonNull();
  }

  public String text(String key) {
    return has(key) ? text(key, json.get(key), LONGEST_TEXT) : "";
  }

  private static String text(String key, JsonElement value, int longest) {
    if (!(value instanceof JsonPrimitive primitive) || !primitive.isString()) {
      throw Refusal.bad(key + " must be text");
    }
    String text = value.getAsString();
    if (text.length() > longest || text.indexOf(0) >= 0) {
      throw Refusal.bad(key + " may have " + longest + " characters at most, and no NUL");
    }
    return text;
  }

  public String name() {
    String name = text("name").strip();
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw Refusal.bad("a name needs 1 to " + LONGEST_NAME + " characters");
    }
    return name;
  }

  byte[] bytes(String key) {
    if (!has(key)) throw Refusal.bad(key + " is missing");
    try {
      return Base64.getDecoder().decode(text(key, json.get(key), Integer.MAX_VALUE));
    } catch (IllegalArgumentException e) {
      throw Refusal.bad(key + " must be in Base64");
    }
  }

  public boolean flag(String key) {
    if (!has(key)) return false;
    if (json.get(key) instanceof JsonPrimitive value && value.isBoolean()) {
      return value.getAsBoolean();
    }
    throw Refusal.bad(key + " must be true or false");
  }

  public List<String> texts(String key) {
    return list(key).stream().map(value -> text(key, value, LONGEST_TEXT)).distinct().toList();
  }

  /** Texts of which each must be one of {@code known}. */
  public List<String> choices(String key, Collection<String> known) {
    List<String> chosen = texts(key);
    for (String one : chosen) {
      if (!known.contains(one)) throw Refusal.bad(key + " has " + one + "; it may have " + known);
    }
    return chosen;
  }

  /** One of {@code known}, or an empty string. */
  public String choice(String key, Collection<String> known) {
    String chosen = text(key);
    if (chosen.isEmpty() || known.contains(chosen)) return chosen;
    throw Refusal.bad(key + " is " + chosen + "; it may be one of " + known);
  }

  public List<Fields> objects(String key) {
    List<Fields> objects = new ArrayList<>();
    for (JsonElement value : list(key)) {
      if (!value.isJsonObject()) throw Refusal.bad(key + " must have objects");
      objects.add(new Fields(value.getAsJsonObject()));
    }
    return objects;
  }

  private List<JsonElement> list(String key) {
    if (!has(key)) return List.of();
    if (json.get(key) instanceof JsonArray array && array.size() <= LONGEST_LIST) {
      return array.asList();
    }
    throw Refusal.bad(key + " must be a list of " + LONGEST_LIST + " at most");
  }
}
