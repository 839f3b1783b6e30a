package org.feynix.calchep.internal.tables;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;

/**
 * The names of the model's variables, and {@code varsN.mdl}. Both follow from the model and the
 * settings alone, so that the file can be written and read without deriving the vertices.
 */
public final class Variables {
  /** The strong coupling, which the program runs with the scale of a process. */
  public static final String STRONG = "GG";

  /** What follows the name of an input's default when a Les Houches card may override it. */
  static final String DEFAULT = "Def";

  private static final Pattern RESERVED =
      Pattern.compile("[pPmM]\\d*|[iI]|[gG]5|Q|GG|pi|Sqrt2|Helicity\\d|N_p\\w*_");
  private static final int LONGEST_COMMENT = 100;

  private final Model model;
  private final Settings settings;
  private final Names names;
  private final Map<Expr, String> bySymbol = new HashMap<>();
  private final Map<Expr, String> defaults = new HashMap<>();
  private final Set<Expr> computedWidths = new HashSet<>();

  public Variables(Model model, Settings settings) {
    this.model = model;
    this.settings = settings;
    names = new Names(settings.longestVariable(), !settings.compHep(), RESERVED.asMatchPredicate());
    // Names that can stay go first, so that no shortened one takes their place.
    for (Variable variable : model.variables().values()) {
      if (wanted(variable).matches(settings.compHep() ? "[A-Za-z]\\p{Alnum}*" : "[A-Za-z]\\w*")
          && wanted(variable).length() <= settings.longestVariable()) {
        bySymbol.put(variable.symbol(), names.claim(wanted(variable)));
      }
    }
    for (Variable variable : model.variables().values()) {
      bySymbol.computeIfAbsent(variable.symbol(), symbol -> fresh(wanted(variable)));
    }
    for (Variable input : model.variables().values()) {
      if (!input.isInput()) continue;
      String name = name(input);
      int stem = Math.min(name.length(), settings.longestVariable() - DEFAULT.length());
      defaults.put(
          input.symbol(),
          settings.lesHouches() ? names.claim(name.substring(0, stem) + DEFAULT) : name);
    }
    if (settings.autoWidths()) findComputedWidths();
  }

  /** The electric charge has the name that it has in the programs' own models. */
  private static String wanted(Variable variable) {
    return variable.name().equals("ee") ? "EE" : variable.name();
  }

  private void findComputedWidths() {
    List<Particle> particles =
        model.classes().values().stream()
            .filter(field -> field.physical() && !Particles.isGaugeArtefact(field))
            .flatMap(field -> field.members().stream())
            .toList();
    particles.forEach(particle -> computedWidths.add(particle.width()));
    particles.forEach(particle -> computedWidths.remove(particle.mass()));
    model
        .variables()
        .values()
        .forEach(variable -> computedWidths.removeAll(Formulas.leaves(variable.value())));
  }

  String name(Variable variable) {
    return Objects.requireNonNull(bySymbol.get(variable.symbol()));
  }

  /** The inputs that could not keep their names, as {@code old is new}. */
  public List<String> renamed() {
    return model.variables().values().stream()
        .filter(input -> input.isInput() && !isComputedWidth(input))
        .filter(input -> !name(input).equals(wanted(input)))
        .map(input -> input.name() + " is " + name(input))
        .toList();
  }

  /** The name under which an input stands in {@code varsN.mdl}. */
  String rowName(Variable input) {
    return Objects.requireNonNull(defaults.get(input.symbol()));
  }

  /** A name that nothing else has. */
  String fresh(String wanted) {
    return names.identifier(wanted);
  }

  /** Whether this is nothing but a width, so that CalcHEP's own result can take its name. */
  boolean isComputedWidth(Variable variable) {
    return computedWidths.contains(variable.symbol());
  }

  /** The coupling constant of the gauge group whose bosons carry a Gluon index. */
  public Optional<Expr> strongCoupling() {
    return model.gaugeGroups().stream()
        .filter(group -> group.adjoint().filter(index -> index.colour() == 8).isPresent())
        .map(GaugeGroup::coupling)
        .filter(model.variables()::containsKey)
        .findFirst();
  }

  /** The description of a variable, with its name in the model if that had to change. */
  String comment(Variable variable) {
    String origin = name(variable).equals(variable.name()) ? "" : "(" + variable.name() + ") ";
    return Table.cell(origin + variable.description(), LONGEST_COMMENT);
  }

  double value(Variable input) {
    Complex value = model.value(input.symbol());
    if (value.im() != 0) {
      throw new FeynixException(
          settings.program()
              + " has real inputs only, but "
              + input.symbol()
              + " is "
              + input.value()
              + "; declare its real and imaginary parts as two inputs");
    }
    return value.re();
  }

  public String text() {
    Table table =
        new Table(
            settings.compHep() ? "Variables" : "Parameters",
            List.of(" Name", " Value", "> Comment"));
    for (Variable input : model.variables().values()) {
      if (input.isInput() && !isComputedWidth(input)) {
        table.add(rowName(input), Double.toString(value(input)), comment(input));
      }
    }
    // CompHEP needs this row in every model.
    table.add(
        STRONG,
        Double.toString(strongCoupling().map(gs -> model.value(gs).re()).orElse(1.0)),
        "Strong coupling; " + settings.program() + " replaces it by its running one");
    return table.text(model.name());
  }
}
