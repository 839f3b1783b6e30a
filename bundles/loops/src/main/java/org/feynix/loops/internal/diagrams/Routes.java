package org.feynix.loops.internal.diagrams;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feynix.api.Parallel;
import org.feynix.api.Session;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Leg;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.VertexTable;

/**
 * Finds the one-particle-irreducible loops. A particle and its antiparticle count as two lines, so
 * a loop is met in both directions, and Majorana fermions need no rule of their own.
 */
final class Routes {
  private record Step(List<Leg> external, Leg next) {}

  private record Place(Leg line, List<Leg> external) {}

  private final VertexTable table;
  private final Map<Leg, Set<Step>> steps = new LinkedHashMap<>();
  private final Map<List<Leg>, Map<Leg, List<Leg>>> byExternal = new HashMap<>();

  /** The loops of such lines, with such external legs. */
  Routes(VertexTable table, Predicate<Leg> isLine, Predicate<Leg> isExternal) {
    this.table = table;
    for (List<Leg> legs : table.legs()) {
      for (int in = 0; in < legs.size(); in++) {
        for (int out = 0; out < legs.size(); out++) {
          if (in == out || !isLine.test(legs.get(in)) || !isLine.test(legs.get(out))) continue;
          List<Leg> external = new ArrayList<>(legs);
          external.remove(Math.max(in, out));
          external.remove(Math.min(in, out));
          if (external.isEmpty() || !external.stream().allMatch(isExternal)) continue;
          Step step = new Step(external, legs.get(out).conjugate());
          if (steps.computeIfAbsent(legs.get(in), key -> new LinkedHashSet<>()).add(step)) {
            byExternal
                .computeIfAbsent(external, key -> new LinkedHashMap<>())
                .computeIfAbsent(legs.get(in), key -> new ArrayList<>())
                .add(step.next());
          }
        }
      }
    }
  }

  /** The sorted legs of the functions that have loops and can diverge. */
  Set<List<Leg>> functions(Session session, boolean fourScalars) {
    Set<List<Leg>> found = new HashSet<>();
    Parallel.map(
        session.threads(),
        List.copyOf(steps.keySet()),
        start -> {
          Set<List<Leg>> own = new HashSet<>();
          session.checkpoint();
          search(start, new Place(start, List.of()), new HashSet<>(), own);
          return own;
        },
        found::addAll);
    if (!fourScalars) found.removeIf(Legs::areFourScalars);
    return found;
  }

  /** Each loop is searched from its first line in the order of legs. */
  private void search(Leg start, Place place, Set<Place> seen, Set<List<Leg>> found) {
    int room = Legs.RENORMALISABLE - Legs.dimension(place.external());
    int least = table.rank(start);
    for (Step step : steps.getOrDefault(place.line(), Set.of())) {
      int left = room - Legs.dimension(step.external());
      boolean closed = step.next().equals(start);
      if (left < 0 || (!closed && (left < 2 || table.rank(step.next()) < least))) continue;
      List<Leg> external = new ArrayList<>(place.external());
      external.addAll(step.external());
      Place next = new Place(step.next(), table.sorted(external));
      if (closed) found.add(next.external());
      if (left >= 2 && seen.add(next)) search(start, next, seen, found);
    }
  }

  /** The diagrams of sorted legs, with every way of attaching identical ones. */
  List<Diagram> diagrams(List<Leg> legs) {
    List<Diagram> diagrams = new ArrayList<>();
    boolean open = Legs.isFermion(legs.get(0));
    List<List<List<Integer>>> partitions = new ArrayList<>();
    partition(IntStream.rangeClosed(1, legs.size()).boxed().toList(), List.of(), partitions);
    for (List<List<Integer>> groups : partitions) {
      int size = groups.size();
      if (!groups.get(0).contains(open ? 2 : 1)) continue;
      if (!open && size > 2 && groups.get(1).get(0) > groups.get(size - 1).get(0)) continue;
      List<Map<Leg, List<Leg>>> turns = new ArrayList<>();
      for (List<Integer> group : groups) {
        List<Leg> external = group.stream().map(number -> legs.get(number - 1)).toList();
        turns.add(byExternal.getOrDefault(external, Map.of()));
      }
      Rational symmetry = open || size > 2 ? Rational.ONE : Rational.HALF;
      for (Leg last : turns.get(0).keySet()) {
        if (open && Legs.isFermion(last)) continue;
        walk(
            turns,
            last,
            new ArrayList<>(),
            lines -> diagrams.add(new Diagram(groups, List.copyOf(lines), symmetry)));
      }
    }
    return diagrams;
  }

  private static void walk(
      List<Map<Leg, List<Leg>>> turns, Leg last, List<Leg> lines, Consumer<List<Leg>> loops) {
    int done = lines.size();
    Leg line = done == 0 ? last : lines.get(done - 1);
    for (Leg next : turns.get(done).getOrDefault(line, List.of())) {
      lines.add(next);
      if (done + 1 < turns.size()) {
        walk(turns, last, lines, loops);
      } else if (next.equals(last)) {
        loops.accept(lines);
      }
      lines.remove(done);
    }
  }

  /** Every sequence of groups of one or two legs. */
  private static void partition(
      List<Integer> left, List<List<Integer>> groups, List<List<List<Integer>>> all) {
    if (left.isEmpty()) all.add(groups);
    for (int first : left) {
      for (int second : left) {
        if (second < first) continue;
        List<Integer> group = first == second ? List.of(first) : List.of(first, second);
        List<Integer> rest = new ArrayList<>(left);
        rest.removeAll(group);
        List<List<Integer>> longer = new ArrayList<>(groups);
        longer.add(group);
        partition(rest, longer, all);
      }
    }
  }
}
