package org.feynix.web.internal.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.application.CommandLine;
import org.feynix.web.internal.http.Request;
import org.feynix.web.internal.http.Response;
import org.feynix.web.internal.http.Routes;
import org.feynix.web.internal.jobs.Explorer;
import org.feynix.web.internal.jobs.Scheduler;
import org.feynix.web.internal.jobs.Validations;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Folders;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Refusal;
import org.feynix.web.internal.store.Store;
import org.feynix.web.internal.store.Uploads;

/** The routes that begin a model and change it. No result outlives what it was computed from. */
public record EditApi(
    Store store,
    Scheduler scheduler,
    Explorer explorer,
    Validations validations,
    ModelApi items,
    CommandLine commands) {
  private static final int MOST_FILES = 100;
  private static final int MOST_INPUTS = 1000;

  public void register(Routes routes) {
    routes.add("POST", "templates", this::template);
    routes.add("POST", Item.Kind.MODEL, "/edit", this::edit);
    routes.add("POST", Item.Kind.COMBINATION, "/inputs", this::setInputs);
  }

  private Response template(Request request) throws IOException {
    Fields body = request.body();
    try {
      String text = commands.template(body.name(), body.text("like"));
      return Response.file("text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    } catch (FeynixException e) {
      throw Refusal.bad(String.valueOf(e.getMessage()));
    }
  }

  private Response edit(Request request, Item model) throws IOException {
    Fields body = request.upload();
    JsonObject settings = model.settings().json().deepCopy();
    JsonElement revision = settings.get("revision");
    if (body.has("revision") && !body.json().get("revision").equals(revision)) {
      throw Refusal.conflict(
          "the model was changed elsewhere; copy your text, and reload the page");
    }
    settings.addProperty("revision", revision.getAsLong() + 1);
    if (body.has("lagrangian")) settings.addProperty("lagrangian", body.text("lagrangian").strip());
    List<String> known =
        model.settings().objects("files").stream().map(one -> one.text("name")).toList();
    Map<String, byte[]> files = Uploads.edited(store.files(model), known, body.objects("files"));
    for (Fields file : body.objects("files")) {
      if (!known.contains(file.text("name"))) {
        settings.getAsJsonArray("files").add(ModelApi.entry(file));
      }
    }
    if (settings.getAsJsonArray("files").size() > MOST_FILES) {
      throw Refusal.bad("a model may have " + MOST_FILES + " files at most");
    }
    change(model, settings, files, known);
    return Response.of(200, items.describe(store.item(model.id())));
  }

  private Response setInputs(Request request, Item combination) throws IOException {
    if (!(request.body().json().get("inputs") instanceof JsonObject inputs)
        || inputs.size() > MOST_INPUTS) {
      throw Refusal.bad("inputs must map " + MOST_INPUTS + " names at most to numbers");
    }
    JsonObject settings = combination.settings().json().deepCopy();
    Set<String> added = new HashSet<>(inputs.keySet());
    added.removeAll(combination.inputs().keySet());
    if (!added.isEmpty()) added.removeAll(explorer.inputNames(combination));
    for (Map.Entry<String, JsonElement> input : inputs.entrySet()) {
      if (added.contains(input.getKey())) {
        throw Refusal.bad("the model has no input " + input.getKey());
      }
      if (!(input.getValue() instanceof JsonPrimitive value)
          || !value.isNumber()
          || !Double.isFinite(value.getAsDouble())) {
        throw Refusal.bad("the value of " + input.getKey() + " must be a finite number");
      }
    }
    settings.add("inputs", inputs);
    change(combination, settings, Map.of(), List.of());
    return Response.of(200, items.describe(store.item(combination.id())));
  }

  /**
   * The order bears a kill at any point: a new file is there before the settings name it, and the
   * results are void before a file that they came from changes.
   */
  private void change(Item item, JsonObject settings, Map<String, byte[]> files, List<String> known)
      throws IOException {
    List<Item> family = store.family(item);
    Map<String, byte[]> replaced = new HashMap<>(files);
    replaced.keySet().retainAll(known);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (!replaced.containsKey(file.getKey())) write(item, file);
    }
    scheduler.exclusively(
        family,
        () -> {
          for (Item member : family) validations.discard(member, List.of());
          store.revise(item, settings, EditApi::firstJobs);
          for (Map.Entry<String, byte[]> file : replaced.entrySet()) write(item, file);
        });
  }

  private void write(Item model, Map.Entry<String, byte[]> file) throws IOException {
    Folders.write(store.files(model).resolve(file.getKey()), file.getValue());
  }

  private static List<String> firstJobs(Item item) {
    return switch (item.kind()) {
      case MODEL -> List.of();
      case COMBINATION -> Explorer.JOBS;
      case STOCK, VALIDATION -> List.of(Job.LIST);
    };
  }
}
