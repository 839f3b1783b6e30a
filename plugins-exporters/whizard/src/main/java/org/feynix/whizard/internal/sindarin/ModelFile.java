package org.feynix.whizard.internal.sindarin;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.whizard.internal.model.Interaction;
import org.feynix.whizard.internal.model.Parameters;
import org.feynix.whizard.internal.model.Particles;
import org.feynix.whizard.internal.model.Settings;
import org.feynix.whizard.internal.model.Species;
import org.feynix.whizard.internal.model.Vocabulary;

/** The {@code .mdl} file, from which WHIZARD takes its parameters, particles and phase space. */
public final class ModelFile {
  /** What WHIZARD needs for hadron beams, whatever the model. */
  private record Hadron(String title, int pdg, String properties, String name, String anti) {}

  private static final List<Hadron> HADRONS =
      List.of(
          new Hadron("PROTON", 2212, "  spin 1/2  charge 1\n", "p", "pbar"),
          new Hadron("HADRON_REMNANT", 90, "", "hr", ""),
          new Hadron("HADRON_REMNANT_SINGLET", 91, "", "hr1", ""),
          new Hadron("HADRON_REMNANT_TRIPLET", 92, "  color 3\n", "hr3", "hr3bar"),
          new Hadron("HADRON_REMNANT_OCTET", 93, "  color 8\n", "hr8", ""));

  private final Model model;
  private final Vocabulary vocabulary;
  private final Parameters parameters;
  private final Particles particles;
  private final Sindarin sindarin;
  private final StringBuilder derived = new StringBuilder();
  private final Map<Leg, List<String>> names = new HashMap<>();

  public ModelFile(Model model, Vocabulary vocabulary, Parameters parameters, Particles particles) {
    this.model = model;
    this.vocabulary = vocabulary;
    this.parameters = parameters;
    this.particles = particles;
    sindarin = new Sindarin(parameters);
    parameters.inputs().forEach(in -> sindarin.define(in.symbol(), in.name(), in.imaginary()));
    deriveVariables();
    for (Species species : particles.all()) {
      for (Leg leg : List.of(species.leg(), species.leg().conjugate())) {
        names.computeIfAbsent(
            leg,
            key ->
                Stream.concat(Stream.of(vocabulary.name(leg)), vocabulary.alias(leg).stream())
                    .toList());
      }
    }
  }

  /** All names of each particle and antiparticle, the usual one first. */
  public Map<Leg, List<String>> names() {
    return names;
  }

  /**
   * Real variables are for the user's scripts; complex ones are written if a particle needs them.
   */
  private void deriveVariables() {
    List<Expr> results = new ArrayList<>();
    particles.all().forEach(species -> results.addAll(List.of(species.mass(), species.width())));
    Set<Expr> needed = parameters.neededBy(results);
    for (Variable variable : parameters.derived()) {
      boolean optional = !needed.contains(variable.symbol());
      if (optional
          && (Formulas.leaves(variable.value()).stream().anyMatch(x -> sindarin.name(x).isEmpty())
              || !parameters.value(variable.symbol()).isFinite())) {
        continue;
      }
      Expr formula = sindarin.lowered(variable.value());
      if (optional && sindarin.isComplex(formula)) continue;
      String name = vocabulary.identifier(variable.name());
      Optional<String> imaginary = Optional.empty();
      if (sindarin.isComplex(formula)) {
        imaginary = Optional.of(vocabulary.identifier(name + "_im"));
        derive(name, Exprs.call("Re", formula), variable.description());
        derive(imaginary.get(), Exprs.call("Im", formula), "");
      } else {
        derive(name, formula, variable.description());
      }
      sindarin.define(variable.symbol(), name, imaginary);
    }
    parameters
        .strongCoupling()
        .ifPresent(
            input ->
                derived
                    .append("derived alphas = " + input.name())
                    .append("  # The name under which WHIZARD looks for the strong coupling\n"));
  }

  private void derive(String name, Expr formula, String description) {
    String comment = Vocabulary.comment(description);
    derived
        .append("derived " + name + " = " + sindarin.text(formula))
        .append(comment.isEmpty() ? "\n" : "  # " + comment + "\n");
  }

  public String text(Settings settings, List<Interaction> interactions) {
    // The particles come first here, because their masses may add derived parameters.
    String fields = particles.all().stream().map(this::particle).collect(joining("\n"));
    return "# The model "
        + Vocabulary.comment(model.name())
        + " for WHIZARD, in the "
        + settings.gauge().label
        + " gauge. Written by Feynix.\n"
        + model
            .credit()
            .replace(", ", ",\n")
            .lines()
            .map(line -> "# " + Vocabulary.comment(line) + "\n")
            .collect(joining())
        + "\nmodel \""
        + settings.name()
        + "\"\n\n# The Fortran code relies on the order of these inputs.\n"
        + parameters.assignments("parameter ")
        + "\n"
        + derived
        + "\n"
        + fields
        + "\n"
        + HADRONS.stream().map(this::hadron).collect(joining())
        + "# These vertices serve only to find the channels of the phase space.\n"
        + interactions.stream()
            .filter(interaction -> interaction.legs().size() == 3)
            .map(
                interaction ->
                    interaction.legs().stream()
                        .map(leg -> quoted(vocabulary.name(leg)))
                        .collect(joining(" ", "vertex ", "\n")))
            .collect(joining());
  }

  private String particle(Species species) {
    // WHIZARD's particle is the one with the positive code.
    Leg leg = species.pdg() < 0 ? species.leg().conjugate() : species.leg();
    int pdg = Math.abs(species.pdg());
    int twiceSpin = species.kind().twiceSpin();
    StringBuilder text =
        new StringBuilder("particle " + vocabulary.identifier("PARTICLE_" + pdg) + " " + pdg);
    if (species.colour() > 1 && (pdg <= 5 || pdg == 21)) text.append("  parton");
    if (species.kind() == FieldKind.VECTOR) text.append("  gauge");
    text.append("\n  spin " + Rational.of(twiceSpin, 2)).append(charge(leg));
    if (species.colour() > 1) text.append("  color " + species.colour());
    text.append("\n  name " + quotedNames(leg) + "\n");
    if (!species.selfConjugate()) text.append("  anti " + quotedNames(leg.conjugate()) + "\n");
    if (!species.mass().equals(Rational.ZERO)) {
      text.append("  mass " + parameter(species.mass(), "M" + leg.particle().symbol()) + "\n");
    }
    if (!species.width().equals(Rational.ZERO)) {
      text.append("  width " + parameter(species.width(), "W" + leg.particle().symbol()) + "\n");
    }
    return text.toString();
  }

  private String charge(Leg leg) {
    Expr charge = leg.field().quantumNumbers().getOrDefault("Q", Rational.ZERO);
    double thirds = 3 * model.value(charge).re() * (leg.anti() ? -1 : 1);
    if (!(Math.abs(thirds - Math.rint(thirds)) < 1e-9)) {
      particles.departure(
          leg, "is listed as neutral, since WHIZARD's charges are multiples of 1/3");
      return "";
    }
    return Math.round(thirds) == 0 ? "" : "  charge " + Rational.of(Math.round(thirds), 3);
  }

  /** A particle's mass or width must be the name of a parameter. */
  private String parameter(Expr formula, String wanted) {
    return sindarin
        .name(formula)
        .orElseGet(
            () -> {
              String name = vocabulary.identifier(wanted);
              derive(name, Exprs.call("Re", sindarin.lowered(formula)), "");
              return name;
            });
  }

  private String hadron(Hadron hadron) {
    if (particles.all().stream().anyMatch(species -> Math.abs(species.pdg()) == hadron.pdg())) {
      return "";
    }
    return "particle "
        + vocabulary.identifier(hadron.title())
        + " "
        + hadron.pdg()
        + "\n"
        + hadron.properties()
        + "  name "
        + quoted(vocabulary.particle(hadron.name()))
        + (hadron.anti().isEmpty() ? "" : "\n  anti " + quoted(vocabulary.particle(hadron.anti())))
        + "\n\n";
  }

  private String quotedNames(Leg leg) {
    return names.getOrDefault(leg, List.of()).stream().map(ModelFile::quoted).collect(joining(" "));
  }

  private static String quoted(String name) {
    return '"' + name + '"';
  }
}
