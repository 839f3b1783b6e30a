package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.Renormalised;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Leg;
import org.feynix.loops.internal.notation.Particles;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.vertices.Legs;

/**
 * A part of a Lagrangian with the options of {@code OnShellRenormalization}. The function only
 * marks the part: its constants follow when the vertices of the whole are known.
 *
 * @param options also the two settings as they were, under their names as strings
 */
record Renormalisation(Expr lagrangian, Map<String, Expr> options) {
  static final Symbol ORDER = symbol("FR$CT");
  static final String NO_FOUR_SCALARS = "Exclude4ScalarsCT";
  private static final String MIXING = "FlavorMixing";

  static Map<String, Expr> defaults() {
    Map<String, Expr> defaults = new LinkedHashMap<>();
    defaults.put("QCDOnly", Exprs.FALSE);
    defaults.put(MIXING, Exprs.TRUE);
    defaults.put("Only2Point", Exprs.FALSE);
    defaults.put("Simplify2pt", Exprs.TRUE);
    defaults.put(NO_FOUR_SCALARS, Exprs.FALSE);
    return defaults;
  }

  /** The value of a call of {@code OnShellRenormalization}. */
  static Expr apply(Invocation call) {
    Session session = call.session();
    Model model = ModelService.current(session);
    Map<String, Expr> options = defaults();
    options.putAll(call.options(options.keySet()));
    // In quadratic terms, every parameter has its constant whether or not it is substituted.
    isSet(options, "Simplify2pt");
    options.remove("Simplify2pt");
    for (Symbol setting : List.of(Settings.SWITCHES, Settings.IDENTIFIED)) {
      options.put(setting.name(), list(Settings.entries(session, setting)));
    }
    call.argument(0);
    Expr lagrangian =
        plus(call.arguments().stream().flatMap(part -> part.items().stream()).toList());
    if (Renormalised.isIn(lagrangian)) {
      throw new FeynixException("this Lagrangian is renormalised already");
    }
    if (lagrangian instanceof Symbol) {
      throw new FeynixException(
          lagrangian
              + " is no Lagrangian"
              + Spelling.hint(lagrangian.name(), session.assignments().keySet()));
    }
    new Renormalisation(lagrangian, options).constants(session, model);
    List<Expr> rules = new ArrayList<>();
    options.forEach((name, value) -> rules.add(rule(new Text(name), value)));
    return plus(lagrangian, times(ORDER, call(Renormalised.MARK, lagrangian, list(rules))));
  }

  /** The renormalised parts of a sum. */
  static List<Renormalisation> partsOf(Expr sum) {
    List<Renormalisation> parts = new ArrayList<>();
    collect(sum, List.of(), parts);
    return parts;
  }

  private static void collect(Expr sum, List<Expr> factors, List<Renormalisation> parts) {
    if (!Renormalised.isIn(sum)) return;
    if (sum.is("Plus") || sum.is("List")) {
      sum.args().forEach(term -> collect(term, factors, parts));
      return;
    }
    List<Expr> rest = new ArrayList<>(factors);
    if (sum.is("Times")) {
      Expr marked = sum.args().stream().filter(Renormalised::isIn).findFirst().orElseThrow();
      rest.addAll(sum.args());
      rest.remove(marked);
      collect(marked, rest, parts);
      return;
    }
    if (!sum.is(Renormalised.MARK, 2)
        || !sum.arg(1).items().stream().allMatch(Expr::isRule)
        || !rest.remove(ORDER)
        || !Formulas.leaves(times(rest)).isEmpty()) {
      throw new FeynixException(
          "a result of OnShellRenormalization can only be added to others, or multiplied by a"
              + " number; do the rest to the Lagrangian before it is renormalised");
    }
    Map<String, Expr> options = new LinkedHashMap<>();
    sum.arg(1).items().forEach(option -> options.put(option.arg(0).text(), option.arg(1)));
    parts.add(new Renormalisation(times(times(rest), sum.arg(0)), options));
  }

  static boolean isSet(Map<String, Expr> options, String name) {
    Expr value = options.getOrDefault(name, Exprs.FALSE);
    if (!value.equals(Exprs.TRUE) && !value.equals(Exprs.FALSE)) {
      throw new FeynixException(name + " must be True or False, but is " + value);
    }
    return value.equals(Exprs.TRUE);
  }

  Constants constants(Session session, Model model) {
    return new Constants(
        isSet(options, "QCDOnly"),
        isSet(options, "Only2Point"),
        !isSet(options, NO_FOUR_SCALARS),
        mixing(model),
        Settings.switches(session, model, setting(Settings.SWITCHES)),
        Settings.identified(session, model, setting(Settings.IDENTIFIED)));
  }

  private List<Expr> setting(Symbol name) {
    return options.getOrDefault(name.name(), list()).items();
  }

  private BiPredicate<Leg, Leg> mixing(Model model) {
    Expr allowed = options.getOrDefault(MIXING, Exprs.TRUE);
    if (allowed.equals(Exprs.TRUE)) return (a, b) -> true;
    if (allowed.equals(Exprs.FALSE)) return (a, b) -> false;
    boolean single = allowed.is("List", 2) && !allowed.arg(0).is("List");
    Particles particles = new Particles(model);
    Set<List<Leg>> pairs = new HashSet<>();
    for (Expr pair : single ? List.of(allowed) : allowed.items()) {
      if (!pair.is("List", 2)) {
        throw new FeynixException(
            MIXING + " must be True, False or a list of pairs of fields, but has " + pair);
      }
      for (Leg a : members(particles, pair.arg(0))) {
        for (Leg b : members(particles, pair.arg(1))) {
          pairs.add(List.of(a, b));
          pairs.add(List.of(b, a));
        }
      }
    }
    return (a, b) -> pairs.contains(List.of(a, b));
  }

  private static List<Leg> members(Particles particles, Expr name) {
    List<Leg> members = particles.all(name);
    if (members.isEmpty()) {
      throw new FeynixException(MIXING + " names " + name + ", which is no physical field");
    }
    return members.stream().map(Legs::particle).toList();
  }
}
