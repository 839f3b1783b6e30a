package org.feynix.sherpa.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;

/** {@code param_card.dat} with the inputs, and {@code ident_card.dat} with their names. */
final class Cards {
  private static final String MASS = "MASS";
  private static final String DECAY = "DECAY";

  /** The block of the inputs that Sherpa cannot read from their own place. */
  private static final String SPARE = "FRINPUTS";

  private static final String FIXED = "fixed at export, does not follow the other entries";

  private final ExportRequest request;
  private final ParameterDefinitions definitions;
  private final Map<String, Map<List<Integer>, String>> blocks = new LinkedHashMap<>();
  private final StringBuilder masses = new StringBuilder();
  private final StringBuilder widths = new StringBuilder();
  private final StringBuilder identifiers = new StringBuilder(SherpaFormulas.HEADER);

  /** The cards for the formulas that have been translated. */
  Cards(ExportRequest request, Flavours flavours, ParameterDefinitions definitions) {
    this.request = request;
    this.definitions = definitions;
    Map<Expr, Variable> inputs = new LinkedHashMap<>(request.model().variables());
    inputs.values().removeIf(variable -> !variable.isInput());
    warnOfMissingStandardInputs(inputs.values(), flavours);
    List<String> fixed = new ArrayList<>();
    for (Flavours.Flavour flavour : flavours.table()) {
      Particle particle = flavour.leg().particle();
      List<Integer> code = List.of(flavour.code());
      Variable mass = inputs.get(particle.mass());
      if (mass != null && block(mass).equals(MASS)) {
        inputs.remove(particle.mass());
        masses.append(entry(MASS, code, mass));
      } else if (flavour.mass() != 0) {
        masses.append(line(code, flavour.mass(), FIXED));
        fixed.add("the mass of " + flavour.leg().name());
      }
      Variable width = inputs.get(particle.width());
      if (!particle.width().equals(Rational.ZERO)) {
        String comment = width == null ? FIXED : definitions.inputName(width);
        widths.append(DECAY).append(line(code, flavour.width(), comment));
        if (width == null) fixed.add("the width of " + flavour.leg().name());
      }
    }
    List<Variable> moved = new ArrayList<>();
    for (Variable input : inputs.values()) {
      // Formulas cannot see a width, and Sherpa crashes on the mass of a particle that it lacks.
      boolean ofParticle = block(input).equals(MASS) || block(input).equals(DECAY);
      if (ofParticle ? definitions.uses(input) : !placed(input)) moved.add(input);
    }
    for (Variable input : moved) {
      Map<List<Integer>, String> spare =
          blocks.computeIfAbsent(SPARE, key -> new LinkedHashMap<>());
      List<Integer> code = List.of(spare.size() + 1);
      spare.put(code, entry(SPARE, code, input));
    }
    note("These are numbers in param_card.dat, and do not follow its other entries: ", fixed);
    noteNames(flavours);
    if (!moved.isEmpty()) {
      request
          .reporter()
          .departure(
              null,
              "Sherpa's formulas read these inputs from the block "
                  + SPARE
                  + ": "
                  + moved.stream().map(definitions::inputName).collect(Collectors.joining(", ")));
    }
  }

  /** Run cards know inputs by their place and particles by their code, so no name matters. */
  private void noteNames(Flavours flavours) {
    List<String> renamed = new ArrayList<>();
    for (Variable input : request.model().variables().values()) {
      if (input.isInput() && !definitions.inputName(input).equals(input.name())) {
        renamed.add(input.name() + " is " + definitions.inputName(input));
      }
    }
    flavours.table().stream()
        .filter(flavour -> !flavour.name().equals(flavour.leg().name()))
        .forEach(flavour -> renamed.add(flavour.leg().name() + " is " + flavour.name()));
    note("Other names in Sherpa: ", renamed);
  }

  private void note(String lead, List<String> items) {
    if (!items.isEmpty()) request.reporter().note(lead + String.join(", ", items));
  }

  /**
   * Puts an input where the model has it, if Sherpa can find it there: it takes one or two numbers
   * as a code, and the same for a whole block.
   */
  private boolean placed(Variable input) {
    String name = block(input);
    List<Integer> code = input.entry().orElseThrow().code();
    Map<List<Integer>, String> block = blocks.getOrDefault(name, Map.of());
    int longest = definitions.inputName(input).equals("aS") ? 1 : 2;
    if (Set.of("", SPARE, "BLOCK", "DUMMY").contains(name)
        || code.isEmpty()
        || code.size() > longest
        || block.containsKey(code)
        || block.keySet().stream().anyMatch(other -> other.size() != code.size())) {
      return false;
    }
    blocks.computeIfAbsent(name, key -> new LinkedHashMap<>()).put(code, entry(name, code, input));
    return true;
  }

  private static String block(Variable input) {
    return Names.ascii(input.entry().orElseThrow().block())
        .replaceAll("\\W", "_")
        .toUpperCase(Locale.ROOT);
  }

  /** Names an entry in the one card, and returns its line for the other. */
  private String entry(String block, List<Integer> code, Variable input) {
    Complex value = request.model().value(input.symbol());
    if (value.im() != 0 || !value.isFinite()) {
      throw new FeynixException(
          request.session().locate(symbol(input.symbol().name()), input.value()).orElse(null),
          "Sherpa's card holds real numbers, but the input "
              + input.symbol()
              + " is "
              + input.value()
              + "; declare its real and imaginary parts as two inputs");
    }
    String name = definitions.inputName(input);
    identifiers.append(new CardEntry(block, code)).append(' ').append(name).append(" R\n");
    return line(code, value.re(), name);
  }

  private static String line(List<Integer> code, double value, String comment) {
    return new CardEntry(" ", code)
        + "  "
        + SherpaFormulas.decimal(value)
        + "  # "
        + comment
        + "\n";
  }

  private void warnOfMissingStandardInputs(Collection<Variable> inputs, Flavours flavours) {
    List<String> missing = new ArrayList<>(List.of("aS", "aEWM1", "Gf"));
    inputs.forEach(input -> missing.remove(definitions.inputName(input)));
    missing.replaceAll(name -> "the input " + name);
    for (int code : List.of(23, 24)) {
      if (flavours.table().stream().noneMatch(flavour -> flavour.code() == code)) {
        missing.add("the particle " + code);
      }
    }
    if (!missing.isEmpty()) {
      request
          .reporter()
          .warn(
              null,
              "Sherpa sets up its running couplings from the Standard Model, but this model lacks "
                  + String.join(", ", missing));
    }
  }

  /** Sherpa reads the masses up to the first width, so they come last. */
  String values() {
    StringBuilder text = new StringBuilder("# Written by Feynix\n");
    blocks.forEach(
        (name, lines) -> {
          text.append("Block ").append(name).append('\n');
          lines.values().forEach(text::append);
        });
    return text + "Block " + MASS + "\n" + masses + widths;
  }

  String identifiers() {
    return identifiers.toString();
  }
}
