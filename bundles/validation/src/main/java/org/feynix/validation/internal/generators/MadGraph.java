package org.feynix.validation.internal.generators;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FileTrees;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.validation.Generator;
import org.osgi.service.component.annotations.Component;

/** MadGraph5_aMC on the exported UFO: its standalone Fortran code, in its default unitary gauge. */
@Component
public final class MadGraph implements Generator {
  @Override
  public String name() {
    return "madgraph";
  }

  @Override
  public List<Prediction> compute(Request request) throws IOException {
    Path directory = request.directory();
    Path ufo = directory.resolve("feynix_model");
    if (!Files.exists(ufo)) {
      request.export("ufo", ufo);
      // MadGraph would leave out the diagrams beyond a limit that the model sets on an order.
      Path orders = ufo.resolve("coupling_orders.py");
      Files.writeString(
          orders,
          Files.readString(orders)
              .replaceAll("expansion_order\\s*=\\s*\\d+", "expansion_order = 99"));
      Programs.copyResource("madgraph.f90", directory.resolve("driver.f90"));
    }
    Path output = directory.resolve("standalone");
    Programs programs = new Programs(request);
    Path script =
        Files.writeString(
            directory.resolve("commands.mg5"), commands(request.tasks(), ufo, output));
    String log = programs.run(directory, "", program(request), script.toString());
    Path card = output.resolve("Cards/param_card.dat");
    if (!Files.exists(card)) throw Programs.failure("it wrote no code", log);
    Files.writeString(
        card, withoutRounding(Files.readString(card), ModelService.current(request.session())));
    programs.run(output.resolve("Source"), "", "make");
    List<Prediction> predictions = new ArrayList<>();
    for (Task task : request.tasks()) {
      String prefix = "P" + (predictions.size() + 1) + "_";
      Path code;
      try (Stream<Path> folders = Files.list(output.resolve("SubProcesses"))) {
        code =
            folders
                .filter(folder -> folder.getFileName().toString().startsWith(prefix))
                .findFirst()
                .orElseThrow(() -> Programs.failure("it wrote no code for " + task.process(), log));
      }
      programs.run(
          code,
          "",
          "gfortran",
          "-O0",
          "-w",
          "-ffixed-line-length-132",
          "-o",
          "driver",
          directory.resolve("driver.f90").toString(),
          "matrix.f",
          "-L../../lib",
          "-ldhelas",
          "-lmodel");
      predictions.add(
          Programs.prediction(
              task, programs.run(code, Programs.points(task), code.resolve("driver").toString())));
    }
    FileTrees.delete(output);
    return predictions;
  }

  private static String program(Request request) {
    String location = Programs.location(request, "FEYNIX_MADGRAPH");
    if (location.isEmpty()) return "mg5_aMC";
    return Files.isDirectory(Path.of(location))
        ? Path.of(location, "bin", "mg5_aMC").toString()
        : location;
  }

  private static String commands(List<Task> tasks, Path ufo, Path output) {
    // MadGraph looks for updates as it ends, even after an error. These settings are not saved.
    StringBuilder script =
        new StringBuilder(
            "set auto_update 0 --no_save\nset automatic_html_opening False --no_save\n");
    script.append("import model " + ufo + "\n");
    for (int i = 0; i < tasks.size(); i++) {
      List<Integer> codes = Programs.codes(tasks.get(i));
      script.append(i == 0 ? "generate " : "add process ");
      script.append(codes.get(0) + " " + codes.get(1) + " > " + codes.get(2) + " " + codes.get(3));
      script.append(" WEIGHTED<=999 @" + (i + 1) + "\n");
    }
    return script + "output standalone " + output + " -f\n";
  }

  /** MadGraph's card has seven digits; the same entries get all that fit, and widths get zero. */
  private static String withoutRounding(String card, Model model) {
    Map<String, Double> values = new HashMap<>();
    for (Variable variable : model.variables().values()) {
      variable
          .entry()
          .ifPresent(
              entry ->
                  values.put(
                      entry.toString().toUpperCase(Locale.ROOT),
                      model.value(variable.symbol()).re()));
    }
    StringBuilder exact = new StringBuilder();
    String block = "";
    for (String line : card.lines().toList()) {
      String[] words =
          line.replaceFirst("#.*", "").strip().toUpperCase(Locale.ROOT).split("\\s+", -1);
      if (words[0].equals("BLOCK") && words.length > 1) block = words[1];
      String code = String.join(" ", Arrays.copyOf(words, words.length - 1));
      Double value = words[0].equals("DECAY") ? Double.valueOf(0) : values.get(block + " " + code);
      exact
          .append(
              value == null
                  ? line
                  : (words[0].equals("DECAY") ? "" : " ")
                      + code
                      + " "
                      + CardEntry.number(value)
                      + " #")
          .append('\n');
    }
    return exact.toString();
  }
}
