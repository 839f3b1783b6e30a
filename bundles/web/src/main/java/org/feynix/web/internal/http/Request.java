package org.feynix.web.internal.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.web.internal.store.Accounts;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Refusal;
import org.feynix.web.internal.store.Uploads;

/**
 * A request to the API by a user who is logged in.
 *
 * @param path the match of its route, whose first group is an item's id
 */
public record Request(HttpExchange exchange, Accounts.User user, Matcher path) {
  static final int SMALL_BYTES = 1 << 16;

  /** Base64 takes four bytes for three. */
  private static final int UPLOAD_BYTES = Uploads.MOST_BYTES / 3 * 4 + SMALL_BYTES;

  private static final int PAGE = 100;
  private static final int LARGEST_PAGE = 10_000;

  public Fields body() throws IOException {
    return body(exchange, SMALL_BYTES);
  }

  public Fields upload() throws IOException {
    return body(exchange, UPLOAD_BYTES);
  }

  static Fields body(HttpExchange exchange, int most) throws IOException {
    String type = exchange.getRequestHeaders().getFirst("Content-Type");
    if (type == null || !type.matches("(?i)application/json\\s*(;.*)?")) {
      throw new Refusal(415, "the body must have the type application/json");
    }
    byte[] bytes = exchange.getRequestBody().readNBytes(most + 1);
    if (bytes.length > most) {
      throw most == UPLOAD_BYTES
          ? Uploads.tooLarge()
          : new Refusal(413, "this request may have " + most + " bytes at most");
    }
    return Fields.parse(new String(bytes, StandardCharsets.UTF_8));
  }

  private String parameter(String name) {
    return Pattern.compile("&")
        .splitAsStream(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  /** The particles that are searched for. */
  public List<String> words() {
    return Pattern.compile("[\\s,>]+")
        .splitAsStream(parameter("q"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public <T> List<T> page(List<T> all) {
    return all.stream()
        .skip(number("offset", 0, Integer.MAX_VALUE))
        .limit(number("limit", PAGE, LARGEST_PAGE))
        .toList();
  }

  private int number(String name, int standard, int most) {
    String text = parameter(name);
    if (text.isEmpty()) return standard;
    if (text.matches("\\d{1,9}") && Integer.parseInt(text) <= most) return Integer.parseInt(text);
    throw Refusal.bad(name + " must be a number from 0 to " + most);
  }
}
