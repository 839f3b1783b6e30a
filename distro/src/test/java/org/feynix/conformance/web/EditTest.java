package org.feynix.conformance.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes to the models of stored data folders. */
class EditTest {
  @TempDir Path directory;

  private static Map<String, Object> file(String name, String text) {
    return Map.of("name", name, "content", Served.base64(text));
  }

  @Test
  void aModelOfVersion1IsEditedAndNoResultOutlivesTheChange() throws Exception {
    Served.restore("serve-1", directory);
    try (Served server = new Served(directory, "--workers=2")) {
      ServeTest.login(server, "ada");
      String model = Served.first(server.get("models"), "models");
      String setup = server.plain(model);
      String validation = Served.first(server.get(setup), "validations");
      assertEquals("Default", server.get(setup).get("name").getAsString());
      for (Object inputs : List.of(Map.of("lamm", 1), Map.of("lam", "1"), List.of())) {
        assertEquals(
            400, server.call("POST", setup + "/inputs", Map.of("inputs", inputs)).statusCode());
      }
      for (String name : List.of("../x.fr", "SCALARS.fr")) {
        Object body = Map.of("files", List.of(file(name, "")));
        assertEquals(400, server.call("POST", model + "/edit", body).statusCode());
      }
      assertEquals(3, server.get(validation + "/results").get("done").getAsInt());

      // Half the coupling in the file and twice its value give the cross sections of before.
      server.post(setup + "/inputs", Map.of("inputs", Map.of("lam", 1)));
      String text = Files.readString(Served.SCALARS).replace("- lam (", "- half (");
      String more =
          "M$Parameters = {half == {Value -> lam/2, ParameterType -> Internal, InteractionOrder ->"
              + " {NP, 2}}};";
      Object edit =
          Map.of("revision", 1, "files", List.of(file("scalars.fr", text), file("more.fr", more)));
      server.post(model + "/edit", edit);
      assertEquals(409, server.call("POST", model + "/edit", edit).statusCode());
      assertEquals(0, server.get(validation + "/results").get("done").getAsInt());
      assertFalse(server.get(setup).getAsJsonObject("jobs").has("export-ufo"));

      server.finish(setup, "export-latex", "done");
      JsonObject half =
          server.get(setup + "/formulas").getAsJsonObject("formulas").getAsJsonObject("half");
      assertTrue(half.get("tex").getAsString().startsWith("\\tfrac{1}{2}"), half.toString());
      assertTrue(server.get(setup + "/lagrangian").toString().contains("\\\\partial"));
      server.finish(validation, "list", "done");
      server.post(validation + "/run", Map.of());
      server.finish(validation, "run", "done");
      Served.assertScalars(server.get(validation + "/results"));
    }
  }

  @Test
  void aFolderOfVersion2KeepsItsInputsAndRevision() throws Exception {
    Served.restore("serve-2", directory);
    try (Served server = new Served(directory, "--workers=2")) {
      String model = Served.first(server.get("models"), "models");
      String setup = server.plain(model);
      assertEquals(2, server.get(model).getAsJsonObject("settings").get("revision").getAsInt());
      server.post(setup + "/retry", Map.of());
      server.finish(setup, "export-json", "done");
      JsonObject lam = Served.element(server.get(setup + "/variables"), "variables");
      assertEquals(2e-5, lam.getAsJsonArray("value").get(0).getAsDouble());
    }
  }
}
