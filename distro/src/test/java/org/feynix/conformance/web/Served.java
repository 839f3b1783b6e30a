package org.feynix.conformance.web;

import static org.feynix.api.expr.Exprs.call;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.feynix.conformance.commands.CommandLineTest;

/** A running {@code feynix serve} on a free port of loopback, and a client of its API. */
final class Served implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** Two massless scalars, with three contact interactions of the strength 1/2. */
  static final Path SCALARS = Path.of("src/test/resources/scalars.fr").toAbsolutePath();

  final Process process;
  final String link;
  final String origin;
  String token;

  Served(Path directory, String... options) throws IOException {
    this(command(directory, options));
  }

  Served(ProcessBuilder command) throws IOException {
    Path log = Files.createTempFile(command.directory().toPath(), "server", ".txt");
    process = command.redirectError(log.toFile()).start();
    String line = process.inputReader(StandardCharsets.UTF_8).readLine();
    assertTrue(line != null && line.startsWith("Open http://127.0.0.1:"), Files.readString(log));
    link = line.substring("Open ".length());
    origin = link.substring(0, link.lastIndexOf('/'));
    token = link.replaceFirst(".*/(#token=)?", "");
  }

  static ProcessBuilder command(Path directory, String... options) {
    ProcessBuilder builder = CommandLineTest.start(directory, "serve", "--port=0", "--data=data");
    // A server that is killed cannot remove its temporary files.
    builder.command().add(1, "-Djava.io.tmpdir=" + directory);
    builder.command().addAll(List.of(options));
    return builder;
  }

  /** Puts a stored data folder in its place. */
  static void restore(String name, Path directory) throws IOException {
    Path fixture = Path.of("src/test/resources", name);
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.toList()) {
        Files.copy(file, directory.resolve("data").resolve(fixture.relativize(file)));
      }
    }
  }

  /** The first object of a list. */
  static JsonObject element(JsonObject holder, String key) {
    return holder.getAsJsonArray(key).get(0).getAsJsonObject();
  }

  /** The route of the first item of a kind. */
  static String first(JsonObject item, String kind) {
    return kind + "/" + element(item, kind).get("id").getAsString();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertTrue(System.nanoTime() < end, "waited in vain for " + what);
      Thread.sleep(100);
    }
  }

  static HttpResponse<byte[]> send(String method, String url, Object body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .method(
                method,
                method.equals("POST")
                    ? HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))
                    : HttpRequest.BodyPublishers.noBody());
    for (int i = 0; i < headers.length; i += 2) request.setHeader(headers[i], headers[i + 1]);
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  static JsonObject json(HttpResponse<byte[]> response) {
    String text = new String(response.body(), StandardCharsets.UTF_8);
    assertTrue(response.statusCode() < 300, response.uri() + ": " + text);
    return JsonParser.parseString(text).getAsJsonObject();
  }

  HttpResponse<byte[]> call(String method, String route, Object body) throws Exception {
    return send(method, origin + "/api/v1/" + route, body, "Authorization", "Bearer " + token);
  }

  JsonObject get(String route) throws Exception {
    return json(call("GET", route, ""));
  }

  JsonObject post(String route, Object body) throws Exception {
    return json(call("POST", route, body));
  }

  /** Makes an item, and returns its route. */
  String create(String parent, String kind, Object body) throws Exception {
    return kind
        + "/"
        + post(parent.isEmpty() ? kind : parent + "/" + kind, body).get("id").getAsString();
  }

  /** The route of the combination that comes with a model. */
  String plain(String model) throws Exception {
    return first(get(model), "combinations");
  }

  static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8));
  }

  static Map<String, Object> upload(String file, String text) {
    return Map.of("name", file, "files", List.of(Map.of("name", file, "content", base64(text))));
  }

  String job(String item, String kind, String key) throws Exception {
    return get(item).getAsJsonObject("jobs").getAsJsonObject(kind).get(key).getAsString();
  }

  /** Waits for a job's end, which must be in a state, and returns its messages. */
  String finish(String item, String kind, String state) throws Exception {
    await(kind, () -> !job(item, kind, "state").matches("queued|running"));
    String messages = job(item, kind, "messages");
    assertEquals(state, job(item, kind, "state"), messages);
    return messages;
  }

  /** At 500 GeV, σ = 0.9 λ²/(16π s) within the cut, and half of that for like particles. */
  static void assertScalars(JsonObject results) {
    JsonArray rows = results.getAsJsonArray("processes");
    assertEquals(3, rows.size());
    for (JsonElement element : rows) {
      JsonObject row = element.getAsJsonObject();
      String[] words = row.get("process").getAsString().split(" ");
      double sigma = 0.3893794e9 * 0.9 * 0.25 / (16 * Math.PI * 500 * 500);
      assertEquals(
          words[3].equals(words[4]) ? sigma / 2 : sigma,
          row.get("best").getAsDouble(),
          1e-6 * sigma);
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
