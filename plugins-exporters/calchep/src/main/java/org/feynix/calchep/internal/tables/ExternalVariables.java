package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code ReadCHExtVars} and {@code WriteCHExtVars}, which move inputs through a vars file. */
@Component
public final class ExternalVariables implements LanguageFunction {
  private static final int HEADER_LINES = 3;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** Rows that files of FeynRules have beside the inputs. */
  private static final Set<String> CONSTANTS =
      Set.of(Variables.STRONG, "Pi", "E", "alfSMZ", "alfSMZ" + Variables.DEFAULT);

  private final ModelService models;

  @Activate
  public ExternalVariables(@Reference ModelService models) {
    this.models = models;
  }

  @Override
  public Set<String> names() {
    return Set.of("ReadCHExtVars", "WriteCHExtVars");
  }

  @Override
  public Set<String> assigns(String name) {
    return name.startsWith("Read") ? Set.of(MODEL) : Set.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    Model model = ModelService.current(session);
    boolean reading = call.name().equals("ReadCHExtVars");
    String fileOption = reading ? "Input" : "Output";
    Map<String, Expr> options = new HashMap<>();
    Settings.OPTIONS.forEach(option -> options.put(option.name(), option.defaultValue()));
    options.put(fileOption, call.arguments().isEmpty() ? symbol("Automatic") : call.argument(0));
    options.putAll(call.options(options.keySet()));
    Function<String, Expr> option = name -> Objects.requireNonNull(options.get(name));
    Settings settings = Settings.of(option);
    Expr name = option.apply(fileOption);
    String path = name.isSymbol("Automatic") ? settings.file("vars") : name.text();
    Path file = reading ? session.find(path) : session.files().destination(session.resolve(path));
    Variables variables = new Variables(model, settings);
    if (reading) {
      models.setInputs(session, read(session, file, variables));
    } else {
      session.writeText(file, variables.text());
    }
    return Optional.of(Exprs.NULL);
  }

  /** The variables by every name that a file may have for them; our own names win. */
  private static Map<String, Variable> byName(Model model, Variables variables) {
    Map<String, Variable> known = new HashMap<>();
    Collection<Variable> all = model.variables().values();
    all.forEach(variable -> known.put(variable.name() + Variables.DEFAULT, variable));
    all.forEach(variable -> known.put(variable.name(), variable));
    all.forEach(variable -> known.put(variables.name(variable), variable));
    all.stream()
        .filter(Variable::isInput)
        .forEach(input -> known.put(variables.rowName(input), input));
    return known;
  }

  private static Map<Expr, Double> read(Session session, Path file, Variables variables) {
    Model model = ModelService.current(session);
    Map<String, Variable> known = byName(model, variables);
    Map<Expr, Double> values = new LinkedHashMap<>();
    Map<Expr, Double> strong = new HashMap<>();
    List<String> lines = session.readText(file).replaceAll("\\h", " ").lines().toList();
    for (int line = firstRow(file, lines); line < lines.size(); line++) {
      String row = lines.get(line).strip();
      if (row.startsWith("=")) break;
      if (row.isEmpty() || row.startsWith("%")) continue;
      Location location = new Location(file.toString(), line + 1, 1);
      String[] cells = row.split("\\|", -1);
      String name = cells[0].strip();
      double value = value(location, cells);
      Variable variable = known.get(name);
      if (variable != null && variable.isInput()) {
        // FeynRules repeats an input that is both a parameter and a mass.
        Double earlier = values.put(variable.symbol(), value);
        if (earlier != null && earlier != value) {
          throw new FeynixException(location, name + " is given twice, with different values");
        }
      } else if (name.equals(Variables.STRONG)) {
        variables.strongCoupling().ifPresent(gs -> strong.put(gs, value));
      } else if (!CONSTANTS.contains(name)) {
        throw new FeynixException(
            location,
            variable != null
                ? name + " is an internal parameter; only external ones can be set"
                : "the model has no input " + name + Spelling.hint(name, known.keySet()));
      }
    }
    // Where the strong coupling is itself an input, FeynRules writes it as GG only.
    strong.keySet().removeIf(gs -> !Objects.requireNonNull(model.variables().get(gs)).isInput());
    strong.forEach(values::putIfAbsent);
    return values;
  }

  private static int firstRow(Path file, List<String> lines) {
    for (int line = 0; line < lines.size(); line++) {
      if (lines.get(line).matches("(?i)\\s*Name\\s*\\|\\s*Value\\s*\\|.*")) return line + 1;
    }
    throw new FeynixException(
        new Location(file.toString(), Math.max(1, Math.min(HEADER_LINES, lines.size())), 1),
        "expected the header of a table of variables, Name | Value | Comment");
  }

  private static double value(Location location, String[] cells) {
    if (cells.length < 2) throw new FeynixException(location, "expected name | value | comment");
    String number = cells[1].strip();
    if (!NUMBER.matcher(number).matches() || !Double.isFinite(Double.parseDouble(number))) {
      throw new FeynixException(
          location,
          "the value of " + cells[0].strip() + " must be a number, but is '" + number + "'");
    }
    return Double.parseDouble(number);
  }
}
