package org.feynix.model.internal.declarations;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slips that evaluation hides, in the statements of model files as they are written: an
 * assignment where none was meant, or one that undoes another.
 */
public final class SourceSlips {
  private static final Set<String> QUANTITIES = Set.of("Mass", "Width");
  private static final List<String> SETTINGS = List.of("FeynmanGauge", "$FeynmanGauge", "FR$DSign");

  private final Session session;
  private final Map<String, Set<Expr>> merged;
  private final Map<String, Integer> seen = new HashMap<>();
  private final Set<String> typedLabels = new HashSet<>();

  /** {@code merged} has the entries of the lists, as far as the files have been read. */
  SourceSlips(Session session, Map<String, Set<Expr>> merged) {
    this.session = session;
    this.merged = merged;
  }

  /** Looks at the assignments that were read since the last call. */
  void check() {
    Faults faults = new Faults(session);
    Map<String, List<Expr>> assignments = session.assignments();
    Map<String, List<Expr>> fresh = new LinkedHashMap<>();
    assignments.forEach(
        (name, all) -> {
          int known = seen.getOrDefault(name, 0);
          if (known < all.size()) fresh.put(name, all.subList(known, all.size()));
        });
    for (String list : Declarations.LISTS) {
      faults.each(fresh.getOrDefault(list, List.of()), one -> checkEntries(one.arg(1)));
    }
    faults.raise();
    Set<String> declared = declaredNames();
    faults.each(
        fresh.entrySet(),
        named -> {
          String name = named.getKey();
          List<Expr> all = assignments.getOrDefault(name, List.of());
          if (declared.contains(name) || replacesMass(name)) {
            checkUnassigned(name, named.getValue());
          }
          checkSetting(name, named.getValue().get(0));
          if (Declarations.LISTS.contains(name)) {
            checkOverwritten(name, named.getValue());
          } else {
            named.getValue().forEach(one -> checkTerms(one.arg(1), one, declared));
            checkStrayList(name, all.get(all.size() - 1));
            checkRedefined(name, all, seen.getOrDefault(name, 0), declared);
          }
          seen.put(name, all.size());
        });
    faults.raise();
  }

  /** The entries of a list as it is typed. */
  private void checkEntries(Expr list) {
    for (Expr entry : list.is("List") ? list.args() : List.<Expr>of()) {
      if (entry.is("CompoundExpression") && entry.arg(0).is("Equal", 2)) {
        session
            .reporter()
            .contradiction(
                at(entry.arg(0)),
                "a semicolon discards the declaration of "
                    + entry.arg(0).arg(0)
                    + "; entries are separated by commas");
      } else if (entry.is("Set", 2) && isOptions(entry.arg(1))) {
        throw new FeynixException(at(entry), "a declaration is name == {options}, with ==, not =");
      } else if (entry.is("Equal") && entry.args().size() > 2 && entry.arg(1).is("Times")) {
        throw new FeynixException(
            at(entry), "a comma is missing after the declaration of " + entry.arg(0));
      } else if (entry.is("Equal", 2)) {
        if (entry.arg(0) instanceof Symbol label) typedLabels.add(label.name());
        for (Expr option : entry.arg(1).items()) {
          if ((option.is("Set", 2) || option.is("SetDelayed", 2) || option.is("Equal", 2))
              && option.arg(0) instanceof Symbol name) {
            throw new FeynixException(
                session.locate(option, entry).orElse(null),
                entry.arg(0) + ": an option is written " + name + " -> value, with ->, not =");
          }
        }
      }
    }
  }

  /** Terms that evaluation makes disappear: before a semicolon, or under the built-in D. */
  private void checkTerms(Expr part, Expr assignment, Set<String> declared) {
    if (part.is("CompoundExpression")) {
      for (Expr step : part.args().subList(0, part.args().size() - 1)) {
        if (Stream.of("Plus", "Times", "Dot").anyMatch(step::is)
            && !Collections.disjoint(step.symbols(), declared)
            && !step.contains(inner -> inner.is("Set"))) {
          session
              .reporter()
              .departure(
                  session.locate(step, step).orElse(null),
                  "a semicolon discards these terms of "
                      + assignment.arg(0).name()
                      + "; only what follows the last one counts");
        }
      }
    } else if (part.is("D", 2)
        && part.arg(1) instanceof Symbol variable
        && isField(part.arg(0).name())
        && !isField(variable.name())
        && !part.arg(0).contains(variable::equals)
        && !assignment.arg(0).contains(variable::equals)) {
      session
          .reporter()
          .departure(
              at(part),
              part
                  + " is zero, since D differentiates by the symbol "
                  + variable
                  + "; derivatives of fields are del and DC");
    }
    part.args().forEach(inner -> checkTerms(inner, assignment, declared));
  }

  private boolean isField(String name) {
    return merged.getOrDefault(Declarations.CLASSES, Set.of()).stream()
        .filter(entry -> entry.is("Equal", 2))
        .flatMap(entry -> entry.arg(1).items().stream())
        .filter(option -> option.isRule() && option.arg(0).isSymbol("ClassName"))
        .map(option -> option.arg(1).name())
        .anyMatch(field -> name.equals(field) || name.equals(field + "bar"));
  }

  /** The fault for an entry of M$Restrictions that is no rule, at the place where it was typed. */
  public static FeynixException notARestriction(
      Session session, String file, List<Expr> assignments, Expr value) {
    Optional<Expr> typed =
        assignments.stream()
            .flatMap(assignment -> assignment.arg(1).items().stream())
            .filter(entry -> !entry.isRule())
            .findFirst();
    return new FeynixException(
        typed.flatMap(entry -> session.locate(entry, entry)).orElse(null),
        file
            + " must set M$Restrictions to a list of rules, name -> value, but has "
            + (typed.filter(entry -> entry.is("Set") || entry.is("Equal")).isPresent()
                ? "= in place of ->"
                : Declaration.brief(value)));
  }

  /** Reports the lists of one restriction file that a later one replaces. */
  public static void checkRestrictions(Session session, List<Expr> assignments, List<Expr> rules) {
    if (assignments.size() < 2) return;
    Expr last = assignments.get(assignments.size() - 1);
    Expr earlier = assignments.get(assignments.size() - 2);
    if (earlier.arg(1).is("List")
        && !last.arg(1).symbols().contains(last.arg(0).name())
        && !rules.containsAll(session.evaluate(earlier.arg(1)).items())) {
      session
          .reporter()
          .departure(
              session.locate(last, last).orElse(null),
              "M$Restrictions is set again, which drops the earlier rules");
    }
  }

  /** Whether a formula has a declared name, directly or in the definitions that it uses. */
  private boolean reaches(Expr formula, Set<String> declared) {
    Map<String, List<Expr>> assignments = session.assignments();
    Set<String> found = new HashSet<>(formula.symbols());
    Deque<String> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      for (Expr assignment : assignments.getOrDefault(open.pop(), List.of())) {
        assignment.arg(1).symbols().stream().filter(found::add).forEach(open::push);
      }
    }
    return !Collections.disjoint(found, declared);
  }

  private static boolean isOptions(Expr value) {
    return value.is("List") && !value.items().isEmpty() && value.items().get(0).isRule();
  }

  /** The labels, class names, members and options of the entries, which must stay symbols. */
  private Set<String> declaredNames() {
    Set<String> names = new HashSet<>(typedLabels);
    for (Set<Expr> entries : merged.values()) {
      for (Expr entry : entries) {
        if (!entry.is("Equal", 2)) continue;
        if (entry.arg(0) instanceof Symbol label) names.add(label.name());
        for (Expr option : entry.arg(1).items()) {
          if (!option.isRule()) continue;
          String key = option.arg(0).name();
          names.add(key);
          if (key.equals("QuantumNumbers")) {
            option.arg(1).items().stream()
                .filter(Expr::isRule)
                .forEach(rule -> names.add(rule.arg(0).name()));
          }
          if (key.equals("ClassName") || key.equals("ClassMembers")) {
            option.arg(1).items().forEach(name -> names.add(name.name()));
          }
        }
      }
    }
    return names;
  }

  /** Whether an earlier file has this name for a mass or width. Zero for it is understood. */
  private boolean replacesMass(String name) {
    return merged.getOrDefault(Declarations.CLASSES, Set.of()).stream()
            .filter(entry -> entry.is("Equal", 2))
            .flatMap(entry -> entry.arg(1).items().stream())
            .filter(option -> option.isRule() && QUANTITIES.contains(option.arg(0).name()))
            .anyMatch(
                option -> option.contains(pair -> pair.is("List", 2) && pair.arg(0).isSymbol(name)))
        && session.evaluate(symbol(name)).intValue().orElse(1) != 0;
  }

  /** A switch in the wrong letter case, which nothing reads. */
  private void checkSetting(String name, Expr assignment) {
    for (String setting : SETTINGS) {
      if (setting.equalsIgnoreCase(name)
          && !setting.equals(name)
          && session.assignments().values().stream()
              .flatMap(List::stream)
              .noneMatch(other -> other.arg(1).symbols().contains(name))) {
        session
            .reporter()
            .departure(at(assignment), name + " has no effect; did you mean " + setting + "?");
      }
    }
  }

  /** The fault would otherwise show in each declaration with that name, perhaps in another file. */
  private void checkUnassigned(String name, List<Expr> assignments) {
    for (Expr assignment : assignments) {
      if (assignment.arg(0).isSymbol(name) && !(session.evaluate(symbol(name)) instanceof Symbol)) {
        throw new FeynixException(
            at(assignment),
            name
                + " cannot be given a value, since the model's declarations use that name"
                + "; an input is changed by its Value, UpdateParameters or --set");
      }
    }
  }

  /** Within one file, a list that is set again replaces the earlier one. */
  private void checkOverwritten(String list, List<Expr> assignments) {
    Expr last = assignments.get(assignments.size() - 1);
    if (assignments.size() < 2 || last.arg(1).symbols().contains(list)) return;
    Set<Expr> kept = labels(merged.getOrDefault(list, Set.of()));
    for (Expr earlier : assignments.subList(0, assignments.size() - 1)) {
      Set<Expr> lost = labels(earlier.arg(1).items());
      lost.removeAll(kept);
      if (lost.isEmpty()) continue;
      session
          .reporter()
          .departure(
              at(last),
              list
                  + " is set again, which drops the earlier entries such as "
                  + lost.iterator().next()
                  + from(earlier)
                  + "; only the lists of files that are loaded together add up");
    }
  }

  private static Set<Expr> labels(Collection<Expr> entries) {
    Set<Expr> labels = new LinkedHashSet<>();
    for (Expr entry : entries) {
      if (entry.is("Equal", 2)) labels.add(entry.arg(0));
    }
    return labels;
  }

  /** Declarations under a name that is none of the lists, and that reach none of them. */
  private void checkStrayList(String name, Expr assignment) {
    if (!(assignment.arg(0) instanceof Symbol) || !assignment.arg(1).is("List")) return;
    List<Expr> entries = assignment.arg(1).items();
    boolean declarations =
        !entries.isEmpty()
            && entries.stream().allMatch(entry -> entry.is("Equal", 2) && isOptions(entry.arg(1)));
    String hint = name.contains("$") || declarations ? Spelling.hint(name, Declarations.LISTS) : "";
    String message = name + " is not one of a model's lists, so its entries have no effect" + hint;
    if (!declarations) {
      if (!hint.isEmpty()) session.reporter().departure(at(assignment), message);
      return;
    }
    Set<Expr> labels = labels(entries);
    if (merged.values().stream().anyMatch(list -> !Collections.disjoint(labels(list), labels))) {
      return;
    }
    if (!hint.isEmpty()) throw new FeynixException(at(assignment), message);
    session.reporter().departure(at(assignment), message);
  }

  /** A second definition with fields, or a second range of an index, that ignores the first. */
  private void checkRedefined(String name, List<Expr> all, int firstNew, Set<String> declared) {
    if (all.size() < 2) return;
    Map<Expr, Expr> latest = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Expr assignment = all.get(i);
      Expr earlier = latest.put(assignment.arg(0), assignment);
      if (i < firstNew || earlier == null || earlier.arg(1).equals(assignment.arg(1))) continue;
      if (name.equals("IndexRange")) {
        if (range(earlier).equals(range(assignment))) continue;
        session
            .reporter()
            .departure(
                at(assignment),
                "this range of " + assignment.arg(0).arg(0) + " replaces another" + from(earlier));
      } else if (assignment.arg(0) instanceof Symbol
          && !name.contains("$")
          && !assignment.arg(1).symbols().contains(name)
          && reaches(earlier.arg(1), declared)
          && !addsTo(earlier.arg(1), assignment.arg(1))
          && !wasCopied(name, earlier)) {
        session
            .reporter()
            .departure(
                at(assignment), "this definition of " + name + " replaces another" + from(earlier));
      }
    }
  }

  /** Whether the later sum has all terms of the earlier one, as when an add-on extends it. */
  private static boolean addsTo(Expr earlier, Expr later) {
    return later.is("Plus")
        && later.args().containsAll(earlier.is("Plus") ? earlier.args() : List.of(earlier));
  }

  private Expr range(Expr assignment) {
    return session.evaluate(
        assignment
            .arg(1)
            .replace(
                part ->
                    Optional.of(part)
                        .filter(any -> any.is("Unfold", 1) || any.is("NoUnfold", 1))
                        .map(any -> any.arg(0))));
  }

  /** A value that another assignment with = has read may live on there. */
  private boolean wasCopied(String name, Expr definition) {
    return session.assignments().values().stream()
        .flatMap(List::stream)
        .anyMatch(
            other ->
                other.is("Set")
                    && !other.equals(definition)
                    && other.arg(1).symbols().contains(name));
  }

  private @Nullable Location at(Expr written) {
    return session.locate(written, written).orElse(null);
  }

  private String from(Expr written) {
    Location place = at(written);
    return place == null ? "" : " (" + place + ")";
  }
}
