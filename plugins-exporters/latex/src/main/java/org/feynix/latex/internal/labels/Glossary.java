package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;

/** A model with the symbols under which the document shows its parts. */
public record Glossary(Model model, FieldLabels fields, ParameterLabels parameters) {
  public static Glossary of(Model model, Session session) {
    return new Glossary(model, new FieldLabels(model), new ParameterLabels(model, session));
  }

  public boolean isField(String name) {
    return fields.field(name).isPresent();
  }

  public boolean hasField(Expr expression) {
    return expression.contains(part -> part instanceof Symbol && isField(part.name()));
  }

  /** The types of the indices of a group's generator or invariant tensor, if this is one. */
  public Optional<List<IndexType>> groupTensor(String name) {
    for (GaugeGroup group : model.gaugeGroups()) {
      if (group.adjoint().isEmpty() || name.equals("Eps")) continue;
      IndexType adjoint = group.adjoint().get();
      if (group.structureConstant().equals(Optional.of(name))
          || group.symmetricTensor().equals(Optional.of(name))) {
        return Optional.of(List.of(adjoint, adjoint, adjoint));
      }
      for (Map.Entry<IndexType, String> generator : group.generators().entrySet()) {
        if (generator.getValue().equals(name)) {
          return Optional.of(List.of(adjoint, generator.getKey(), generator.getKey()));
        }
      }
    }
    return Optional.empty();
  }

  /** The symbol of a group's generator or invariant tensor. */
  public static String tensorLabel(String name) {
    return switch (name) {
      case "Eps" -> "\\epsilon";
      case "dSUN" -> "d";
      case "PauliSigma" -> "\\sigma";
      case "T6", "K6", "K3" -> "(" + name.charAt(0) + "_{" + name.charAt(1) + "})";
      case "K6bar", "K3bar" -> "(\\bar{K}_{" + name.charAt(1) + "})";
      default -> NameLabels.given(symbol(name));
    };
  }
}
