package org.feynix.cli.internal.start;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.cli.internal.session.Console;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;

/**
 * How the vertices of a model differ, as formulas, from those that it has without its last file.
 */
public final class Changes {
  private static final Set<String> NAMING_PARTICLES = Set.of("SelectParticles", "Contains", "Free");

  private final Map<List<String>, Vertex> before = new LinkedHashMap<>();
  private final VertexService rules;

  /**
   * Derives the vertices of the earlier files. What they have to say was said of the whole model.
   *
   * @param options the options of {@code FeynmanRules} for the whole model
   * @param chosen the test of these options in the whole model
   */
  public Changes(
      Services services,
      ModelOptions whole,
      List<String> earlier,
      Map<String, Expr> options,
      Predicate<Vertex> chosen) {
    rules = services.get(VertexService.class);
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    Services silent = services.with(new Console(nowhere, nowhere, false));
    ModelOptions base = new ModelOptions();
    base.gauge = whole.gauge;
    base.common = whole.common;
    try {
      Session session = base.load(silent, earlier);
      whole.restrictions.forEach(file -> restrict(silent, session, file));
      derive(session, lagrangian(silent, session, base, whole), options, chosen)
          .forEach(vertex -> before.put(key(vertex), vertex));
    } catch (FeynixException e) {
      throw new FeynixException(
          e.location().orElse(null),
          "--new needs a model without the last file, but there: " + e.getMessage(),
          e);
    }
  }

  /** A restriction of the last file's parameters has nothing to do in the earlier ones. */
  private static boolean restrict(Services services, Session session, String file) {
    try {
      services.get(ModelService.class).restrict(session, List.of(file));
      return true;
    } catch (FeynixException e) {
      return false;
    }
  }

  /** {@code -L} may name the last file's definitions, so it is only the second choice. */
  private static Expr lagrangian(
      Services services, Session session, ModelOptions base, ModelOptions whole) {
    try {
      return base.lagrangian(services, session);
    } catch (FeynixException e) {
      if (whole.lagrangian == null) throw e;
      return session.evaluate(whole.lagrangian, "-L");
    }
  }

  private List<Vertex> derive(
      Session session, Expr lagrangian, Map<String, Expr> options, Predicate<Vertex> chosen) {
    try {
      return rules.derive(session, lagrangian, options);
    } catch (FeynixException e) {
      // The options may name the last file's particles.
      Map<String, Expr> general = new HashMap<>(options);
      if (!general.keySet().removeAll(NAMING_PARTICLES)) throw e;
      return rules.derive(session, lagrangian, general).stream().filter(chosen).toList();
    }
  }

  private static List<String> key(Vertex vertex) {
    return vertex.legs().stream().map(Leg::symbol).sorted().toList();
  }

  /** The earlier vertex of the same particles. */
  public Optional<Vertex> earlier(Vertex vertex) {
    return Optional.ofNullable(before.get(key(vertex)));
  }

  /** Whether the last file has added or changed a vertex. */
  public boolean isNew(Vertex vertex) {
    return earlier(vertex)
        .filter(old -> rules.describe(old).equals(rules.describe(vertex)))
        .isEmpty();
  }

  /** The earlier vertices that are not among those of the whole model. */
  public List<Vertex> removed(List<Vertex> all) {
    Map<List<String>, Vertex> left = new LinkedHashMap<>(before);
    all.forEach(vertex -> left.remove(key(vertex)));
    return List.copyOf(left.values());
  }
}
