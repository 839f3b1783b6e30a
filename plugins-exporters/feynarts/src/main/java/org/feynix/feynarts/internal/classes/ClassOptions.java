package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.jspecify.annotations.Nullable;

/** The options of a class that say how FeynArts draws and inserts it. */
public final class ClassOptions {
  /** The manual's names, and the short ones of published models. */
  private static final Map<String, List<String>> LINES =
      Map.of(
          "Straight", List.of("S"),
          "Sine", List.of("W"),
          "Cycles", List.of("C", "Curly"),
          "ScalarDash", List.of("D", "Dashes"),
          "GhostDash", List.of("U"));

  private static final Map<String, List<String>> ARROWS =
      Map.of("Forward", List.of("True"), "Backward", List.of(), "None", List.of("False"));
  private static final List<String> PROPAGATORS = List.of("External", "Internal", "Loop");

  private final ParticleClass owner;
  private final FieldClass field;
  private final ExportRequest request;

  public ClassOptions(ParticleClass owner, ExportRequest request) {
    this.owner = owner;
    this.field = owner.field();
    this.request = request;
  }

  /** Reports the labels and styles that {@link #label} and {@link #line} cannot use. */
  void reportUnused() {
    int members = field.members().size();
    int labels = items("PropagatorLabel").size();
    if (labels > 1 && labels != members && labels != members + 1) {
      departure(
          "PropagatorLabel",
          "PropagatorLabel has %d entries for %d members, so their names are taken"
              .formatted(labels, members));
    }
    for (String option : List.of("PropagatorType", "PropagatorArrow")) {
      List<Expr> given = items(option);
      if (given.stream().distinct().count() > 1
          && (owner.member() == 0 || given.size() != members)) {
        departure(option, "a class has one " + option + " in FeynArts; taking " + given.get(0));
      }
    }
  }

  List<Expr> items(String option) {
    return field.options().getOrDefault(option, list()).items();
  }

  /** The label of the class as a whole. */
  Expr label() {
    if (owner.flavourPlace() < 0) return label(Math.max(owner.member(), 1));
    List<Expr> given = items("PropagatorLabel");
    return given.isEmpty() || given.size() == field.members().size()
        ? new Text(field.name())
        : asLabel(given.get(0));
  }

  /** The label of a member. The list of labels may begin with one for the class. */
  Expr label(int member) {
    List<Expr> given = items("PropagatorLabel");
    int surplus = given.size() - field.members().size();
    return surplus == 0 || surplus == 1
        ? asLabel(given.get(surplus + member - 1))
        : new Text(field.members().get(member - 1).name());
  }

  static Expr asLabel(Expr given) {
    return given instanceof Call composed && given.is("ComposedChar")
        ? composed.map(part -> part.isSymbol("Null") ? part : asLabel(part))
        : new Text(given.text());
  }

  Expr line() {
    return choice(
        "PropagatorType",
        LINES,
        switch (field.kind()) {
          case SCALAR -> "ScalarDash";
          case GHOST -> "GhostDash";
          case VECTOR, TENSOR -> field.colour() > 1 ? "Cycles" : "Sine";
          default -> "Straight";
        });
  }

  Expr arrow() {
    return choice("PropagatorArrow", ARROWS, field.selfConjugate() ? "None" : "Forward");
  }

  private Expr choice(String option, Map<String, List<String>> choices, String fallback) {
    List<Expr> given = items(option);
    if (given.isEmpty()) return symbol(fallback);
    boolean byMember = owner.member() > 0 && given.size() == field.members().size();
    String wanted = given.get(byMember ? owner.member() - 1 : 0).text();
    for (Map.Entry<String, List<String>> choice : choices.entrySet()) {
      if (choice.getKey().equals(wanted) || choice.getValue().contains(wanted)) {
        return symbol(choice.getKey());
      }
    }
    departure(option, "FeynArts has no " + option + " " + wanted + "; taking " + fallback);
    return symbol(fallback);
  }

  /** The kinds of propagator that may carry the class, if the model restricts them. */
  Optional<Expr> insertOnly() {
    Expr given = field.options().get("InsertOnly");
    if (given == null || given.isSymbol("All")) return Optional.empty();
    for (Expr kind : given.items()) {
      if (!PROPAGATORS.contains(kind.text())) {
        throw fault("InsertOnly", "InsertOnly takes External, Internal and Loop, not " + kind);
      }
    }
    return Optional.of(list(given.items().stream().map(kind -> symbol(kind.text())).toList()));
  }

  void warn(String option, String message) {
    request.reporter().warn(location(option), field.name() + ": " + message);
  }

  public void departure(String option, String message) {
    request.reporter().departure(location(option), field.name() + ": " + message);
  }

  FeynixException fault(String option, String message) {
    return new FeynixException(location(option), field.name() + ": " + message);
  }

  private @Nullable Location location(String option) {
    Expr name = rule(symbol("ClassName"), symbol(field.name()));
    Expr context = list(name, field.options().getOrDefault(option, Exprs.NULL));
    return request
        .session()
        .locate(symbol(option), context)
        .or(() -> request.session().locate(name, context))
        .orElse(null);
  }
}
