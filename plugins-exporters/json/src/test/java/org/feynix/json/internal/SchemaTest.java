package org.feynix.json.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schema against the stored document of version 1, which must stay valid for ever. */
class SchemaTest {
  private static String resource(String name) throws IOException {
    try (InputStream stream = SchemaTest.class.getResourceAsStream("/" + name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static List<?> faults(String schema, String document) {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(schema)
        .validate(document, InputFormat.JSON);
  }

  @Test
  void theStoredDocumentIsValidAlsoWithKeysOfLaterReleases() throws IOException {
    String schema = resource("model.schema.json");
    String document = resource("version-1.json");
    assertEquals(List.of(), faults(schema, document));
    assertEquals(List.of(), faults(schema, document.replace("\"legs\"", "\"new\":1,\"legs\"")));
  }

  @Test
  void theSchemaDescribesEveryKey() throws IOException {
    JsonElement schema = JsonParser.parseString(resource("model.schema.json"));
    close(schema);
    assertEquals(List.of(), faults(schema.toString(), resource("version-1.json")));
  }

  private static void close(JsonElement schema) {
    if (!(schema instanceof JsonObject object)) return;
    object.asMap().values().forEach(SchemaTest::close);
    if (object.has("properties")) object.addProperty("additionalProperties", false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 1 | \"version\": 2",
        "\"legs\" | \"feet\"",
        "[\"times\", | [\"product\",",
        "[\"pi\"] | [\"pi\",1]",
        "[\"rational\",2,3] | [\"rational\",2,0]",
        "[\"cos\",\"g\"] | [\"cos\",null]",
        "[\"momentum\", | [\"speed\",",
        "\"epsilon\":[] | \"epsilon\":[[\"momentum\",1]]",
        "\"tensor\":\"T\" | \"tensor\":\"U\""
      })
  void aSpoiltDocumentIsRefused(String right, String wrong) throws IOException {
    String spoilt = resource("version-1.json").replace(right, wrong);
    assertFalse(faults(resource("model.schema.json"), spoilt).isEmpty());
  }
}
