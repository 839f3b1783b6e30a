package org.feynix.loops.internal.diagrams;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Parallel;
import org.feynix.api.Session;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.scheme.Scheme;
import org.feynix.loops.internal.scheme.Theory;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;
import org.feynix.loops.internal.vertices.VertexTable;

/** Computes every one-loop function of a theory that can diverge. */
public final class Loops {
  /** The interaction order that counts the strong coupling. */
  public static final String STRONG = "QCD";

  private Loops() {}

  /** The functions, in the order of results. None has a ghost as a leg. */
  public static List<Correction> of(
      Session session, Theory theory, Scheme scheme, NormalForms forms) {
    Model model = theory.model();
    List<Vertex> vertices = usable(theory, scheme.qcdOnly());
    VertexTable table = new VertexTable(model, vertices);
    Predicate<Leg> lines = scheme.qcdOnly() ? Legs::isColoured : leg -> true;
    Routes routes = new Routes(table, lines, leg -> !Legs.isGhost(leg));
    Map<List<Leg>, Routes> functions = new TreeMap<>(table::compare);
    routes.functions(session, scheme.fourScalars()).forEach(legs -> functions.put(legs, routes));
    if (scheme.qcdOnly() && scheme.fourScalars()) {
      // Only with four coloured legs can a loop of order αs have a colourless line.
      Routes mixed =
          new Routes(table, leg -> true, leg -> Legs.isScalar(leg) && Legs.isColoured(leg));
      for (List<Leg> legs : mixed.functions(session, true)) {
        if (legs.size() == 4) functions.put(legs, mixed);
      }
    }
    functions.keySet().removeIf(legs -> !isWanted(legs, scheme.qcdOnly()));
    Pieces pieces = new Pieces(model, table, forms);
    Refusals refusals = new Refusals(model, vertices);
    List<Correction> corrections = new ArrayList<>();
    Parallel.map(
        session.threads(),
        List.copyOf(functions.entrySet()),
        function -> {
          List<Leg> legs = function.getKey();
          DiagramSum sum = new DiagramSum(pieces, table, legs, strong(legs, scheme));
          for (Diagram diagram : function.getValue().diagrams(legs)) {
            session.checkpoint();
            if (sum.add(diagram)) refusals.check(diagram, legs);
          }
          return sum.result();
        },
        correction -> {
          corrections.add(correction);
          session.reporter().progress("Computing loops", corrections.size(), functions.size());
        });
    return corrections;
  }

  /** In QCD, effective vertices of colourless particles stand by. */
  private static List<Vertex> usable(Theory theory, boolean qcdOnly) {
    Model model = theory.model();
    if (qcdOnly
        && model.interactionOrders().stream().noneMatch(order -> order.name().equals(STRONG))) {
      throw new FeynixException(
          "QCD corrections need a coupling with the InteractionOrder QCD, and the model has none");
    }
    List<Vertex> usable = new ArrayList<>();
    for (Vertex vertex : theory.vertices()) {
      if (vertex.legs().size() < 3) continue;
      Optional<String> obstacle = Refusals.obstacle(model, vertex);
      if (obstacle.isEmpty()) {
        usable.add(vertex);
      } else if (!qcdOnly || vertex.legs().stream().anyMatch(Legs::isColoured)) {
        throw Refusals.refusal(vertex.legs(), obstacle.get());
      }
    }
    return usable;
  }

  private static boolean isWanted(List<Leg> legs, boolean qcdOnly) {
    long coloured = legs.stream().filter(Legs::isColoured).count();
    return coloured > 1
        || (coloured == 0 && !qcdOnly && (legs.size() > 1 || Legs.isScalar(legs.get(0))));
  }

  /** The least order of a strong correction; with a gluon leg, the tree has some of it already. */
  private static int strong(List<Leg> legs, Scheme scheme) {
    if (!scheme.qcdOnly()) return 0;
    List<Leg> others = new ArrayList<>(legs);
    others.removeIf(leg -> !Legs.isColoured(leg));
    int coloured = others.size();
    others.removeIf(Legs::isGluon);
    if (others.size() == coloured) return 2;
    boolean fusion = scheme.octetFusion() && others.size() == 1 && Legs.isScalar(others.get(0));
    return fusion ? Math.max(2, coloured - 1) : coloured;
  }
}
