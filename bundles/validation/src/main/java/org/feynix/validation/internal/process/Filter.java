package org.feynix.validation.internal.process;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;

/** A condition on processes: at least so many particles have a property, or lack it. */
public record Filter(int least, Predicate<Leg> property) implements Predicate<Scattering> {
  private static final Pattern FORM =
      Pattern.compile("(?:([0-4])\\s*:)?\\s*([^\\s:=!]+)\\s*(!?=)\\s*(\\S+)");

  public static Filter parse(Model model, String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new FeynixException(
          "cannot read the filter '"
              + text
              + "'; write it as in 2:spin=1/2, 4:index!=Colour or Q=0");
    }
    Predicate<Leg> property = property(model, form.group(2), form.group(4));
    return new Filter(
        form.group(1) == null ? 1 : Integer.parseInt(form.group(1)),
        form.group(3).equals("=") ? property : property.negate());
  }

  private static Predicate<Leg> property(Model model, String key, String value) {
    switch (key) {
      case "spin" -> {
        double twice = 2 * number(value);
        if (!List.of(0.0, 1.0, 2.0, 3.0, 4.0).contains(twice)) {
          throw new FeynixException("a spin is 0, 1/2, 1, 3/2 or 2, not " + value);
        }
        return leg -> leg.field().kind().twiceSpin() == twice;
      }
      case "index" -> {
        require("index", value, model.indexTypes().keySet());
        return leg -> leg.field().indices().stream().anyMatch(index -> index.name().equals(value));
      }
      case "particle" -> {
        require(
            "particle", value, Subject.particles(model).stream().flatMap(Filter::names).toList());
        return leg -> names(leg).anyMatch(value::equals);
      }
      default -> {
        Set<String> known = new TreeSet<>(List.of("spin", "index", "particle"));
        model.classes().values().forEach(field -> known.addAll(field.quantumNumbers().keySet()));
        require("quantum number", key, known);
        // Crossing changes the sign of a charge.
        double size = Math.abs(number(value));
        return leg ->
            Math.abs(
                    model.value(leg.field().quantumNumbers().getOrDefault(key, Rational.ZERO)).abs()
                        - size)
                < 1e-9;
      }
    }
  }

  private static Stream<String> names(Leg leg) {
    Particle particle = leg.particle();
    return Stream.of(particle.name(), particle.antiName(), particle.symbol(), leg.field().name());
  }

  private static void require(String what, String name, Collection<String> known) {
    if (!known.contains(name)) {
      throw new FeynixException(
          "the model has no " + what + " " + name + Spelling.hint(name, known));
    }
  }

  private static double number(String text) {
    if (!text.matches("[-+]?\\d+(\\.\\d*|/[1-9]\\d*)?")) {
      throw new FeynixException("a filter needs a number such as 1 or 2/3, not " + text);
    }
    String[] parts = text.split("/", -1);
    return Double.parseDouble(parts[0]) / (parts.length == 1 ? 1 : Double.parseDouble(parts[1]));
  }

  @Override
  public boolean test(Scattering process) {
    return process.particles().stream().filter(property).count() >= least;
  }
}
