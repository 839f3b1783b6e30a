package org.feynix.checks.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.export.Decomposition;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/**
 * {@code CheckHermiticity}. Ghost terms are not Hermitian in the usual conventions, and are left
 * out.
 */
@Component(service = Check.class)
public final class Hermiticity extends BuiltIn {
  private static final double BROKEN_ABOVE = 1e-3;

  public Hermiticity() {
    super("hermiticity", "The Lagrangian is its own conjugate, apart from ghost terms");
  }

  /** What it means that L − L† has a vertex. */
  enum Verdict {
    BROKEN(Severity.ERROR, "the Lagrangian is not Hermitian"),
    BY_CHANCE(
        Severity.WARNING, "the Lagrangian is Hermitian for the present inputs, but not for all"),
    /** A card lists all entries of a matrix, though they must be those of a Hermitian one. */
    BY_SYMMETRY(
        Severity.NOTE,
        "the Lagrangian is Hermitian only while its matrices keep their symmetry or phases"),
    UNKNOWN(Severity.NOTE, "couplings without a numerical value are not checked");

    private final Severity severity;
    private final String text;

    Verdict(Severity severity, String text) {
      this.severity = severity;
      this.text = text;
    }
  }

  /** The vertices of L − L†. Those that L has come before their missing conjugates. */
  static Map<Verdict, List<Vertex>> differences(Examination exam) {
    Map<Verdict, List<Vertex>> found = new EnumMap<>(Verdict.class);
    if (!exam.isSound()) return found;
    Set<List<String>> present =
        exam.vertices().stream()
            .map(vertex -> content(vertex.legs().stream()))
            .collect(Collectors.toSet());
    Predicate<Vertex> absent = vertex -> !present.contains(content(vertex.legs().stream()));
    Decomposition decomposition = new Decomposition(exam.model());
    for (Vertex vertex : exam.request().vertices(exam.request().antihermitianPart())) {
      if (vertex.legs().stream().anyMatch(leg -> leg.field().kind() == FieldKind.GHOST)) continue;
      boolean lone =
          absent.test(vertex)
              == present.contains(content(vertex.legs().stream().map(Leg::conjugate)));
      Collection<Vertex> components = exam.components(vertex).values();
      // A total derivative with the indices of a further group is only now seen to vanish.
      if (vertex.legs().stream().anyMatch(leg -> !InternalIndices.of(leg.field()).isEmpty())) {
        components.removeIf(one -> decomposition.couplings(one, List.of()).isPresent());
      }
      double remainder =
          components.stream()
              .mapToDouble(component -> remainder(exam, decomposition, component))
              .max()
              .orElse(0);
      // Far from the inputs, the root in a real coupling may be that of a negative number.
      if (components.stream()
          .flatMap(component -> component.terms().stream())
          .allMatch(term -> exam.numbers().nearby(term.coupling().toExpr()).abs() == 0)) {
        continue;
      }
      Verdict verdict;
      if (remainder > BROKEN_ABOVE || lone) {
        verdict = Verdict.BROKEN;
      } else if (Double.isNaN(remainder)) {
        verdict = Verdict.UNKNOWN;
      } else {
        verdict =
            remainder < SLIGHT && hasInputMatrix(exam, vertex)
                ? Verdict.BY_SYMMETRY
                : Verdict.BY_CHANCE;
      }
      found.computeIfAbsent(verdict, key -> new ArrayList<>()).add(vertex);
    }
    found.values().forEach(vertices -> vertices.sort(Comparator.comparing(absent::test)));
    return found;
  }

  private static boolean hasInputMatrix(Examination exam, Vertex vertex) {
    return vertex.terms().stream()
        .flatMap(term -> exam.numbers().dependencies(term.coupling()).stream())
        .flatMap(symbol -> Stream.ofNullable(exam.model().variables().get(symbol)))
        .anyMatch(
            variable -> variable.isInput() && variable.entry().orElseThrow().code().size() == 2);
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
  public void examine(Examination exam) {
    differences(exam)
        .forEach(
            (verdict, vertices) -> {
              boolean broken = verdict == Verdict.BROKEN;
              Optional<Location> first =
                  broken ? Optional.empty() : exam.places().guess(vertices.get(0));
              exam.reportEach(
                  verdict.severity,
                  vertices,
                  vertex -> broken ? exam.places().of(vertex, true) : first,
                  vertex ->
                      verdict.text
                          + ": L - HC[L] has the vertex "
                          + Numbers.show(vertex)
                          + (broken ? "" : " with " + parameters(exam, vertex)),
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
