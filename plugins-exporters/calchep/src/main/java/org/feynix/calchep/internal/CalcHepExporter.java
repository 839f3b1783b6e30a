package org.feynix.calchep.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.model.Model;
import org.feynix.calchep.internal.tables.Constraints;
import org.feynix.calchep.internal.tables.LesHouchesInputs;
import org.feynix.calchep.internal.tables.Particles;
import org.feynix.calchep.internal.tables.RealFormulas;
import org.feynix.calchep.internal.tables.Settings;
import org.feynix.calchep.internal.tables.Table;
import org.feynix.calchep.internal.tables.Variables;
import org.feynix.calchep.internal.vertices.Lagrangian;
import org.feynix.calchep.internal.vertices.Rows;
import org.osgi.service.component.annotations.Component;

/** Writes a model as the tables of CalcHEP or CompHEP. */
@Component
public final class CalcHepExporter implements Exporter {
  /** CalcHEP copies a row of the libraries into a buffer of 100 characters. */
  private static final int LONGEST_REMARK = 70;

  @Override
  public String format() {
    return "calchep";
  }

  @Override
  public String description() {
    return "Model files for CalcHEP, micrOMEGAs and CompHEP";
  }

  @Override
  public String functionName() {
    return "WriteCHOutput";
  }

  @Override
  public String directorySuffix() {
    return "CH";
  }

  @Override
  public List<ExportOption> options() {
    return Settings.OPTIONS;
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    Model model = request.model();
    Settings settings = Settings.of(request::option);
    Variables variables = new Variables(model, settings);
    Map<String, String> tables = new HashMap<>();
    tables.put("vars", variables.text());
    if (request.vertices().isEmpty()) {
      request.reporter().warn(null, "the Lagrangian has no vertices");
    }
    settings.reportLimits(request);
    List<String> renamed = variables.renamed();
    if (!renamed.isEmpty()) {
      request
          .reporter()
          .departure(
              null,
              "inputs have other names in "
                  + settings.program()
                  + ": "
                  + String.join(", ", renamed));
    }
    Constraints constraints = new Constraints(settings, variables);
    RealFormulas formulas = new RealFormulas(request, settings, variables, constraints);
    Particles particles = new Particles(request, settings, variables, constraints, formulas);
    Rows rows = new Rows(model, settings, variables, constraints, formulas);
    tables.put("lgrng", new Lagrangian(request, settings, particles, rows).text());
    tables.put("prtcls", particles.text());
    tables.put("func", constraints.text(model.name()));
    if (settings.compHep()) {
      List<String> header = List.of(" Abr ", "> elementary particles", "> Comment");
      tables.put("cpart", new Table("Composite", header).text(model.name()));
    } else {
      tables.put("extlib", libraries(model, settings));
    }
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(
          request.directory().resolve(settings.file(table.getKey())), table.getValue());
    }
  }

  private static String libraries(Model model, Settings settings) {
    Table table = new Table("Libraries", List.of("> External libraries and function prototypes"));
    table.add("% Written by Feynix");
    List<String> remarks = new ArrayList<>(model.credit().replace(", ", ",\n").lines().toList());
    model
        .information()
        .forEach(
            (topic, entries) -> {
              if (topic.equals("Authors")) return;
              entries.forEach(entry -> remarks.add(topic + ": " + entry));
            });
    remarks.forEach(remark -> table.add("% " + Table.cell(remark, LONGEST_REMARK)));
    if (settings.lesHouches()) table.add(LesHouchesInputs.PROTOTYPE);
    return table.text(model.name());
  }
}
