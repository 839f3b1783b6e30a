package org.feynix.conformance.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven by the WebDriver protocol. It can reach nothing but loopback. */
final class Browser implements AutoCloseable {
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  private final Process driver;
  private final String session;

  static Optional<Path> find(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path directory) throws Exception {
    Path log = directory.resolve("driver.txt");
    ProcessBuilder builder = new ProcessBuilder("chromedriver", "--port=0");
    builder.environment().put("TMPDIR", directory.toString());
    driver = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      Pattern started = Pattern.compile("successfully on port (\\d+)\\.");
      Served.await("chromedriver", () -> started.matcher(Files.readString(log)).find());
      String url =
          "http://127.0.0.1:"
              + started.matcher(Files.readString(log)).results().toList().get(0).group(1)
              + "/session";
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage",
                  "--no-proxy-server",
                  "--window-size=1100,1000",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                  "--user-data-dir=" + directory.resolve("profile")));
      if (System.getProperty("user.name").equals("root")) flags.add("--no-sandbox");
      Map<String, Object> options =
          Map.of(
              "binary", find("chromium").orElseThrow().toString(),
              "args", flags,
              "prefs", Map.of("download.default_directory", directory.toString()));
      Object wanted =
          Map.of("capabilities", Map.of("alwaysMatch", Map.of("goog:chromeOptions", options)));
      JsonObject answer = Served.json(Served.send("POST", url, wanted));
      session = url + "/" + answer.getAsJsonObject("value").get("sessionId").getAsString();
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private JsonElement command(String method, String path, Object body) throws Exception {
    return Served.json(Served.send(method, session + path, body)).get("value");
  }

  void open(String url) throws Exception {
    command("POST", "/url", Map.of("url", url));
  }

  JsonElement script(String code, Object... arguments) throws Exception {
    return command("POST", "/execute/sync", Map.of("script", code, "args", arguments));
  }

  /** The text of each element that matches. */
  List<String> texts(String selector) throws Exception {
    return script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText)", selector)
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  /** Waits for an element that has a text, and fails at once if the page shows an error. */
  void await(String selector, String text) throws Exception {
    Served.await(
        selector + " with " + text,
        () -> {
          assertEquals(List.of(), texts("#alert:not([hidden])"));
          return texts(selector).stream().anyMatch(found -> found.contains(text));
        });
  }

  void click(String selector, String text) throws Exception {
    await(selector, text);
    script(
        "[...document.querySelectorAll(arguments[0])].find(e =>"
            + " e.innerText.includes(arguments[1])).click()",
        selector,
        text);
  }

  /** Types into a field; for a file, its path. */
  void type(String selector, String text) throws Exception {
    await(selector, "");
    JsonElement found =
        command("POST", "/element", Map.of("using", "css selector", "value", selector));
    command(
        "POST",
        "/element/" + found.getAsJsonObject().get(ELEMENT).getAsString() + "/value",
        Map.of("text", text));
  }

  /** Saves a picture if {@code FEYNIX_SCREENSHOTS} names a folder. */
  void picture(String name) throws Exception {
    String folder = System.getenv("FEYNIX_SCREENSHOTS");
    if (folder == null) return;
    Files.write(
        Path.of(folder, name + ".png"),
        Base64.getDecoder().decode(command("GET", "/screenshot", "").getAsString()));
  }

  @Override
  public void close() throws Exception {
    List<ProcessHandle> all =
        Stream.concat(driver.descendants(), Stream.of(driver.toHandle())).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    // The profile cannot be deleted while they write. An orphan not yet reaped has no command.
    Served.await(
        "the browser's end", () -> all.stream().allMatch(one -> one.info().command().isEmpty()));
  }
}
