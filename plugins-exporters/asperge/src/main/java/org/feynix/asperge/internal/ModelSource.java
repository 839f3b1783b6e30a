package org.feynix.asperge.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.spectrum.MassMatrix;

/** Writes model.cpp: the inputs, the mass matrices and the parameters that these depend on. */
final class ModelSource {
  private final Model model;
  private final List<MassMatrix> matrices;
  private final List<Variable> inputs;
  private final List<Variable> derived = new ArrayList<>();
  private final Map<Expr, Integer> places = new HashMap<>();
  private final CppFormula formulas;

  ModelSource(Model model, List<MassMatrix> matrices) {
    this.model = model;
    this.matrices = matrices;
    formulas = new CppFormula(model, places);
    inputs = model.variables().values().stream().filter(Variable::isInput).toList();
    inputs.forEach(input -> places.put(input.symbol(), places.size()));
  }

  String text() {
    String definitions = Cpp.block(matrices.stream().map(this::matrix));
    String parameters =
        derived.stream()
            .map(
                variable ->
                    "v["
                        + places.get(variable.symbol())
                        + "] = "
                        + formulas.of(variable.value())
                        + ";  // "
                        + Cpp.comment(variable.name())
                        + "\n")
            .collect(Collectors.joining());
    return """
    // The model %s, as written by Feynix.%s
    #include "model.hpp"

    #include "functions.hpp"

    std::vector<Input> model_inputs() {
    %s}

    std::vector<MassMatrix> mass_matrices(Vector v) {
      v.resize(%s);
    %s%s}
    """
        .formatted(
            Cpp.comment(model.name()),
            model.credit().isEmpty() ? "" : " " + Cpp.comment(Names.ascii(model.credit())),
            ("return " + Cpp.block(inputs.stream().map(this::input)) + ";").indent(2),
            places.size(),
            parameters.indent(2),
            ("return " + definitions + ";").indent(2));
  }

  private String input(Variable input) {
    if (model.value(input.symbol()).im() != 0) {
      throw new FeynixException(
          "a parameter card holds real numbers, but the input "
              + input.symbol()
              + " is "
              + input.value()
              + "; declare its real and imaginary parts as two inputs");
    }
    return "/* v["
        + places.get(input.symbol())
        + "] */ "
        + Cpp.braces(
            Stream.of(
                Cpp.string(input.name()),
                Cpp.string(InputCard.block(input)),
                Cpp.braces(input.entry().orElseThrow().code().stream()),
                Cpp.number(model.value(input.symbol()).re())));
  }

  private String matrix(MassMatrix matrix) {
    int size = matrix.entries().size();
    return Cpp.block(
        Stream.of(
            Cpp.string(matrix.label()),
            "Kind::" + matrix.kind().name(),
            entries(matrix.entries()),
            Cpp.block(matrix.rotations().stream().map(rotation -> rotation(rotation, size))),
            Cpp.block(matrix.states().stream().map(this::state)),
            Cpp.block(
                matrix.tadpoles().entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(
                        tadpole ->
                            "Tadpole"
                                + Cpp.braces(
                                    Stream.of(
                                        Cpp.string(tadpole.getKey()),
                                        formula(tadpole.getValue()))))),
            "std::vector<Matrix>" + Cpp.block(matrix.kinetic().stream().map(this::entries)),
            Cpp.block(matrix.neglected().stream().map(this::neglected))));
  }

  private String neglected(MassMatrix.Neglected term) {
    return "Neglected"
        + Cpp.braces(
            Stream.of(
                Cpp.string(term.description()), formula(term.coefficient()), term.dimension()));
  }

  private String entries(List<List<Expr>> rows) {
    return "Matrix"
        + Cpp.block(
            rows.stream().map(row -> "Vector" + Cpp.block(row.stream().map(this::formula))));
  }

  private String rotation(MassMatrix.Rotation rotation, int size) {
    List<String> parts = new ArrayList<>();
    for (int i = 1; i <= size && rotation.known().isEmpty(); i++) {
      for (int j = 1; j <= size; j++) {
        parts.add(inputPlace(call("R" + rotation.symbol(), integer(i), integer(j))));
        parts.add(inputPlace(call("I" + rotation.symbol(), integer(i), integer(j))));
      }
    }
    return "Rotation"
        + Cpp.braces(
            Stream.of(
                Cpp.string(rotation.symbol()),
                rotation.conjugate(),
                rotation.inverse(),
                entries(rotation.known()),
                Cpp.braces(parts.stream())));
  }

  private String state(MassMatrix.State state) {
    return "State"
        + Cpp.braces(
            Stream.of(
                Cpp.string(state.name()),
                state.pdg(),
                inputPlace(state.mass()),
                formula(state.borrowed() ? Rational.ZERO : state.mass()),
                state.mass().equals(Rational.ZERO),
                state.borrowed()));
  }

  private String inputPlace(Expr symbol) {
    Integer place = places.get(symbol);
    return place != null && place < inputs.size() ? place.toString() : "NO_INPUT";
  }

  private String formula(Expr formula) {
    placeVariables(formula);
    return formulas.of(formula);
  }

  /** Gives each variable of a formula its place, after those that it depends on. */
  private void placeVariables(Expr formula) {
    for (Expr leaf : Formulas.leaves(formula)) {
      Variable variable = model.variables().get(leaf);
      if (variable == null || places.containsKey(leaf)) continue;
      placeVariables(variable.value());
      places.put(leaf, places.size());
      derived.add(variable);
    }
  }
}
