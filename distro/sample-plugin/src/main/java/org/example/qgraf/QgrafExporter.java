package org.example.qgraf;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Exprs;
import org.osgi.service.component.annotations.Component;

/** The model file of the diagram generator QGRAF. */
@Component
public final class QgrafExporter implements Exporter {
  private static final ExportOption ORDERS =
      new ExportOption("Orders", Exprs.TRUE, "give each vertex its interaction orders, for vsum");

  @Override
  public String format() {
    return "qgraf";
  }

  @Override
  public String description() {
    return "A model file for the diagram generator QGRAF";
  }

  @Override
  public List<ExportOption> options() {
    return List.of(ORDERS);
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    boolean orders = Exprs.TRUE.equals(request.option(ORDERS.name()));
    Files.writeString(
        request.directory().resolve("model.qgraf"), new ModelFile(request, orders).text());
  }
}
