package org.feynix.loops.internal.diagrams;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Leg;

/**
 * A loop, as one walks around it. Line k leaves vertex k, and the last line enters the first
 * vertex. An open fermion line starts at the first vertex, with leg 2, and runs along the walk.
 *
 * @param groups for each vertex, the numbers of its external legs
 * @param lines the particles that move along the walk
 * @param symmetry the symmetry factor
 */
record Diagram(List<List<Integer>> groups, List<Leg> lines, Rational symmetry) {
  /** The incoming particles of a vertex: the line before it, the line after it, and its legs. */
  List<Leg> legsAt(int vertex, List<Leg> external) {
    List<Leg> legs = new ArrayList<>(4);
    legs.add(lines.get(Math.floorMod(vertex - 1, lines.size())));
    legs.add(lines.get(vertex).conjugate());
    for (int number : groups.get(vertex)) legs.add(external.get(number - 1));
    return legs;
  }
}
