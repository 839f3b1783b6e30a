package org.feynix.lab;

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
import org.jspecify.annotations.Nullable;

/** A session for one test, which keeps what is printed and warned. */
public final class Lab implements Reporter {
  public final List<String> printed = new CopyOnWriteArrayList<>();
  public final List<String> warnings = new CopyOnWriteArrayList<>();
  public final List<String> notes = new CopyOnWriteArrayList<>();
  public final Session session;

  public Lab(Product platform, Path directory, int threads) {
    session = Product.service(platform, ExpressionService.class).open(directory, this, threads);
  }

  public Lab(Path directory) {
    this(Product.platform(), directory, 2);
  }

  public Lab() {
    this(Path.of(""));
  }

  /** A session with bundled models loaded. */
  public static Lab with(String... models) {
    Lab lab = new Lab();
    Product.service(ModelService.class).load(lab.session, List.of(models));
    return lab;
  }

  /** A session with a model that is given as text, and known in messages as model.fr. */
  public static Lab of(String model) {
    Lab lab = new Lab();
    lab.session.evaluate(model, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  public Expr run(String code) {
    return session.evaluate(code, "test");
  }

  public Model model() {
    return ModelService.current(session);
  }

  /** The real value of a formula in the model's parameters. */
  public double number(String formula) {
    return model().value(run(formula)).re();
  }

  public List<Vertex> vertices(String lagrangian) {
    return Product.service(VertexService.class)
        .derive(session, run(lagrangian), Map.of("FlavorExpand", Exprs.TRUE));
  }

  public Rules rules(String lagrangian) {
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
  public void warn(@Nullable Location location, String message) {
    warnings.add(location + ": " + message);
  }
}
