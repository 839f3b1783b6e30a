package org.feynix.validation.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.api.validation.Generator;
import org.feynix.validation.internal.process.PhaseSpace;

/** The generators that the user chose, each with a temporary directory. */
final class Generators {
  private final Session session;
  private final Expr lagrangian;
  private final Map<Generator, String> locations;
  private final List<ExportService> exports;
  private final Map<Generator, Path> directories = new HashMap<>();

  Generators(
      Session session,
      Expr lagrangian,
      Map<Generator, String> locations,
      List<ExportService> exports) {
    this.session = session;
    this.lagrangian = lagrangian;
    this.locations = locations;
    this.exports = exports;
  }

  private record Batch(
      Generators owner,
      Session session,
      String location,
      Path directory,
      List<Generator.Task> tasks)
      implements Generator.Request {
    @Override
    public void export(String format, Path target) {
      owner.export(format, target);
    }
  }

  private void export(String format, Path target) {
    for (ExportService service : exports) {
      for (Exporter exporter : service.exporters()) {
        if (exporter.format().equals(format)) {
          service.export(
              session, exporter, lagrangian, Map.of("Output", new Text(target.toString())));
          return;
        }
      }
    }
    throw new FeynixException(
        "the generator needs the format " + format + ", which no bundle writes");
  }

  /** The predictions for each process, by generator. */
  Map<Scattering, Map<String, Generator.Prediction>> predict(Supplier<List<Generator.Task>> work) {
    Map<Scattering, Map<String, Generator.Prediction>> all = new HashMap<>();
    List<Generator.Task> tasks = locations.isEmpty() ? List.of() : work.get();
    if (tasks.isEmpty()) return all;
    locations.forEach(
        (generator, location) -> {
          List<Generator.Prediction> predictions = compute(generator, location, tasks);
          if (predictions.size() != tasks.size()
              || predictions.stream()
                  .anyMatch(
                      one ->
                          !one.squared().isEmpty() && one.squared().size() != PhaseSpace.POINTS)) {
            throw new FeynixException(
                "the generator " + generator.name() + " gave the wrong number of results");
          }
          for (int i = 0; i < tasks.size(); i++) {
            Generator.Prediction prediction = predictions.get(i);
            if (prediction.squared().isEmpty() && prediction.crossSection().isEmpty()) {
              session
                  .reporter()
                  .warn(null, generator.name() + " cannot compute " + tasks.get(i).process());
            }
            all.computeIfAbsent(tasks.get(i).process(), key -> new LinkedHashMap<>())
                .put(generator.name(), prediction);
          }
        });
    return all;
  }

  private List<Generator.Prediction> compute(
      Generator generator, String location, List<Generator.Task> tasks) {
    try {
      Path directory = directories.get(generator);
      if (directory == null) {
        directory = Files.createTempDirectory("feynix-generator");
        directories.put(generator, directory);
      }
      return generator.compute(new Batch(this, session, location, directory, tasks));
    } catch (IOException e) {
      throw new FeynixException(
          null, "the generator " + generator.name() + " failed: " + e.getMessage(), e);
    }
  }

  void close() {
    for (Path directory : directories.values()) {
      try {
        FileTrees.delete(directory);
      } catch (IOException e) {
        session.reporter().warn(null, FeynixException.of("delete", directory, e).getMessage());
      }
    }
    directories.clear();
  }
}
