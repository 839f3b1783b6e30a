package org.feynix.checks.internal.quadratic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.vertex.Scalar;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.feynix.checks.internal.run.TwoPoint;

/** A check for quadratic terms that turn one particle into another. Generators leave those out. */
abstract class OffDiagonal extends BuiltIn {
  private final String kind;
  private final boolean derivatives;

  /**
   * One such term.
   *
   * @param relative its size beside that of the diagonal terms
   * @param excused whether it may be large in a model that is right
   */
  record Entry(TwoPoint term, double size, double relative, boolean excused) {}

  OffDiagonal(String name, String description, String kind, boolean derivatives) {
    super(name, description);
    this.kind = kind;
    this.derivatives = derivatives;
  }

  abstract Entry measure(Examination exam, TwoPoint term);

  static double largest(Examination exam, List<Scalar> coefficients) {
    return coefficients.stream()
        .mapToDouble(coefficient -> exam.numbers().of(coefficient).abs())
        .max()
        .orElse(0);
  }

  @Override
  public final void examine(Examination exam) {
    Set<Set<String>> pairs = new HashSet<>();
    List<Entry> entries =
        exam.twoPoints().stream()
            .filter(term -> !term.isDiagonal())
            .map(term -> measure(exam, term))
            .filter(entry -> entry.relative() > SLIGHT)
            .sorted(Comparator.comparingDouble(Entry::relative).reversed())
            .toList();
    List<Entry> gross = new ArrayList<>();
    List<Entry> slight = new ArrayList<>();
    for (Entry entry : entries) {
      if (!pairs.add(entry.term().particles())) continue;
      (entry.relative() > GROSS && !entry.excused() && !entry.term().isGhost() ? gross : slight)
          .add(entry);
    }
    exam.reportEach(
        Severity.ERROR,
        gross,
        entry -> exam.places().of(entry.term().only(derivatives), false),
        entry -> describe(entry) + advice(exam, entry.term()),
        "pairs");
    exam.reportEach(
        Severity.WARNING,
        slight,
        entry -> exam.places().guess(slight.get(0).term().only(derivatives)),
        this::describe,
        "pairs");
  }

  private String describe(Entry entry) {
    return "the "
        + kind
        + " "
        + Numbers.show(entry.term().vertex())
        + " is not diagonal: its coefficient has the size "
        + Numbers.show(entry.size())
        + (entry.size() == entry.relative()
            ? ""
            : ", or " + Numbers.show(entry.relative()) + " of the diagonal ones");
  }

  private static String advice(Examination exam, TwoPoint term) {
    Set<String> mixed = exam.ancestry().aliases(term.first().field().name());
    mixed.retainAll(exam.ancestry().aliases(term.second().field().name()));
    mixed.removeIf(
        name ->
            !exam.model().classes().containsKey(name)
                || exam.model().classes().get(name).physical());
    return mixed.isEmpty()
        ? ""
        : "; see also the Definitions of "
            + mixed.stream()
                .map(
                    name ->
                        name
                            + exam.locate(name, "Definitions")
                                .map(place -> " at " + place)
                                .orElse(""))
                .collect(Collectors.joining(" and "));
  }
}
