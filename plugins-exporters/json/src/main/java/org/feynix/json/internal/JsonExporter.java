package org.feynix.json.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.osgi.service.component.annotations.Component;

/**
 * Writes a model and its vertices as JSON, with the schema beside it. Within a version, keys may be
 * added, but none may go or change its meaning.
 */
@Component
public final class JsonExporter implements Exporter {
  private static final int VERSION = 1;
  private static final String SCHEMA = "model.schema.json";

  @Override
  public String format() {
    return "json";
  }

  @Override
  public String description() {
    return "The model and its vertices as JSON, with its schema";
  }

  @Override
  public List<ExportOption> options() {
    return CountertermService.options();
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    Model model = request.model();
    List<Vertex> vertices = request.vertices();
    if (vertices.isEmpty()) request.reporter().warn(null, "the Lagrangian has no vertices");
    Optional<Counterterms> loops = CountertermService.wanted(request);
    Model whole = loops.isPresent() ? loops.get().extend(model) : model;
    FormulaTrees formulas = new FormulaTrees(whole);
    ParameterTables parameters = new ParameterTables(model, formulas);
    FieldTables fields = new FieldTables(model, formulas);
    VertexTable vertexTable = new VertexTable(model, formulas);
    try (Writer file = Files.newBufferedWriter(request.directory().resolve("model.json"));
        JsonWriter out = new JsonWriter(file)) {
      out.setIndent("  ");
      out.beginObject();
      out.name("format").value("feynix-model");
      out.name("version").value(VERSION);
      out.name("name").value(model.name());
      out.name("information")
          .jsonValue(Json.GSON.toJson(Json.dictionary(model.information(), texts -> texts)));
      out.name("feynmanGauge").value(request.feynmanGauge().orElse(null));
      table(out, "indices", fields.indices());
      table(out, "interactionOrders", parameters.interactionOrders());
      table(out, "variables", parameters.variables());
      table(out, "parameters", parameters.parameters());
      table(out, "formFactors", parameters.formFactors());
      table(out, "gaugeGroups", fields.gaugeGroups());
      table(out, "fields", fields.fields());
      table(out, "superfields", fields.superfields());
      table(out, "mixings", fields.mixings());
      table(out, "definitions", model.definitions().stream().map(Expr::toString));
      table(out, "particles", fields.particles());
      table(out, "vertices", vertices.stream().map(vertexTable::entry));
      if (loops.isPresent()) {
        out.name("counterterms").beginObject();
        out.name("orders").jsonValue(Json.GSON.toJson(loops.get().orders()));
        table(out, "variables", new ParameterTables(whole, formulas).variablesBeyond(model));
        table(
            out,
            "vertices",
            loops.get().vertices().stream().map(new VertexTable(whole, formulas)::entry));
        out.endObject();
      }
      out.endObject().flush();
      file.write('\n');
    }
    try (InputStream schema =
        Objects.requireNonNull(JsonExporter.class.getResourceAsStream("/" + SCHEMA))) {
      Files.copy(schema, request.directory().resolve(SCHEMA));
    }
    if (!formulas.undefined().isEmpty()) {
      request
          .reporter()
          .departure(
              null,
              "these have no value in terms of the inputs, and are written as null: "
                  + String.join(", ", formulas.undefined()));
    }
    request
        .reporter()
        .note(
            model.name()
                + ": "
                + vertices.size()
                + " vertices"
                + loops.map(all -> ", " + all.vertices().size() + " counterterms").orElse(""));
  }

  /** An array with one entry a line, which keeps the file small and lets line tools work on it. */
  private static void table(JsonWriter out, String name, Stream<?> entries) throws IOException {
    out.name(name).beginArray();
    for (Iterator<?> entry = entries.iterator(); entry.hasNext(); ) {
      out.jsonValue(Json.GSON.toJson(Json.of(entry.next())));
    }
    out.endArray();
  }
}
