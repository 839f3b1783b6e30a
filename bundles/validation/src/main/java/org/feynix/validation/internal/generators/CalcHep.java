package org.feynix.validation.internal.generators;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.validation.Generator;
import org.osgi.service.component.annotations.Component;

/**
 * CalcHEP on the exported model, in the gauge of that model, through its library for C programs.
 */
@Component
public final class CalcHep implements Generator {
  @Override
  public String name() {
    return "calchep";
  }

  @Override
  public List<Prediction> compute(Request request) throws IOException {
    Path directory = request.directory();
    Programs programs = new Programs(request);
    Path driver = directory.resolve("driver");
    if (!Files.exists(driver)) {
      String home = Programs.location(request, "FEYNIX_CALCHEP");
      Path builder = Path.of(home, "bin", "make_main");
      if (home.isEmpty() || !Files.exists(builder)) {
        throw new FeynixException(
            "name the directory of a compiled CalcHEP, as in calchep=/opt/calchep, or set"
                + " FEYNIX_CALCHEP");
      }
      request.export("calchep", directory.resolve("models"));
      Programs.copyResource("calchep.c", directory.resolve("driver.c"));
      programs.run(directory, "", "sh", builder.toString(), "driver.c");
    }
    Model model = ModelService.current(request.session());
    double strong =
        model.gaugeGroups().stream()
            .filter(group -> group.adjoint().filter(index -> index.colour() == 8).isPresent())
            .mapToDouble(group -> model.value(group.coupling()).re())
            .findFirst()
            .orElse(1);
    List<Prediction> predictions = new ArrayList<>();
    for (Task task : request.tasks()) {
      String codes =
          Programs.codes(task).stream().map(code -> code + " ").collect(Collectors.joining());
      predictions.add(
          Programs.prediction(
              task,
              programs.run(
                  directory, strong + " " + codes + Programs.points(task), driver.toString())));
    }
    return predictions;
  }
}
