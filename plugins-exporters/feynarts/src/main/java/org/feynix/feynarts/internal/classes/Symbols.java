package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;

/** The symbols of the output, and the model's formulas in terms of them. */
public final class Symbols {
  /** The indices and couplings that the exporter makes up. */
  private static final Pattern GENERATED = Pattern.compile("(e\\d+x|gc|sum|col)\\d+");

  /** What FeynArts, FormCalc and the generic file give a meaning, and a model might choose. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          C D E I K N O F S T U V G SV CC CI SI PV KIs SIs KI1 KI2 KI3 KI4 KI5 KI6 Mom Mix Rev Seq
          Alph Greek Theta Eight Three Bicycle Centre Shape Loop Loops CTs Model Field Mass Index
          Indices Mixture Generic Classes Particles Process Vertex Topology Propagator Incoming
          Outgoing External Internal Forward Backward Sine Cycles Straight ScalarDash GhostDash
          Couplings Integral Simple Compare Subst TheC TheMass TheLabel GaugeXi IndexDelta IndexEps
          IndexSum IndexRange NoUnfold SumOver LeviCivita NonCommutative MetricTensor ScalarProduct
          FourVector FourMomentum DiracMatrix DiracSlash DiracObject DiracSpinor MajoranaSpinor
          SpinorType ChiralityProjector PolarizationVector PolarizationTensor Lorentz Dirac Colour
          Gluon Sextet SUNT SUNF SUNTSum SUNEps K6 K6bar T6 Eps Pi Beta Gamma Zeta\
          """
              .split("\\s+"));

  /** FormCalc knows the electric and the strong coupling by these names. */
  private static final Map<String, String> CUSTOMARY = Map.of("ee", "EL", "gs", "GS");

  private final Model model;
  private final Names names;
  private final List<String> changed = new ArrayList<>();
  private final Map<Expr, Symbol> variables = new HashMap<>();
  private final Map<String, Symbol> others = new HashMap<>();
  private final Map<String, Parameter> tensors = new LinkedHashMap<>();

  public Symbols(Model model, Session session) {
    this.model = model;
    this.names =
        new Names(
            Integer.MAX_VALUE,
            true,
            name ->
                RESERVED.contains(name)
                    || GENERATED.matcher(name).matches()
                    || isBuiltIn(session, name));
    Set<String> declared =
        model.variables().values().stream().map(Variable::name).collect(Collectors.toSet());
    for (Variable variable : model.variables().values()) {
      String customary = CUSTOMARY.get(variable.symbol().toString());
      variables.put(
          variable.symbol(),
          named(customary == null || declared.contains(customary) ? variable.name() : customary));
    }
  }

  /** The names of Mathematica's own symbols are capitalised words. */
  private static boolean isBuiltIn(Session session, String name) {
    return name.matches("[A-Z][a-z][A-Za-z]*")
        && session.evaluate(call("Attributes", symbol(name))).symbols().contains("Protected");
  }

  /** A symbol that nothing else has. */
  public Symbol fresh(String wanted) {
    return symbol(names.identifier(wanted));
  }

  /** The symbol of what is no variable: a tensor or a quantum number. */
  public Symbol of(String name) {
    return others.computeIfAbsent(name, this::named);
  }

  /** The symbol of a name that the model does not declare, or gives no value; else empty. */
  public Optional<Expr> undeclared(Expr leaf) {
    if (!(leaf instanceof Symbol)
        || Formulas.isOperation(leaf)
        || model.resolve(leaf).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        others.computeIfAbsent(leaf.name(), name -> named(CUSTOMARY.getOrDefault(name, name))));
  }

  /** The symbol for a name of the user's, which it is too unless that is taken. */
  private Symbol named(String wanted) {
    Symbol given = fresh(wanted);
    if (!given.name().equals(wanted) && wanted.matches("[A-Za-z][A-Za-z0-9]*")) {
      changed.add(wanted + " as " + given);
    }
    return given;
  }

  /** The names that were taken, each with the one that was written instead. */
  public List<String> changed() {
    return changed;
  }

  /** {@code Index[type]}. */
  Expr index(IndexType type) {
    return call("Index", type.colour() > 1 ? symbol(type.name()) : of(type.name()));
  }

  /** The tensors that formulas have used with a symbolic index, by name. */
  public Map<String, Parameter> tensors() {
    return tensors;
  }

  /** A formula without indices. */
  public Expr formula(Expr formula) {
    return formula(formula, leaf -> Optional.empty());
  }

  /**
   * A formula in the model's parameters.
   *
   * @param special translates the parts that are neither parameters nor operations
   */
  public Expr formula(Expr formula, Function<Expr, Optional<Expr>> special) {
    Symbol variable = variables.get(formula);
    if (variable != null) return variable;
    if (Formulas.isOperation(formula)) {
      if (!(formula instanceof Call operation)) return formula;
      Call translated = operation.map(argument -> formula(argument, special));
      return switch (formula.headName()) {
        case "cond" ->
            new Call(
                symbol("If"),
                translated.with(0, call("Equal", translated.arg(0), Rational.ZERO)).args());
        // Mathematica leaves HeavisideTheta[0] undefined.
        case "HeavisideTheta" -> call("UnitStep", translated.args());
        default -> translated;
      };
    }
    Optional<Expr> known = special.apply(formula);
    if (known.isPresent()) return known.get();
    Optional<Expr> resolved = model.resolve(formula).filter(value -> !value.equals(formula));
    if (resolved.isPresent()) return formula(resolved.get(), special);
    Parameter tensor = model.parameters().get(formula.headName());
    if (tensor == null || !formula.contains(part -> part.is("Index", 2))) {
      throw new FeynixException(
          formula + " has no value" + Spelling.hint(formula.name(), model.parameters().keySet()));
    }
    tensors.put(tensor.name(), tensor);
    return new Call(
        of(tensor.name()), formula.args().stream().map(index -> formula(index, special)).toList());
  }

  /** Every component of a tensor, such as {@code CKM[1, 2]}. */
  public static List<Call> components(Parameter tensor) {
    List<Call> components = List.of(call(tensor.name(), List.of()));
    for (IndexType type : tensor.indices()) {
      List<Call> longer = new ArrayList<>();
      for (Call start : components) {
        for (int value = 1; value <= type.size(); value++) {
          List<Expr> indices = new ArrayList<>(start.args());
          indices.add(integer(value));
          longer.add(new Call(start.head(), indices));
        }
      }
      components = longer;
    }
    return components;
  }
}
