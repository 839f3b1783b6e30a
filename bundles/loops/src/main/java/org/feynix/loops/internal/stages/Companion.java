package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Theory;

/**
 * The file beside a model for FeynArts from which {@code WriteCT} computes. It is a list of rules,
 * which is parsed and never evaluated.
 *
 * @param classes the particle of each label in the model file
 */
record Companion(Theory theory, Constants constants, Map<Expr, Leg> classes) {
  static final String ENDING = ".loops";
  private static final int VERSION = 1;

  String text(String modelFile) {
    Map<String, List<? extends Expr>> sections = new LinkedHashMap<>();
    sections.put("version", List.of(integer(VERSION)));
    sections.put("checksum", List.of(checksum(modelFile)));
    StoredModel.write(theory.model(), sections);
    sections.put(
        "labels",
        classes.entrySet().stream()
            .map(entry -> list(entry.getKey(), StoredVertices.write(entry.getValue())))
            .toList());
    sections.put(
        "constants",
        List.of(
            bool(constants.colouredOnly()),
            bool(constants.massesOnly()),
            bool(constants.fourScalars()),
            mixing(),
            Stored.pairs(constants.switches(), key -> key, value -> value),
            Stored.pairs(constants.identified(), key -> key, value -> value)));
    sections.put("vertices", theory.vertices().stream().map(StoredVertices::write).toList());
    if (!theory.renormalised().equals(theory.vertices())) {
      sections.put(
          "renormalised", theory.renormalised().stream().map(StoredVertices::write).toList());
    }
    return "(* Feynix's WriteCT reads this file in place of the model file beside it. *)\n"
        + Stored.text(sections);
  }

  /** True, or the pairs that may mix. */
  private Expr mixing() {
    List<Leg> particles = Leg.particlesOf(theory.model());
    List<Expr> pairs = new ArrayList<>();
    for (Leg a : particles) {
      for (Leg b : particles) {
        if (!a.equals(b) && constants.mixing().test(a, b)) {
          pairs.add(list(StoredVertices.write(a), StoredVertices.write(b)));
        }
      }
    }
    return pairs.size() == particles.size() * (particles.size() - 1) ? Exprs.TRUE : list(pairs);
  }

  /** Line ends and the spaces around lines do not count. */
  private static Expr checksum(String modelFile) {
    CRC32 sum = new CRC32();
    modelFile.lines().forEach(line -> sum.update(line.strip().getBytes(StandardCharsets.UTF_8)));
    return integer(sum.getValue());
  }

  /** Reads the companion of a model file. The session's own model stays as it is. */
  static Companion read(Session session, ModelService models, Path modelFile) {
    String name = String.valueOf(modelFile.getFileName());
    Path file = modelFile.resolveSibling(name.replaceFirst("\\.mod$", "") + ENDING);
    String advice =
        "; write the model again, with WriteFeynArtsOutput of a result of OnShellRenormalization";
    Expr checksum = checksum(session.readText(modelFile));
    if (!Lookup.exists(session, file)) {
      throw new FeynixException("WriteCT needs " + file.getFileName() + " beside " + name + advice);
    }
    String text = session.readText(file);
    try {
      Map<String, List<Expr>> sections = Stored.sections(session, text);
      Expr version = Stored.required(sections, "version").get(0);
      if (!version.equals(integer(VERSION))) {
        throw new FeynixException(
            file.getFileName()
                + " has the format "
                + version
                + ", which this version of Feynix does not know"
                + advice);
      }
      if (!Stored.required(sections, "checksum").contains(checksum)) {
        throw new FeynixException(
            name
                + " was changed or replaced after "
                + file.getFileName()
                + " was written, and WriteCT would not see the change"
                + advice);
      }
      return of(StoredModel.read(sections, models), sections);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new FeynixException(null, file.getFileName() + " is damaged" + advice, e);
    }
  }

  private static Companion of(Model model, Map<String, List<Expr>> sections) {
    StoredVertices stored = new StoredVertices(model);
    List<Vertex> vertices =
        Stored.required(sections, "vertices").stream().map(stored::vertex).toList();
    List<Expr> part = sections.get("renormalised");
    List<Expr> choices = Stored.required(sections, "constants");
    boolean allMix = choices.get(3).equals(Exprs.TRUE);
    Set<List<Leg>> pairs = new HashSet<>();
    choices.get(3).args().forEach(pair -> pairs.add(Stored.each(pair, stored::leg)));
    return new Companion(
        new Theory(
            model, vertices, part == null ? vertices : part.stream().map(stored::vertex).toList()),
        new Constants(
            Stored.flag(choices.get(0)),
            Stored.flag(choices.get(1)),
            Stored.flag(choices.get(2)),
            (a, b) -> allMix || pairs.contains(List.of(a, b)),
            Stored.map(choices.get(4), key -> key, value -> value),
            Stored.map(choices.get(5), key -> key, value -> value)),
        Stored.map(list(Stored.required(sections, "labels")), key -> key, stored::leg));
  }
}
