package org.feynix.lab;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.Invocation;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;

/**
 * A loaded model with its Lagrangian, shared by all tests so that its vertices are derived once. A
 * test must not change its session.
 *
 * @param options the options of {@code FeynmanRules} that belong to the model's recipe
 */
public record Specimen(String name, Lab lab, Expr lagrangian, Map<String, Expr> options) {
  /** The variable that names the folder with the published models, in its subfolder paired. */
  static final String CORPUS = "FEYNIX_CORPUS";

  private static final Map<String, Specimen> KNOWN = new HashMap<>();

  /** Every bundled model, as the files to load. */
  public static Stream<String> bundledNames() {
    return Stream.of(
        "sm",
        "two-scalars",
        "wess-zumino",
        "sm higgs-gluon",
        "sm heavy-neutrino",
        "sm sextet-diquark",
        "sm excited-quark",
        "sm rs-graviton",
        "mssm",
        "mssm-mixing");
  }

  /** One of {@link #bundledNames}; a last word {@code unitary} chooses that gauge. */
  public static synchronized Specimen bundled(String name) {
    return KNOWN.computeIfAbsent(
        name,
        key -> {
          Lab lab = Lab.with(name.replace(" unitary", "").split(" "));
          if (name.endsWith(" unitary")) lab.run("FeynmanGauge = False; $FeynmanGauge = False;");
          List<String> parts = Product.service(VertexService.class).lagrangianParts(lab.session);
          Expr lagrangian = lab.run(String.join(" + ", parts));
          if (!lab.model().mixings().isEmpty()) {
            lab.session.evaluate(call("RunASperGe", lagrangian));
          }
          return new Specimen(name, lab, lagrangian, Map.of());
        });
  }

  /** The folder of a published case. Without the corpus, the test is skipped. */
  public static Path folder(String name) {
    String corpus = System.getenv(CORPUS);
    assumeTrue(corpus != null, CORPUS + " is not set");
    return Path.of(corpus, "paired", name);
  }

  /** A published case, as its recipe leaves it just before it writes the UFO. */
  public static synchronized Specimen published(String name) {
    Path folder = folder(name);
    return KNOWN.computeIfAbsent(folder.toString(), key -> run(name, folder));
  }

  private static Specimen run(String name, Path folder) {
    try (Stream<Path> files = Files.walk(folder.resolve("model"))) {
      Path home = Files.createTempDirectory(Product.SCRATCH, name);
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = home.resolve(folder.resolve("model").relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
      Lab lab = new Lab(home);
      lab.run(Files.readString(folder.resolve("run.wl")).replace("WriteUFO[", "test$call = List["));
      Invocation call = new Invocation(lab.session, "WriteUFO", (Call) lab.run("test$call"));
      Map<String, Expr> options = call.options();
      options.keySet().retainAll(Product.service(VertexService.class).optionNames());
      return new Specimen(name, lab, plus(call.arguments()), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Model model() {
    return lab.model();
  }

  public List<Vertex> vertices() {
    Map<String, Expr> all = new HashMap<>(options);
    all.put("FlavorExpand", Exprs.TRUE);
    return Product.service(VertexService.class).derive(lab.session, lagrangian, all);
  }

  public Rules rules() {
    return new Rules(model(), vertices());
  }

  /**
   * Exports into a directory, and returns the warnings of this export.
   *
   * @param settings options as in a script, such as {@code "CompHEP -> True"}
   */
  public List<String> export(String format, Path directory, String... settings) {
    Map<String, Expr> all = new HashMap<>(options);
    for (String setting : settings) {
      Expr rule = lab.run(setting);
      all.put(rule.arg(0).text(), rule.arg(1));
    }
    all.put("Output", new Text(directory.toString()));
    ExportService service = Product.service(ExportService.class);
    Exporter exporter =
        service.exporters().stream()
            .filter(one -> one.format().equals(format))
            .findFirst()
            .orElseThrow();
    int before = lab.warnings.size();
    service.export(lab.session, exporter, lagrangian, all);
    return List.copyOf(lab.warnings.subList(before, lab.warnings.size()));
  }

  @Override
  public String toString() {
    return name;
  }
}
