package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Superfield;
import org.jspecify.annotations.Nullable;

/**
 * A Lagrangian sorted into its superpotential and its terms in components. It is evaluated with the
 * functions of superspace replaced, so that they only mark their arguments.
 *
 * @param superpotential W and its conjugate
 * @param superfields those that have a kinetic term
 */
record Sectors(List<Expr> superpotential, List<Expr> components, List<Superfield> superfields) {
  private static final String F = "Theta2Component";
  private static final String FBAR = "Thetabar2Component";
  private static final String D = "Theta2Thetabar2Component";
  private static final String MARK = "component$";

  /** A kinetic term stands as two halves, of which those of a vector are W W and its conjugate. */
  private static final String KINETIC = "kinetic$";

  private static final String MARKING =
      """
      Function[{lagrangian$, chiral$, vector$},
        Block[{Theta2Component, Thetabar2Component, Theta2Thetabar2Component, SF2Components,
            GrassmannExpand, CSFKineticTerms, VSFKineticTerms, SolveEqMotionD, SolveEqMotionF,
            SolveEqMotionFD, WeylToDirac, ExpandIndices, OptimizeIndex, Print},
          Theta2Component[x$_] := component$["Theta2Component"] x$;
          Thetabar2Component[x$_] := component$["Thetabar2Component"] x$;
          Theta2Thetabar2Component[x$_] := component$["Theta2Thetabar2Component"] x$;
          SF2Components[x$_] := {x$, {x$, x$, x$, x$, Theta2Component[x$], Thetabar2Component[x$],
            x$, x$, Theta2Thetabar2Component[x$]}};
          CSFKineticTerms[] := CSFKineticTerms @@ chiral$;
          VSFKineticTerms[] := Plus @@ (VSFKineticTerms /@ vector$);
          CSFKineticTerms[x$__] := Plus @@ (kinetic$[#, 1] + kinetic$[#, 2] & /@ {x$});
          VSFKineticTerms[x$__] := CSFKineticTerms[x$];
          GrassmannExpand[x$_] := x$;
          SolveEqMotionD[x$_] := x$;
          SolveEqMotionF[x$_] := x$;
          SolveEqMotionFD[x$_] := x$;
          WeylToDirac[x$_, ___] := x$;
          ExpandIndices[x$_, ___] := x$;
          OptimizeIndex[x$_, ___] := x$;
          Print[___] := Null;
          lagrangian$],
        HoldFirst]
      """;

  static Sectors of(Session session, LagrangianService lagrangians, Names names, Expr lagrangian) {
    List<Superfield> declared = List.copyOf(ModelService.current(session).superfields().values());
    Expr marking = session.evaluate(MARKING, "superspace");
    UnaryOperator<Expr> marker =
        terms -> {
          List<Part> parts = lagrangians.parts(session, terms);
          Expr source = plus(parts.stream().map(Part::forgetting).toList());
          return session.evaluate(
              new Call(
                  marking, List.of(source, symbols(declared, false), symbols(declared, true))));
        };
    Expr marked = marker.apply(lagrangian);
    if (!marked.symbols().contains(MARK)) {
      marked = definitionOf(session, lagrangians, lagrangian).map(marker).orElse(marked);
    }
    List<Expr> superpotential = new ArrayList<>();
    List<Expr> components = new ArrayList<>();
    Map<Expr, List<Expr>> weights = new HashMap<>();
    List<Expr> others = new ArrayList<>();
    for (Expr term : Monomial.terms(session, marked)) {
      List<Expr> factors = new ArrayList<>(term.is("Times") ? term.args() : List.of(term));
      Expr mark = take(factors, MARK);
      if (mark == null) {
        if (term.symbols().contains(KINETIC) || term.symbols().contains(MARK)) {
          throw Monomial.refusal(session, unmarked(term), "is no F or D term of superfields");
        }
        components.add(term);
        continue;
      }
      String component = mark.arg(0).text();
      Expr half = take(factors, KINETIC);
      if (half != null) {
        weights
            .computeIfAbsent(list(mark.arg(0), half.arg(0), half.arg(1)), key -> new ArrayList<>())
            .add(times(factors));
        continue;
      }
      Optional<Monomial> read =
          names
              .read(times(factors))
              .filter(found -> !found.has(Monomial.Role.SCALAR))
              .filter(found -> !found.has(Monomial.Role.GAUGINO))
              .filter(found -> found.count(true) == 0 || found.count(false) == 0);
      if (read.isEmpty() || (component.equals(D) && !read.get().fields().isEmpty())) {
        others.add(call(component, times(factors)));
      } else if (read.get().count(component.equals(FBAR)) > 0) {
        // The θθ component of a conjugate superpotential is a total derivative.
        superpotential.add(times(factors));
      }
    }
    return new Sectors(
        superpotential, components, canonical(session, lagrangians, declared, weights, others));
  }

  /**
   * The name of a definition that is equal to a Lagrangian which has been evaluated. Two
   * evaluations may merge their terms differently, so they are compared in canonical form.
   */
  private static Optional<Expr> definitionOf(
      Session session, LagrangianService lagrangians, Expr lagrangian) {
    Expr value = session.evaluate(lagrangian);
    for (Map.Entry<String, List<Expr>> entry : session.assignments().entrySet()) {
      Expr name = symbol(entry.getKey());
      if (entry.getValue().stream().noneMatch(assignment -> assignment.arg(0).equals(name))) {
        continue;
      }
      Part part = lagrangians.parts(session, call("Identity", name)).get(0);
      if (part.uses().stream().noneMatch(use -> use.symbols().contains("CSFKineticTerms"))) {
        continue;
      }
      Expr difference = session.evaluate(plus(part.value(session), negate(value)));
      Expr rest = session.evaluate(lagrangians.inWeylBasis(session, difference, true));
      if (rest.equals(Rational.ZERO)
          || (10 * rest.args().size() < value.args().size() && hasNoVertex(session, rest))) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  /** The canonical form can miss that a term vanishes by symmetry. */
  private static boolean hasNoVertex(Session session, Expr terms) {
    Expr quiet = rule(symbol("ScreenOutput"), Exprs.FALSE);
    Expr all = rule(symbol("MinParticles"), integer(1));
    return session.evaluate(call("FeynmanRules", terms, quiet, all)).is("List", 0);
  }

  private static Expr symbols(List<Superfield> fields, boolean vectors) {
    return list(
        fields.stream()
            .filter(field -> isVector(field) == vectors)
            .map(field -> symbol(field.name()))
            .toList());
  }

  private static boolean isVector(Superfield field) {
    return field.kind() == Superfield.Kind.VECTOR;
  }

  private static Expr unmarked(Expr term) {
    return term.replace(
        part -> {
          if (part.is(MARK)) return Optional.of(symbol(part.arg(0).text()));
          return part.is(KINETIC)
              ? Optional.of(call("KineticTerms", part.arg(0)))
              : Optional.empty();
        });
  }

  /** Takes a mark out of the factors. */
  private static @Nullable Expr take(List<Expr> factors, String head) {
    for (Expr factor : factors) {
      boolean conjugate = factor.is("HC", 1) || factor.is("Conjugate", 1);
      Expr mark = conjugate ? factor.arg(0) : factor;
      if (!mark.is(head)) continue;
      factors.remove(factor);
      if (!conjugate) return mark;
      return head.equals(MARK)
          ? call(MARK, new Text(Map.of(F, FBAR, FBAR, F).getOrDefault(mark.arg(0).text(), D)))
          : call(KINETIC, mark.arg(0), integer(mark.arg(1).equals(Rational.ONE) ? 2 : 1));
    }
    return null;
  }

  /**
   * The superfields of the theory, once it is shown that their kinetic terms are the canonical
   * ones. Terms that are written out by hand are compared in components.
   */
  private static List<Superfield> canonical(
      Session session,
      LagrangianService lagrangians,
      List<Superfield> declared,
      Map<Expr, List<Expr>> weights,
      List<Expr> others) {
    List<Superfield> present = new ArrayList<>();
    List<Expr> missing = new ArrayList<>();
    for (Superfield field : declared) {
      Expr name = symbol(field.name());
      if (weights.keySet().stream().noneMatch(key -> key.arg(1).equals(name))
          && others.stream().noneMatch(term -> mentions(term, field))) {
        continue;
      }
      present.add(field);
      Expr terms = call(isVector(field) ? "VSFKineticTerms" : "CSFKineticTerms", name);
      for (int half = 1; half <= 2; half++) {
        String component = !isVector(field) ? D : half == 1 ? F : FBAR;
        List<Expr> found = weights.get(list(new Text(component), name, integer(half)));
        Expr excess =
            session.evaluate(plus(found == null ? Rational.ZERO : plus(found), integer(-1)));
        if (excess.equals(Rational.ZERO)) continue;
        missing.add(
            times(excess, isVector(field) ? Rational.ONE : Rational.HALF, call(component, terms)));
      }
    }
    if (present.isEmpty()) {
      throw new FeynixException(
          "cannot derive the renormalisation group equations: the Lagrangian has no kinetic terms"
              + " of superfields; name with -L a definition that has them and is made with :=");
    }
    Expr rest = plus(plus(others), plus(missing));
    if (!rest.equals(Rational.ZERO)
        && !session
            .evaluate(lagrangians.inWeylBasis(session, session.evaluate(rest), true))
            .equals(Rational.ZERO)) {
      if (others.isEmpty()) {
        Expr culprit = missing.get(0);
        throw Monomial.refusal(
            session,
            culprit.is("Times") ? culprit.arg(culprit.args().size() - 1) : culprit,
            "must stand in the Lagrangian once, with the factor 1");
      }
      throw Monomial.refusal(
          session,
          Collections.max(others, Comparator.comparingInt(term -> term.symbols().size())),
          "is neither a canonical kinetic term nor part of a renormalisable superpotential");
    }
    return present;
  }

  private static boolean mentions(Expr term, Superfield field) {
    return term.symbols().contains(field.name()) || term.symbols().contains(field.name() + "bar");
  }
}
