package org.feynix.web.internal.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.feynix.api.application.Server.Options;
import org.feynix.api.export.Exporter;
import org.feynix.web.internal.http.Request;
import org.feynix.web.internal.http.Response;
import org.feynix.web.internal.http.Routes;
import org.feynix.web.internal.jobs.Commands;
import org.feynix.web.internal.jobs.Explorer;
import org.feynix.web.internal.jobs.Scheduler;
import org.feynix.web.internal.jobs.Typeset;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Folders;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Refusal;
import org.feynix.web.internal.store.Store;
import org.feynix.web.internal.store.Uploads;

/** The routes of models, combinations and stock models, and those that all items share. */
public record ModelApi(
    Store store,
    Scheduler scheduler,
    Explorer explorer,
    Typeset typeset,
    Options options,
    Supplier<List<Exporter>> exporters) {
  public void register(Routes routes) {
    routes.add("GET", "server", this::server);
    routes.add("GET", "models", this::models);
    routes.add("POST", "models", this::upload);
    routes.add("GET", Item.Kind.MODEL, "/files/([^/]+)", this::file);
    routes.add("POST", Item.Kind.MODEL, "/combinations", this::combine);
    routes.add("POST", Item.Kind.MODEL, "/stocks", this::addStock);
    for (Item.Kind kind : Item.Kind.values()) {
      routes.add("GET", kind, "", (request, item) -> Response.of(200, describe(item)));
      routes.add("DELETE", kind, "", (request, item) -> delete(item));
      routes.add("POST", kind, "/cancel", (request, item) -> cancel(item));
      routes.add("POST", kind, "/retry", (request, item) -> retry(item));
    }
    Item.Kind kind = Item.Kind.COMBINATION;
    routes.add(
        "GET",
        kind,
        "/findings",
        (request, item) -> Response.json("findings", explorer.findings(item)));
    routes.add(
        "GET",
        kind,
        "/decays",
        (request, item) -> Response.json("particles", explorer.decays(item, Job.WIDTHS)));
    String more = "/decays/(three-body|loops|three-body-loops)";
    routes.add(
        "GET",
        kind,
        more,
        (request, item) ->
            Response.json(
                "particles", explorer.decays(item, Job.MORE_WIDTHS + request.path().group(2))));
    routes.add(
        "POST",
        kind,
        more,
        (request, item) -> queue(item, Job.MORE_WIDTHS + request.path().group(2)));
    routes.add(
        "GET",
        kind,
        "/(particles|variables)",
        (request, item) ->
            Response.json(request.path().group(2), explorer.table(item, request.path().group(2))));
    routes.add("GET", kind, "/vertices", this::vertices);
    routes.add(
        "GET",
        kind,
        "/formulas",
        (request, item) -> Response.json("formulas", typeset.parameters(item)));
    routes.add(
        "GET",
        kind,
        "/lagrangian",
        (request, item) -> Response.json("equations", typeset.lagrangian(item)));
    routes.add("POST", kind, "/exports/([^/]+)", this::export);
    routes.add("GET", kind, "/exports/([^/]+)", this::download);
  }

  /** The bundled files that have an ending, without it. */
  private static List<String> bundled(String ending) throws IOException {
    return Folders.list(Path.of(System.getProperty("feynix.models", "models"))).stream()
        .map(file -> String.valueOf(file.getFileName()))
        .filter(name -> name.endsWith(ending))
        .map(name -> name.substring(0, name.length() - ending.length()))
        .toList();
  }

  private Response server(Request request) throws IOException {
    return Response.json(
        "user", request.user().name(),
        "formats",
            exporters.get().stream()
                .map(one -> Fields.object("name", one.format(), "description", one.description()))
                .toList(),
        "generators", options.generators().keySet(),
        "models", bundled(".fr"),
        "restrictions", bundled(".rst"),
        "uploadBytes", Uploads.MOST_BYTES);
  }

  private Response models(Request request) {
    return Response.json(
        "models",
        store.models(request.user().id()).stream()
            .map(
                model ->
                    Fields.object(
                        "id",
                        model.id(),
                        "name",
                        model.name(),
                        "settings",
                        model.settings().json()))
            .toList());
  }

  JsonObject describe(Item item) {
    JsonObject jobs = new JsonObject();
    for (Job job : store.jobs(item)) {
      jobs.add(job.kind(), Fields.object("state", job.state().word(), "messages", job.messages()));
    }
    JsonObject json =
        Fields.object(
            "id", item.id(),
            "name", item.name(),
            "parent", item.parent().isEmpty() ? null : item.parent(),
            "settings", item.settings().json(),
            "jobs", jobs);
    List<Item.Kind> parts =
        switch (item.kind()) {
          case MODEL -> List.of(Item.Kind.COMBINATION, Item.Kind.STOCK);
          case COMBINATION -> List.of(Item.Kind.VALIDATION);
          case STOCK, VALIDATION -> List.of();
        };
    for (Item.Kind kind : parts) {
      JsonArray children = new JsonArray();
      store.children(item, kind).forEach(child -> children.add(describe(child)));
      json.add(kind.word() + "s", children);
    }
    return json;
  }

  /** Stores new items, starts their jobs, and describes the first. */
  Response create(List<Item> items, Map<String, byte[]> files, List<String> jobs)
      throws IOException {
    store.add(items, files, jobs);
    scheduler.dispatch();
    return Response.of(201, describe(items.get(0)));
  }

  private Response upload(Request request) throws IOException {
    Fields body = request.upload();
    List<JsonObject> files = body.objects("files").stream().map(ModelApi::entry).toList();
    long owner = request.user().id();
    Item model =
        Store.draft(
            owner,
            Item.Kind.MODEL,
            "",
            body.name(),
            Fields.object(
                "bundled", body.choices("bundled", bundled(".fr")),
                "files", files,
                "lagrangian", body.text("lagrangian").strip(),
                "excludeFourScalars", body.flag("excludeFourScalars"),
                "revision", 1));
    if (model.files("model").isEmpty() && body.texts("bundled").isEmpty()) {
      throw Refusal.bad("a model needs a model file");
    }
    Item plain = combination(model, new Fields(Fields.object("name", "Default")));
    return create(List.of(model, plain), Uploads.model(body.objects("files")), Explorer.JOBS);
  }

  /** An uploaded file as a model's settings have it. */
  static JsonObject entry(Fields file) {
    String role = file.choice("role", Uploads.ROLES);
    return Fields.object("name", file.text("name"), "role", role.isEmpty() ? "model" : role);
  }

  private static Item combination(Item model, Fields body) throws IOException {
    List<String> restrictions = new ArrayList<>(model.files("restriction"));
    restrictions.addAll(bundled(".rst"));
    return Store.draft(
        model.owner(),
        Item.Kind.COMBINATION,
        model.id(),
        body.name(),
        Fields.object(
            "restrictions", body.choices("restrictions", restrictions),
            "card", body.choice("card", model.files("card")),
            "gauge", body.choice("gauge", List.of("feynman", "unitary")),
            "inputs", Map.of()));
  }

  private Response combine(Request request, Item model) throws IOException {
    return create(List.of(combination(model, request.body())), Map.of(), Explorer.JOBS);
  }

  private Response addStock(Request request, Item model) throws IOException {
    Fields body = request.upload();
    String name = body.name();
    if (store.children(model, Item.Kind.STOCK).stream().anyMatch(one -> one.name().equals(name))) {
      throw Refusal.conflict("another stock model is called " + name);
    }
    JsonObject settings =
        Fields.object("translation", body.has("translation"), "card", body.has("card"));
    return create(
        List.of(Store.draft(model.owner(), Item.Kind.STOCK, model.id(), name, settings)),
        Uploads.stock(body),
        List.of(Job.LIST));
  }

  private Response file(Request request, Item model) throws IOException {
    String name = request.path().group(2);
    if (Uploads.ROLES.stream().noneMatch(role -> model.files(role).contains(name))) {
      throw Refusal.missing("file");
    }
    return Response.file(
        "application/octet-stream", Files.readAllBytes(store.files(model).resolve(name)));
  }

  private Response delete(Item item) throws IOException {
    scheduler.cancel(store.family(item));
    store.delete(item);
    return Response.json();
  }

  private Response cancel(Item item) {
    scheduler.cancel(store.family(item));
    return Response.of(200, describe(item));
  }

  private Response retry(Item item) {
    for (Job job : store.jobs(item)) {
      if (!job.isOpen() && job.state() != Job.State.DONE) store.queue(item.id(), job.kind());
    }
    scheduler.dispatch();
    return Response.of(200, describe(item));
  }

  private Response vertices(Request request, Item combination) throws IOException {
    List<Explorer.Rule> found = explorer.vertices(combination, request.words());
    return Response.json("total", found.size(), "vertices", request.page(found));
  }

  private Response export(Request request, Item combination) {
    String format = request.path().group(2);
    if (exporters.get().stream().noneMatch(one -> one.format().equals(format))) {
      throw Refusal.missing("format");
    }
    return queue(combination, Job.EXPORT + format);
  }

  private Response queue(Item combination, String kind) {
    if (!store.isDone(combination, kind)
        && store.job(combination, kind).filter(Job::isOpen).isEmpty()) {
      store.queue(combination.id(), kind);
      scheduler.dispatch();
    }
    return Response.of(200, describe(combination));
  }

  private Response download(Request request, Item combination) throws IOException {
    String format = request.path().group(2);
    Path folder = explorer.output(combination, Job.EXPORT + format).resolve(Commands.EXPORTED);
    String top = (store.model(combination).name() + "_" + format).replaceAll("\\W+", "_");
    return Response.file("application/zip", Folders.zip(folder, top));
  }
}
