package org.feynix.json.internal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Rational;
import org.jspecify.annotations.Nullable;

/** Builders of JSON values. */
final class Json {
  static final Gson GSON = new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
  private static final Pattern WORD_BREAK = Pattern.compile("_(.)");

  private Json() {}

  /** An object that is being built. Its keys keep their order, and what is absent is null. */
  record Entry(JsonObject json) {
    /** Adds a string, number, boolean, list or JSON value, or an optional one of these. */
    Entry with(String key, @Nullable Object value) {
      json.add(key, of(value));
      return this;
    }
  }

  static Entry entry(String key, @Nullable Object value) {
    return new Entry(new JsonObject()).with(key, value);
  }

  static JsonArray array(Stream<?> values) {
    JsonArray array = new JsonArray();
    values.forEachOrdered(value -> array.add(of(value)));
    return array;
  }

  /** An object with sorted keys. */
  static <T> JsonObject dictionary(Map<String, T> map, Function<T, ?> value) {
    JsonObject object = new JsonObject();
    new TreeMap<>(map).forEach((key, item) -> object.add(key, of(value.apply(item))));
    return object;
  }

  static JsonElement of(@Nullable Object value) {
    if (value instanceof Optional<?> optional) return of(optional.orElse(null));
    if (value instanceof Entry entry) return entry.json();
    return value instanceof JsonElement element ? element : GSON.toJsonTree(value);
  }

  /** Powers of the interaction orders. */
  static JsonObject orders(Map<String, Rational> orders) {
    return dictionary(
        orders, power -> power.isInteger() ? power.numerator() : (Number) power.doubleValue());
  }

  /** A complex number as a pair, or null if it is not finite. */
  static JsonElement number(Complex value) {
    return value.isFinite() ? array(Stream.of(value.re(), value.im())) : JsonNull.INSTANCE;
  }

  /** The name of one of the API's constants as the format has it: CHARGED_WEYL is chargedWeyl. */
  static String word(Enum<?> constant) {
    return WORD_BREAK
        .matcher(constant.name().toLowerCase(Locale.ROOT))
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }
}
