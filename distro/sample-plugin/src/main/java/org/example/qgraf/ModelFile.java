package org.example.qgraf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * The propagators and vertices of a model. QGRAF needs to know which fields meet and which of them
 * anticommute; the formulas of the rules are put in by whatever reads its diagrams.
 */
final class ModelFile {
  private static final int LONGEST_LINE = 80;
  private static final int LONGEST_NAME = 30;
  private static final int MOST_LEGS = 6;

  private final ExportRequest request;
  private final Model model;
  private final boolean withOrders;
  private final Names fieldNames = new Names(LONGEST_NAME, true, name -> false);
  private final Map<Leg, String> fields = new HashMap<>();

  /** A vertex as QGRAF sees it. */
  private record Entry(List<Leg> legs, Map<String, Rational> orders) {}

  ModelFile(ExportRequest request, boolean withOrders) {
    this.request = request;
    this.model = request.model();
    this.withOrders = withOrders;
  }

  String text() {
    Set<Entry> entries = new LinkedHashSet<>();
    request.vertices().forEach(vertex -> entries.addAll(entries(vertex)));
    StringBuilder text = new StringBuilder("% Written by Feynix\n\n% propagators\n");
    // QGRAF 3.6.10 does not return from a model with a field that is in no vertex.
    Set<Leg> interacting = new HashSet<>();
    entries.forEach(entry -> interacting.addAll(entry.legs()));
    for (FieldClass field : model.classes().values()) {
      for (int member = 1; member <= field.members().size(); member++) {
        Leg leg = new Leg(field, member, false);
        if (interacting.contains(leg) || interacting.contains(leg.conjugate())) {
          text.append(propagator(leg));
        }
      }
    }
    // Each function of vertices must have a value for every vertex.
    Names names = new Names(LONGEST_NAME, true, Set.of("mass", "spin", "colour")::contains);
    Map<String, String> functions = new LinkedHashMap<>();
    entries.stream()
        .flatMap(entry -> entry.orders().keySet().stream())
        .sorted()
        .forEach(order -> functions.computeIfAbsent(order, names::identifier));
    text.append("\n% vertices\n");
    for (Entry entry : entries) {
      List<String> values = new ArrayList<>();
      functions.forEach(
          (order, name) ->
              values.add(name + "=" + entry.orders().getOrDefault(order, Rational.ZERO)));
      text.append(declaration(entry.legs().stream().map(this::name).toList(), values));
    }
    return text.toString();
  }

  private String name(Leg leg) {
    return fields.computeIfAbsent(leg, key -> fieldNames.identifier(key.symbol()));
  }

  private String propagator(Leg leg) {
    FieldClass field = leg.field();
    if (field.selfConjugate() && field.kind().anticommutes()) {
      request
          .reporter()
          .warn(
              null,
              leg
                  + " is a Majorana fermion: QGRAF's signs of its diagrams ignore the fermion"
                  + " flow");
    }
    String mass = Names.ascii(leg.particle().mass().toString()).replaceAll("[^\\w\\[\\],]", "");
    int spin = field.kind().twiceSpin();
    return declaration(
        List.of(name(leg), name(leg.conjugate()), field.kind().anticommutes() ? "-" : "+"),
        List.of("mass='" + mass + "'", "spin=" + Rational.of(spin, 2), "colour=" + field.colour()));
  }

  /** One entry for each pairing of the fermions and each set of orders. */
  private Set<Entry> entries(Vertex vertex) {
    Set<Entry> entries = new LinkedHashSet<>();
    if (vertex.legs().size() < 3 || vertex.legs().size() > MOST_LEGS) {
      request.omit(vertex, "QGRAF takes 3 to " + MOST_LEGS + " legs");
      return entries;
    }
    for (Vertex.Term term : vertex.terms()) {
      List<Leg> legs = ordered(vertex, term);
      for (Scalar part : term.coupling().terms()) {
        entries.add(new Entry(legs, withOrders ? model.orders(part.toExpr()) : Map.of()));
      }
    }
    return entries;
  }

  /** QGRAF takes a diagram's sign from this order: each barred field stands before its partner. */
  private static List<Leg> ordered(Vertex vertex, Vertex.Term term) {
    List<Leg> legs = new ArrayList<>();
    for (FermionChain chain : term.lorentz().chains()) {
      Leg row = vertex.legs().get(chain.row() - 1);
      Leg column = vertex.legs().get(chain.column() - 1);
      legs.addAll(column.anti() && !row.anti() ? List.of(column, row) : List.of(row, column));
    }
    vertex.legs().stream()
        .filter(leg -> !leg.field().kind().hasSpinorIndex())
        .sorted(
            Comparator.comparingInt(
                leg -> !leg.field().kind().anticommutes() ? 2 : leg.anti() ? 0 : 1))
        .forEach(legs::add);
    return legs;
  }

  /** {@code [a, b; f=1, g=2]}, on as many lines as it takes. */
  private static String declaration(List<String> left, List<String> right) {
    String whole =
        "["
            + String.join(", ", left)
            + (right.isEmpty() ? "" : "; " + String.join(", ", right))
            + "]";
    return (whole.length() <= LONGEST_LINE ? whole : whole.replace(" ", "\n  ")) + "\n";
  }
}
