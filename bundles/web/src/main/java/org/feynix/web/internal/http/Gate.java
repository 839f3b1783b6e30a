package org.feynix.web.internal.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import org.feynix.web.internal.store.Accounts;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Refusal;

/**
 * The one way in. Tokens travel in a header and never in a cookie, so another site cannot have a
 * browser send them, and other ports of this machine do not get them.
 *
 * @param origins the addresses under which this server may be called, without a path
 */
public record Gate(Set<String> origins, Accounts accounts, Routes routes) implements HttpHandler {
  private static final String API = "/api/v1/";
  private static final String KATEX = "/META-INF/resources/webjars/katex/0.18.11/dist/";

  /** KaTeX positions its glyphs with style attributes. */
  private static final String POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' blob:;"
          + " frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml",
          "woff2", "font/woff2");

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response;
      try {
        response = answer(exchange);
      } catch (Refusal e) {
        response = Response.of(e.status, Fields.object("error", e.getMessage()));
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        System.err.println("feynix: error: " + exchange.getRequestURI().getRawPath() + ": " + e);
        if (Boolean.getBoolean("feynix.debug")) e.printStackTrace();
        response = Response.of(500, Fields.object("error", "the server failed; its log says why"));
      }
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", response.type());
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Referrer-Policy", "same-origin");
      headers.set("Cache-Control", "no-store");
      if (response.download()) headers.set("Content-Disposition", "attachment");
      if (response.status() == 401) headers.set("WWW-Authenticate", "Bearer");
      int length = exchange.getRequestMethod().equals("HEAD") ? 0 : response.body().remaining();
      exchange.sendResponseHeaders(response.status(), length == 0 ? -1 : length);
      if (length > 0) Channels.newChannel(exchange.getResponseBody()).write(response.body());
    }
  }

  private Response answer(HttpExchange exchange) throws IOException {
    String host = header(exchange, "Host").toLowerCase(Locale.ROOT);
    if (!origins.contains("http://" + host) && !origins.contains("https://" + host)) {
      throw new Refusal(403, "this server does not go by that name; see --url");
    }
    String origin = header(exchange, "Origin");
    if (!origin.isEmpty() && !origins.contains(origin)) {
      throw new Refusal(403, "requests from other sites are refused");
    }
    String method = exchange.getRequestMethod();
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
    if (!path.startsWith(API)) {
      if (!method.equals("GET") && !method.equals("HEAD")) {
        throw new Refusal(405, "pages can only be read");
      }
      return page(path.equals("/") ? "/index.html" : path);
    }
    String route = path.substring(API.length());
    String token = header(exchange, "Authorization").replaceFirst("(?i)^Bearer +", "");
    if (route.equals("session")) return session(exchange, token);
    Accounts.User user = accounts.user(token).orElseThrow(() -> new Refusal(401, "log in first"));
    boolean known = false;
    for (Routes.Route candidate : routes.all()) {
      Matcher match = candidate.path().matcher(route);
      if (!match.matches()) continue;
      if (candidate.method().equals(method)) {
        return candidate.action().serve(new Request(exchange, user, match));
      }
      known = true;
    }
    throw known ? new Refusal(405, "this route has no " + method) : Refusal.missing("route");
  }

  private static String header(HttpExchange exchange, String name) {
    return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()));
  }

  private Response session(HttpExchange exchange, String token) throws IOException {
    return switch (exchange.getRequestMethod()) {
      case "GET" ->
          Response.json("accounts", accounts.exist(), "valid", accounts.user(token).isPresent());
      case "POST" -> {
        Fields body = Request.body(exchange, Request.SMALL_BYTES);
        yield Response.json("token", accounts.login(body.name(), body.text("password")));
      }
      case "DELETE" -> {
        accounts.logout(token);
        yield Response.json();
      }
      default -> throw new Refusal(405, "this route has no " + exchange.getRequestMethod());
    };
  }

  private static Response page(String path) throws IOException {
    String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
    if (type == null || !path.matches("/(katex/(fonts/)?)?\\w[\\w.-]*")) {
      throw Refusal.missing("page");
    }
    String resource = path.startsWith("/katex/") ? path.replace("/katex/", KATEX) : "/pages" + path;
    try (InputStream stream = Gate.class.getResourceAsStream(resource)) {
      if (stream == null) throw Refusal.missing("page");
      return new Response(200, type, ByteBuffer.wrap(stream.readAllBytes()), false);
    }
  }
}
