package org.feynix.conformance;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.feynix.api.ExpressionService;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.launcher.Platform;

/** A session for one test, which keeps what is printed and warned. */
final class Lab implements Reporter {
  final List<String> printed = new CopyOnWriteArrayList<>();
  final List<String> warnings = new CopyOnWriteArrayList<>();
  final List<String> notes = new CopyOnWriteArrayList<>();
  final Session session;

  Lab(Platform platform, Path directory, int threads) {
    session = Product.service(platform, ExpressionService.class).open(directory, this, threads);
  }

  Lab(Path directory) {
    this(Product.platform(), directory, 2);
  }

  Lab() {
    this(Path.of(""));
  }

  /** A session with bundled models loaded. */
  static Lab with(String... models) {
    Lab lab = new Lab();
    Product.service(ModelService.class).load(lab.session, List.of(models));
    return lab;
  }

  /** A session with a model that is given as text, and known in messages as model.fr. */
  static Lab of(String model) {
    Lab lab = new Lab();
    lab.session.evaluate(model, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  Expr run(String code) {
    return session.evaluate(code, "test");
  }

  Model model() {
    return ModelService.current(session);
  }

  /** The real value of a formula in the model's parameters. */
  double number(String formula) {
    return model().value(run(formula)).re();
  }

  List<Vertex> vertices(String lagrangian) {
    return Product.service(VertexService.class)
        .derive(session, run(lagrangian), Map.of("FlavorExpand", Exprs.TRUE));
  }

  Rules rules(String lagrangian) {
    return new Rules(model(), vertices(lagrangian));
  }

  @Override
  public void print(String text) {
    printed.add(text);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public void warn(Location location, String message) {
    warnings.add(location + ": " + message);
  }
}
