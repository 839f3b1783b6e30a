package org.feynix.web.internal.api;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.application.Server.Options;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;
import org.feynix.api.validation.ValidationService;
import org.feynix.web.internal.http.Request;
import org.feynix.web.internal.http.Response;
import org.feynix.web.internal.http.Routes;
import org.feynix.web.internal.jobs.Explorer;
import org.feynix.web.internal.jobs.Scheduler;
import org.feynix.web.internal.jobs.Validations;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Refusal;
import org.feynix.web.internal.store.Store;
import org.jspecify.annotations.Nullable;

/** The routes of validations. */
public record ValidationApi(
    Store store, Scheduler scheduler, Validations validations, ModelApi items, Options options) {
  public void register(Routes routes) {
    routes.add("POST", Item.Kind.COMBINATION, "/validations", this::create);
    Item.Kind kind = Item.Kind.VALIDATION;
    routes.add("POST", kind, "/run", this::run);
    routes.add("GET", kind, "/results", this::results);
    routes.add("GET", kind, "/histogram\\.svg", (request, item) -> histogram(item));
    routes.add("GET", kind, "/report\\.html", (request, item) -> report(item));
  }

  private Response create(Request request, Item combination) throws IOException {
    Fields body = request.body();
    JsonObject settings =
        Fields.object(
            "filters", body.texts("filters"),
            "energy", positive(body, "energy", 1e30),
            "tolerance", positive(body, "tolerance", 1),
            "gauges", List.of(),
            "stocks", List.of(),
            "generators", List.of());
    return items.create(
        List.of(
            Store.draft(
                combination.owner(),
                Item.Kind.VALIDATION,
                combination.id(),
                body.name(),
                settings)),
        Map.of(),
        List.of(Job.LIST));
  }

  private static @Nullable Double positive(Fields body, String key, double bound) {
    if (!body.has(key)) return null;
    if (body.json().get(key) instanceof JsonPrimitive number
        && number.isNumber()
        && number.getAsDouble() > 0
        && number.getAsDouble() < bound) {
      return number.getAsDouble();
    }
    throw Refusal.bad(key + " must be a number between 0 and " + bound);
  }

  private Response run(Request request, Item validation) throws IOException {
    Fields body = request.body();
    if (validations.processes(validation).isEmpty()) {
      throw Refusal.conflict("the validation has no processes, or their list is not ready");
    }
    List<String> both = List.of("unitary", "feynman");
    List<String> gauges = body.has("gauges") ? body.choices("gauges", both) : both;
    if (!gauges.contains("unitary")) {
      throw Refusal.bad("gauges must have unitary, with which all else is compared");
    }
    List<String> stocks =
        store.children(store.model(validation), Item.Kind.STOCK).stream().map(Item::id).toList();
    JsonObject settings = validation.settings().json().deepCopy();
    Fields.object(
            "gauges", gauges,
            "stocks", body.choices("stocks", stocks),
            "generators", body.choices("generators", options.generators().keySet()))
        .asMap()
        .forEach(settings::add);
    boolean fresh = body.flag("fresh");
    scheduler.cancel(List.of(validation));
    if (fresh) validations.discard(validation, List.of());
    store.restart(validation, settings, Job.RUN);
    Item changed = store.item(validation.id());
    validations.discard(changed, validations.parts(changed));
    scheduler.dispatch();
    return Response.of(200, items.describe(changed));
  }

  private Response results(Request request, Item validation) throws IOException {
    Validations.Results results = validations.results(validation);
    Report report = validations.service().rank(results.outcomes());
    Map<String, Optional<Outcome>> rows = new LinkedHashMap<>();
    Set<String> columns = new LinkedHashSet<>(validation.settings().texts("gauges"));
    validations.parts(validation).stream().skip(1).forEach(part -> columns.add(part.column()));
    results.outcomes().forEach(outcome -> rows.put(outcome.process(), Optional.of(outcome)));
    results.processes().forEach(process -> rows.putIfAbsent(process, Optional.empty()));
    List<String> words =
        request.words().stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
    List<Map.Entry<String, Optional<Outcome>>> found =
        rows.entrySet().stream()
            .filter(
                row ->
                    Explorer.hasAll(
                        List.of(row.getKey().toLowerCase(Locale.ROOT).split(" ")), words))
            .toList();
    return Response.json(
        "count", results.processes().size(),
        "done", results.processes().size() - results.pending().size(),
        "failed", report.failures().size(),
        "columns", columns,
        "notes", validations.notes(validation),
        "causes", report.causes(),
        "suspects", report.suspects().stream().map(ValidationApi::describe).toList(),
        "total", found.size(),
        "processes",
            request.page(found).stream()
                .map(
                    row ->
                        describe(
                            row.getKey(),
                            !results.pending().contains(row.getKey()),
                            row.getValue()))
                .toList());
  }

  private static JsonObject describe(Report.Suspect suspect) {
    return Fields.object(
        "vertex", suspect.vertex(),
        "failing", suspect.failing(),
        "passing", suspect.passing(),
        "repaired", suspect.repaired());
  }

  private static JsonObject describe(Outcome.Check check) {
    return Fields.object(
        "name", check.name(),
        "passed", check.passed(),
        "deviation", check.deviation(),
        "detail", check.detail());
  }

  private static JsonObject describe(String process, boolean done, Optional<Outcome> known) {
    if (known.isEmpty()) return Fields.object("process", process, "done", done);
    Outcome outcome = known.get();
    JsonObject sigmas = new JsonObject();
    outcome
        .crossSections()
        .forEach(
            (name, one) ->
                sigmas.add(name, Fields.object("value", one.value(), "error", one.error())));
    return Fields.object(
        "process", process,
        "done", done,
        "energy", outcome.energy(),
        "passed", outcome.passed(),
        "deviation", outcome.deviation(),
        "best", outcome.best(),
        "chiSquared", outcome.chiSquared(),
        "crossSections", sigmas,
        "checks", outcome.checks().stream().map(ValidationApi::describe).toList(),
        "vertices", outcome.vertices());
  }

  private Response histogram(Item validation) throws IOException {
    String svg =
        validations
            .service()
            .histogram(validations.results(validation).outcomes())
            .orElseThrow(() -> Refusal.conflict("no process has two cross sections"));
    return Response.file("image/svg+xml", svg.getBytes(StandardCharsets.UTF_8));
  }

  private Response report(Item validation) throws IOException {
    Validations.Results results = validations.results(validation);
    if (results.outcomes().isEmpty() || !results.pending().isEmpty()) {
      throw Refusal.conflict("the validation is not finished");
    }
    ValidationService service = validations.service();
    String title = store.model(validation).name() + ": " + validation.name();
    return Response.file(
        "text/html; charset=utf-8",
        service.html(title, service.rank(results.outcomes())).getBytes(StandardCharsets.UTF_8));
  }
}
