package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;

/** The symbols of a model's parameters and form factors. No two get the same. */
public final class ParameterLabels {
  private final Map<String, String> labels = new HashMap<>();

  ParameterLabels(Model model, Session session) {
    Map<String, Expr> declared = declared(model, session);
    Set<String> names = new LinkedHashSet<>(model.parameters().keySet());
    model.variables().keySet().forEach(variable -> names.add(variable.name()));
    model.formFactors().keySet().forEach(formFactor -> names.add(formFactor.name()));
    Set<Expr> masses = new HashSet<>();
    Set<Expr> widths = new HashSet<>();
    for (FieldClass field : model.classes().values()) {
      field.members().forEach(particle -> masses.add(particle.mass()));
      field.members().forEach(particle -> widths.add(particle.width()));
    }
    Set<String> taken = new HashSet<>(Set.of("i", "\\pi"));
    // The model's own labels have the first choice.
    for (String name :
        names.stream().sorted(Comparator.comparing(one -> !declared.containsKey(one))).toList()) {
      String tex;
      if (declared.containsKey(name)) {
        tex = Scripts.asFactor(NameLabels.given(declared.get(name)));
      } else if (masses.contains(symbol(name)) && name.matches("[Mm].+")) {
        tex = NameLabels.lettered(name);
      } else if (widths.contains(symbol(name)) && name.matches("[Ww].+")) {
        tex = NameLabels.lettered("Γ" + name.substring(1));
      } else {
        tex = NameLabels.of(name);
      }
      if (taken.contains(shape(tex))) tex = NameLabels.upright(name);
      while (!taken.add(shape(tex))) tex = Scripts.marked(tex, "\\prime");
      labels.put(name, tex);
    }
  }

  private static String shape(String tex) {
    return tex.replaceAll("[{} ]", "");
  }

  /** A variable keeps the label of a scalar; those of tensors are only in their declarations. */
  private static Map<String, Expr> declared(Model model, Session session) {
    Map<String, Expr> declared = new HashMap<>();
    for (String list : List.of("M$Parameters", "M$FormFactors")) {
      session
          .assignments()
          .getOrDefault(list, List.of())
          .forEach(assignment -> collect(assignment.arg(1), declared));
      // As it was stored: a later s = 1 must not reach the label of gs.
      session
          .evaluate(Exprs.call("OwnValues", symbol(list)))
          .items()
          .forEach(stored -> collect(stored.arg(1), declared));
      collect(session.evaluate(symbol(list)), declared);
    }
    model
        .variables()
        .forEach(
            (symbol, variable) -> {
              Expr tex = variable.tex();
              if (symbol instanceof Symbol
                  && !tex.equals(symbol)
                  && !tex.isSymbol(variable.name())) {
                declared.putIfAbsent(symbol.name(), tex);
              }
            });
    return declared;
  }

  private static void collect(Expr declarations, Map<String, Expr> declared) {
    for (Expr declaration : declarations.items()) {
      if (!declaration.is("Equal", 2)) continue;
      for (Expr option : declaration.arg(1).items()) {
        if (option.isRule() && option.arg(0).isSymbol("TeX")) {
          declared.putIfAbsent(declaration.arg(0).name(), option.arg(1));
        }
      }
    }
  }

  public boolean has(String name) {
    return labels.containsKey(name);
  }

  public String of(String name) {
    String tex = labels.get(name);
    return tex != null ? tex : NameLabels.upright(name);
  }

  /** A component, given its indices as TeX. */
  public String of(String name, List<String> indices) {
    if (indices.isEmpty()) return of(name);
    boolean digits = indices.stream().anyMatch(index -> index.matches("\\d\\d+"));
    return Scripts.below(of(name), String.join(digits ? "," : " ", indices));
  }

  /** A scalar, or a component with numbers as its indices. */
  public String of(Expr variable) {
    return of(variable.name(), variable.args().stream().map(NameLabels::given).toList());
  }

  /** A formula in parameters, with its leaves as TeX. */
  public Expr typeset(Expr formula) {
    return formula.replace(
        part -> {
          if (part.is("SP", 2)) {
            return Optional.of(
                Formula.tex(
                    part.args().stream()
                        .map(leg -> "p_{" + NameLabels.given(leg) + "}")
                        .collect(Collectors.joining("\\cdot ", "(", ")"))));
          }
          if (!Formulas.isOperation(part)) return Optional.of(Formula.tex(of(part)));
          return Optional.of(part instanceof Call call ? call.map(this::typeset) : part);
        });
  }
}
