package org.feynix.conformance.web;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.conformance.web.Served.first;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.conformance.commands.CommandLineTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code feynix serve} through its API: accounts, guards, limits and recovery. */
class ServeTest {
  static final String PASSWORD = "correct horse";
  private static final String ENDLESS = "Do[Do[Do[x = k, {k, 9999}], {9999}], {9999}]";

  @TempDir Path directory;

  static void addUser(Path directory, String name) throws Exception {
    Process process =
        Served.command(directory, "--add-user", name).redirectErrorStream(true).start();
    try (OutputStream input = process.getOutputStream()) {
      input.write((PASSWORD + "\n").getBytes(StandardCharsets.UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
  }

  static void login(Served server, String name) throws Exception {
    server.token =
        server
            .post("session", Map.of("name", name, "password", PASSWORD))
            .get("token")
            .getAsString();
  }

  @Test
  void oneUserCannotReachAnothersDataInAFolderOfVersion1() throws Exception {
    Served.restore("serve-1", directory);
    try (Served server = new Served(directory)) {
      login(server, "ada");
      String ada = server.token;
      String model = first(server.get("models"), "models");
      String stock = first(server.get(model), "stocks");
      String combination = server.plain(model);
      String validation = first(server.get(combination), "validations");
      JsonObject before = server.get(model);
      List<String> reads = new ArrayList<>(List.of(model, stock, combination, validation));
      reads.add(model + "/files/scalars.fr");
      Stream.of(
              "findings",
              "particles",
              "variables",
              "decays",
              "vertices",
              "formulas",
              "lagrangian",
              "exports/json")
          .forEach(part -> reads.add(combination + "/" + part));
      Stream.of("results", "histogram.svg", "report.html")
          .forEach(part -> reads.add(validation + "/" + part));
      for (String route : reads) {
        assertEquals(200, server.call("GET", route, "").statusCode(), route);
      }
      JsonObject results = server.get(validation + "/results");
      assertEquals("[\"unitary\",\"feynman\",\"stock: UFO\"]", results.get("columns").toString());
      Served.assertScalars(results);

      List<String> requests = new ArrayList<>(reads.stream().map(route -> "GET " + route).toList());
      for (String item : List.of(model, stock, combination, validation)) {
        requests.addAll(
            List.of("DELETE " + item, "POST " + item + "/cancel", "POST " + item + "/retry"));
      }
      Stream.of(
              model + "/combinations",
              model + "/stocks",
              model + "/edit",
              combination + "/inputs",
              combination + "/validations",
              combination + "/exports/ufo",
              validation + "/run")
          .forEach(route -> requests.add("POST " + route));
      addUser(directory, "bob");
      login(server, "bob");
      assertEquals(0, server.get("models").getAsJsonArray("models").size());
      refusesAll(server, requests, 404);
      Served.json(server.call("DELETE", "session", ""));
      refusesAll(server, requests, 401);

      server.token = ada;
      assertEquals(before, server.get(model));
      assertEquals(
          401,
          server.call("POST", "session", Map.of("name", "ada", "password", "wrong")).statusCode());
      String stored =
          Files.readString(directory.resolve("data/feynix.db"), StandardCharsets.ISO_8859_1);
      assertFalse(stored.contains(PASSWORD) || stored.contains(ada));

      Served.json(server.call("DELETE", model, ""));
      assertEquals(List.of(), list(directory.resolve("data/items")));
      assertEquals(0, Served.command(directory, "--lock-user=ada").start().waitFor());
      assertEquals(401, server.call("GET", "models", "").statusCode());
    }
  }

  private static void refusesAll(Served server, List<String> requests, int status)
      throws Exception {
    for (String request : requests) {
      String[] words = request.split(" ");
      assertEquals(
          status, server.call(words[0], words[1], Map.of("name", "x")).statusCode(), request);
    }
  }

  @Test
  void listeningElsewhereNeedsAccounts() throws Exception {
    // The port is taken, so that not even a faulty server could listen.
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      for (String option : List.of("--host=0.0.0.0", "--url=https://feynix.example")) {
        CommandLineTest.Result result =
            CommandLineTest.launch(
                directory, "serve", "--data=data", "--port=" + taken.getLocalPort(), option);
        assertEquals(1, result.status());
        assertTrue(result.err().contains("needs accounts"), result.err());
      }
    }
  }

  @Test
  void foreignRequestsAndBadUploadsAreRefused() throws Exception {
    try (Served server = new Served(directory)) {
      String models = server.origin + "/api/v1/models";
      String bearer = "Bearer " + server.token;
      Object good = Served.upload("a.fr", "");
      assertEquals(401, Served.send("GET", models, "").statusCode());
      assertEquals(
          403,
          Served.send(
                  "POST", models, good, "Authorization", bearer, "Origin", "http://other.example")
              .statusCode());
      assertEquals(
          415,
          Served.send("POST", models, good, "Authorization", bearer, "Content-Type", "text/plain")
              .statusCode());
      try (Socket socket = new Socket("127.0.0.1", URI.create(server.origin).getPort())) {
        socket
            .getOutputStream()
            .write(
                "GET / HTTP/1.1\r\nHost: other.example\r\n\r\n".getBytes(StandardCharsets.UTF_8));
        assertEquals(
            "HTTP/1.1 403",
            new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8));
      }
      assertEquals(
          404, Served.send("GET", server.origin + "/%2e%2e/pages/main.js", "").statusCode());
      for (Object bad :
          List.of(
              Served.upload("../a.fr", ""),
              Served.upload("--debug", ""),
              Map.of("name", "x"),
              Map.of("name", "x", "bundled", List.of("../sm")),
              Map.of("name", 3),
              List.of())) {
        assertEquals(400, server.call("POST", "models", bad).statusCode(), bad.toString());
      }
      assertEquals(
          413,
          server
              .call("POST", "models", Served.upload("a.fr", " ".repeat((32 << 20) + 1)))
              .statusCode());
      assertEquals(0, server.get("models").getAsJsonArray("models").size());
      assertTrue(
          CommandLineTest.launch(directory, "serve", "--data=data", "--port=0")
              .err()
              .contains("another server"));
    }
  }

  @Test
  void workersAreConfinedAndEnded() throws Exception {
    try (Served server = new Served(directory, "--workers=1")) {
      String reader =
          server.plain(
              server.create(
                  "", "models", Served.upload("a.fr", "Get[\"../../../../../../feynix.db\"]")));
      server.finish(reader, "check", "done");
      assertTrue(server.get(reader + "/findings").toString().contains("may not read"));
      server.post(reader + "/cancel", Map.of());
      assertEquals(0, server.process.children().count());
      assertEquals("cancelled", server.job(reader, "widths", "state"));
    }
    try (Served server = new Served(directory, "--workers=1", "--worker-time=2")) {
      String endless = server.plain(server.create("", "models", Served.upload("a.fr", ENDLESS)));
      assertTrue(server.finish(endless, "check", "failed").contains("ended after 2 s"));
    }
  }

  @Test
  void aStoppedServerLeavesNoWorkerAndTheNextTakesUpTheJob() throws Exception {
    String endless;
    List<ProcessHandle> workers;
    try (Served server = new Served(directory, "--workers=1")) {
      endless = server.plain(server.create("", "models", Served.upload("a.fr", ENDLESS)));
      Served.await("a worker", () -> server.process.children().count() > 0);
      workers = server.process.children().toList();
    }
    assertEquals(List.of(), workers.stream().filter(ProcessHandle::isAlive).toList());
    try (Served server = new Served(directory, "--workers=1")) {
      assertEquals("running", server.job(endless, "check", "state"));
    }
  }

  @Test
  void aKilledServerGoesOnAndAStockModelIsAddedLater() throws Exception {
    String model;
    String validation;
    List<Path> kept;
    try (Served server = new Served(directory, "--workers=1", "--batch=1")) {
      model =
          server.create(
              "", "models", Served.upload("scalars.fr", Files.readString(Served.SCALARS)));
      String combination = server.plain(model);
      server.post(combination + "/cancel", Map.of());
      validation = server.create(combination, "validations", Map.of("name", "V", "energy", 500));
      server.finish(validation, "list", "done");
      server.post(validation + "/run", Map.of());
      Served.await("a batch", () -> server.get(validation + "/results").get("done").getAsInt() > 0);
      kept = journals();
      server.post(combination + "/exports/ufo", Map.of());
      assertTrue(server.job(validation, "run", "state").matches("queued|running"));
      List<ProcessHandle> workers = server.process.children().toList();
      server.process.destroyForcibly().waitFor();
      // An orphan that nobody has reaped yet has no command.
      Served.await(
          "the orphans' end",
          () -> workers.stream().allMatch(one -> one.info().command().isEmpty()));
    }
    try (Served server = new Served(directory, "--workers=2")) {
      server.finish(validation, "run", "done");
      JsonObject results = server.get(validation + "/results");
      Served.assertScalars(results);
      assertTrue(journals().containsAll(kept));
      int own = journals().size();

      String combination = server.plain(model);
      server.finish(combination, "export-ufo", "done");
      String archive =
          Base64.getEncoder()
              .encodeToString(server.call("GET", combination + "/exports/ufo", "").body());
      String stock = server.create(model, "stocks", Map.of("name", "Own", "archive", archive));
      server.post(stock + "/cancel", Map.of());
      server.post(
          validation + "/run", Map.of("stocks", List.of(stock.substring("stocks/".length()))));
      server.finish(validation, "run", "done");
      assertEquals(own + 1, journals().size());
      for (JsonElement row : server.get(validation + "/results").getAsJsonArray("processes")) {
        assertTrue(
            row.toString().contains("{\"name\":\"stock: Own\",\"passed\":true"), row.toString());
      }
      server.post(validation + "/run", Map.of());
      assertEquals(results, server.get(validation + "/results"));
      server.post(validation + "/run", Map.of("fresh", true));
      assertFalse(journals().containsAll(kept));
    }
  }

  /** Only these folders are listed, as workers are deleting files in the others. */
  private List<Path> journals() throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path item : list(directory.resolve("data/items"))) {
      for (Path part : list(item.resolve("parts"))) {
        list(part).stream().filter(file -> file.toString().endsWith(".jsonl")).forEach(found::add);
      }
    }
    return found;
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.exists(folder)) return List.of();
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
