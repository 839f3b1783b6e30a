package org.feynix.checks.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.export.Decomposition;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.osgi.service.component.annotations.Component;

/**
 * {@code CheckHermiticity}. Ghost terms are not Hermitian in the usual conventions, and are left
 * out.
 */
@Component(service = Check.class)
public final class Hermiticity extends BuiltIn {
  public Hermiticity() {
    super("hermiticity", "The Lagrangian is its own conjugate, apart from ghost terms");
  }

  /** The vertices of L − L†, by how they are reported. */
  static Map<Severity, List<Vertex>> differences(Examination exam) {
    Map<Severity, List<Vertex>> found = new TreeMap<>();
    if (!exam.subject().isSound()) return found;
    Set<List<String>> present =
        exam.vertices().stream()
            .map(vertex -> content(vertex.legs().stream()))
            .collect(Collectors.toSet());
    Decomposition decomposition = new Decomposition(exam.model());
    for (Vertex vertex : exam.subject().derive(Lagrangian.lessConjugate(exam.lagrangian()))) {
      if (vertex.legs().stream().anyMatch(leg -> leg.field().kind() == FieldKind.GHOST)) continue;
      boolean lone =
          present.contains(content(vertex.legs().stream()))
              != present.contains(content(vertex.legs().stream().map(Leg::conjugate)));
      double remainder = lone ? 1 : remainder(exam, decomposition, vertex);
      Severity severity =
          Double.isNaN(remainder)
              ? Severity.NOTE
              : remainder > 1e-3 ? Severity.ERROR : Severity.WARNING;
      found.computeIfAbsent(severity, key -> new ArrayList<>()).add(vertex);
    }
    return found;
  }

  private static List<String> content(Stream<Leg> legs) {
    return legs.map(Leg::symbol).sorted().toList();
  }

  /**
   * The largest share of a coupling that is left at the present inputs, among independent
   * structures.
   */
  private static double remainder(Examination exam, Decomposition decomposition, Vertex vertex) {
    ToDoubleFunction<List<Scalar>> largest =
        couplings -> couplings.stream().mapToDouble(exam.numbers()::remainder).max().orElse(0);
    double plain =
        largest.applyAsDouble(vertex.terms().stream().map(Vertex.Term::coupling).toList());
    if (!(plain > SLIGHT) || vertex.terms().size() == 1) return plain;
    List<List<Vertex.Term>> structures =
        vertex.terms().stream()
            .map(term -> List.of(new Vertex.Term(term.colour(), term.lorentz(), Scalar.ONE)))
            .toList();
    return decomposition.couplings(vertex, structures).map(largest::applyAsDouble).orElse(plain);
  }

  @Override
  void examine(Examination exam) {
    differences(exam)
        .forEach(
            (severity, vertices) -> {
              // The message names a vertex that the Lagrangian has, rather than its missing
              // conjugate.
              Set<List<Leg>> own =
                  exam.vertices().stream().map(Vertex::legs).collect(Collectors.toSet());
              List<Vertex> sorted =
                  vertices.stream()
                      .sorted(Comparator.comparing(vertex -> !own.contains(vertex.legs())))
                      .toList();
              Optional<Location> first =
                  severity == Severity.ERROR
                      ? Optional.empty()
                      : exam.places().guess(sorted.get(0));
              exam.reportEach(
                  severity,
                  sorted,
                  vertex -> severity == Severity.ERROR ? exam.places().of(vertex, true) : first,
                  vertex ->
                      switch (severity) {
                        case ERROR ->
                            "the Lagrangian is not Hermitian: L - HC[L] has the vertex "
                                + Numbers.show(vertex);
                        case WARNING ->
                            "the Lagrangian is Hermitian for the present inputs, but not for all: L"
                                + " - HC[L] has the vertex "
                                + Numbers.show(vertex)
                                + " with "
                                + parameters(exam, vertex);
                        case NOTE ->
                            "L - HC[L] has the vertex "
                                + Numbers.show(vertex)
                                + ", which has no numerical value and is not checked";
                      },
                  "vertices");
            });
  }

  private static String parameters(Examination exam, Vertex vertex) {
    return Numbers.some(
        vertex.terms().stream()
            .flatMap(term -> term.coupling().toExpr().symbols().stream())
            .filter(exam.model().parameters()::containsKey)
            .distinct()
            .toList());
  }
}
