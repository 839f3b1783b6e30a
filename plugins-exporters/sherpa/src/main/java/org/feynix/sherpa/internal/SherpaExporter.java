package org.feynix.sherpa.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.export.Names;
import org.feynix.api.vertex.Vertex;
import org.osgi.service.component.annotations.Component;

/**
 * Writes the text files of Sherpa's model {@code FeynRules}. The conventions and limits that this
 * package follows are those of the reader in Sherpa 2.1.1, the last to have it.
 */
@Component
public final class SherpaExporter implements Exporter {
  /** Sherpa's own keys. It takes these file names by default, too. */
  private static final String SETTINGS =
      """
      ! Written by Feynix. Select the model with MODEL = FeynRules in the run card.
      FR_PARTICLES = Particle.dat
      FR_IDENTFILE = ident_card.dat
      FR_PARAMCARD = param_card.dat
      FR_PARAMDEF = param_definition.dat
      FR_INTERACTIONS = Interactions.dat
      """;

  @Override
  public String format() {
    return "sherpa";
  }

  @Override
  public String description() {
    return "Text files for Sherpa up to 2.1.1 (later versions read UFO)";
  }

  @Override
  public String functionName() {
    return "WriteSHOutput";
  }

  @Override
  public String directorySuffix() {
    return "SH";
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    List<Vertex> vertices = request.vertices();
    if (vertices.isEmpty()) request.reporter().warn(null, "the Lagrangian has no vertices");
    Flavours flavours = new Flavours(request);
    ParameterDefinitions definitions = new ParameterDefinitions(request.model());
    Translation translation = new Translation(request, definitions);
    translation.defineInternalParameters();
    Interactions interactions = new Interactions(request, flavours, translation);
    vertices.forEach(interactions::add);
    Cards cards = new Cards(request, flavours, definitions);
    Path directory = request.directory();

    String credit = Names.ascii(request.model().credit()).replaceAll("[^\\w .,:'-]", " ");
    Files.writeString(
        directory.resolve("feynrules.dat"),
        (credit.isEmpty() ? "" : "! " + credit + "\n") + SETTINGS);
    Files.writeString(directory.resolve("Particle.dat"), flavours.text());
    Files.writeString(directory.resolve("param_card.dat"), cards.values());
    Files.writeString(directory.resolve("ident_card.dat"), cards.identifiers());
    Files.writeString(directory.resolve("param_definition.dat"), definitions.text());
    Files.writeString(directory.resolve("Interactions.dat"), interactions.text());
    interactions.report();
  }
}
