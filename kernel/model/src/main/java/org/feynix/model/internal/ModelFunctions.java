package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.model.internal.declarations.Declarations;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions that load, describe and change a model. */
@Component
public final class ModelFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of(
          "LoadModel",
          "LoadRestriction",
          "AddDefinition",
          "WriteRestrictionFile",
          "IndexStyle",
          "AddGaugeRepresentation",
          "ModelInformation",
          "NumericalValue",
          "UpdateParameters",
          "PauliSigma");

  private static final Expr ZERO_VALUES = new Text("ZeroValues.rst");

  private final ModelService models;

  @Activate
  public ModelFunctions(@Reference ModelService models) {
    this.models = models;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return Set.of("NumericalValue", "PauliSigma").contains(name);
  }

  @Override
  public Set<String> assigns(String name) {
    return Set.of("LoadModel", "LoadRestriction", "AddDefinition", "UpdateParameters")
            .contains(name)
        ? Set.of(MODEL)
        : name.equals("AddGaugeRepresentation") ? Set.of(Declarations.REPRESENTATIONS) : Set.of();
  }

  @Override
  public Map<String, Expr> defaults(String name) {
    return name.equals("WriteRestrictionFile") ? Map.of("Output", ZERO_VALUES) : Map.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    switch (call.name()) {
      case "PauliSigma" -> {
        return pauli(call.call());
      }

      case "NumericalValue" -> {
        return ModelService.find(session).map(model -> numerical(model, call.argument(0)));
      }
      case "IndexStyle" -> {
        if (call.arguments().size() != 2) return Optional.empty();
        session.evaluate(call("Set", call("IndexStyle", call.argument(0)), call.argument(1)));
      }
      case "LoadModel" -> load(call);
      case "LoadRestriction" -> {
        call.options(Set.of("Report"));
        models.restrict(session, files(call.arguments()));
      }
      case "AddDefinition" -> define(call);
      case "WriteRestrictionFile" -> {
        Expr name = call.options(Set.of("Output")).getOrDefault("Output", ZERO_VALUES);
        session.writeText(
            session.files().destination(session.resolve(name.text())),
            zeroValues(ModelService.current(session)));
      }
      case "AddGaugeRepresentation" -> {
        Symbol added = symbol(Declarations.REPRESENTATIONS);
        List<Expr> all =
            Stream.concat(
                    session.evaluate(added).items().stream(),
                    call.call().args().stream().flatMap(argument -> argument.items().stream()))
                .filter(Expr::isRule)
                .toList();
        session.evaluate(call("Set", added, list(all)));
      }
      case "ModelInformation" -> {
        Model model = ModelService.current(session);
        session.reporter().print("Model: " + model.name());
        model
            .information()
            .forEach(
                (key, values) -> session.reporter().print(key + ": " + String.join(", ", values)));
      }
      default -> update(call);
    }
    return Optional.of(Exprs.NULL);
  }

  private void load(Invocation call) {
    Expr restriction =
        call.options(Set.of("Report", "Output", "Restriction"))
            .getOrDefault("Restriction", Exprs.FALSE);
    models.load(call.session(), files(call.arguments()));
    if (!restriction.isSymbol("None") && !restriction.equals(Exprs.FALSE)) {
      models.restrict(call.session(), files(List.of(restriction)));
    }
  }

  /** The rule looks like an option, so it is known by its place. */
  private void define(Invocation call) {
    List<Expr> arguments = call.call().args();
    if (arguments.isEmpty() || !arguments.get(0).items().stream().allMatch(Expr::isRule)) {
      throw new FeynixException("AddDefinition takes a rule such as MB -> 0");
    }
    Call rest = call(call.name(), arguments.subList(1, arguments.size()));
    new Invocation(call.session(), call.name(), rest).options(Set.of("Output"));
    models.define(call.session(), arguments.get(0).items());
  }

  private static List<String> files(List<Expr> arguments) {
    return arguments.stream()
        .flatMap(argument -> argument.items().stream())
        .map(Expr::text)
        .toList();
  }

  private static Optional<Expr> pauli(Call call) {
    List<Expr> indices =
        call.args().stream().map(index -> index.is("Index", 2) ? index.arg(1) : index).toList();
    if (!call.is("PauliSigma")
        || (indices.size() != 1 && indices.size() != 3)
        || !indices.stream().allMatch(index -> index.intValue().isPresent())) {
      return Optional.empty();
    }
    Expr matrix =
        indices.get(0).equals(Rational.ZERO)
            ? call("IdentityMatrix", integer(2))
            : call("PauliMatrix", indices.get(0));
    return Optional.of(
        indices.size() == 1 ? matrix : call("Part", matrix, indices.get(1), indices.get(2)));
  }

  private static Expr numerical(Model model, Expr formula) {
    return formula instanceof Call list && list.is("List")
        ? list.map(item -> numerical(model, item))
        : model.value(formula).toExpr();
  }

  private void update(Invocation call) {
    Model model = ModelService.current(call.session());
    Map<Expr, Double> values = new LinkedHashMap<>();
    for (Expr rule :
        call.call().args().stream().flatMap(argument -> argument.items().stream()).toList()) {
      if (!rule.isRule()) {
        throw new FeynixException("UpdateParameters takes rules such as MH -> 125, not " + rule);
      }
      Complex value = model.value(rule.arg(1));
      if (value.im() != 0) {
        throw new FeynixException("the value of " + rule.arg(0) + " must be real");
      }
      values.put(rule.arg(0), value.re());
    }
    models.setInputs(call.session(), Updates.inputs(model, values, call.session().reporter()));
  }

  private static String zeroValues(Model model) {
    return model.variables().values().stream()
        .filter(variable -> model.value(variable.symbol()).abs() == 0)
        .map(variable -> "  " + variable.symbol() + " -> 0")
        .collect(
            Collectors.joining(
                ",\n",
"""
(* The parameters that are zero at the inputs of the model. *)
M$Restrictions = {
""",
                "\n};\n"));
  }
}
