package org.feynix.whizard.internal.omega;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Leg;
import org.feynix.whizard.internal.model.Couplings;
import org.feynix.whizard.internal.model.Interaction;
import org.feynix.whizard.internal.model.Particles;
import org.feynix.whizard.internal.model.Settings;
import org.feynix.whizard.internal.model.Species;
import org.feynix.whizard.internal.model.Template;

/**
 * The OCaml sources: the model, and the main program for either interface of O'Mega.
 *
 * @param names all names of each particle and antiparticle, the usual one first
 */
public record OmegaModel(
    Settings settings, Particles particles, Map<Leg, List<String>> names, Couplings couplings) {
  /** The compiler recurses over the elements of a list. */
  private static final int LONGEST_LIST = 200;

  public Map<String, String> files(List<Interaction> interactions) throws IOException {
    List<String> cubic = new ArrayList<>();
    List<String> quartic = new ArrayList<>();
    for (Interaction interaction : interactions) {
      String legs = interaction.legs().stream().map(this::name).collect(joining(", ", "(", ")"));
      if (interaction.legs().size() == 3) {
        cubic.add(
            interaction.parts().stream()
                .map(
                    part ->
                        part.order().stream()
                                .map(String::valueOf)
                                .collect(joining(", ", "(", "), "))
                            + typeAndCoupling(part))
                .collect(joining("; ", legs + ", [", "]")));
      } else {
        interaction.parts().forEach(part -> quartic.add(legs + ", " + typeAndCoupling(part)));
      }
    }
    String name = settings.name();
    String suffix = particles.bispinors() ? "_Majorana" : "";
    Map<String, String> gaps =
        Map.of(
            "NAME",
            name,
            "GAUGE",
            settings.gauge().label,
            "PARTICLES",
            particles.all().stream().map(this::entries).collect(joining()),
            "CUBIC",
            lists(cubic),
            "QUARTIC",
            lists(quartic),
            "MAJORANA",
            suffix,
            "VINTAGE",
            particles.bispinors() ? "_vintage" : "");
    return Map.of(
        "omega/feynix_model.ml", Template.fill("feynix_model.ml", gaps),
        "omega/main2.ml", Template.fill("main2.ml", gaps),
        "omega/main3.ml", Template.fill("main3.ml", gaps));
  }

  private String typeAndCoupling(Interaction.Part part) {
    return part.type().constructor + ", \"" + couplings.symbol(part) + "\"";
  }

  private static String lists(List<String> items) {
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < items.size(); first += LONGEST_LIST) {
      text.append(
          items.subList(first, Math.min(items.size(), first + LONGEST_LIST)).stream()
              .collect(joining(";\n    ", "  [ ", " ];\n")));
    }
    return text.toString();
  }

  private List<String> quotedNames(Leg leg) {
    return names.getOrDefault(leg, List.of()).stream().map(name -> '"' + name + '"').toList();
  }

  private String name(Leg leg) {
    return quotedNames(leg).get(0);
  }

  private String entries(Species species) {
    return entry(species, species.leg())
        + (species.selfConjugate() ? "" : entry(species, species.leg().conjugate()));
  }

  private String entry(Species species, Leg leg) {
    int sign = leg.anti() ? -1 : 1;
    String colour =
        switch (species.colour()) {
          case 3 -> "SUN (" + 3 * sign + ")";
          case 8 -> "AdjSUN 3";
          default -> "Singlet";
        };
    return "  { names = ["
        + String.join("; ", quotedNames(leg))
        + "]; anti = "
        + name(leg.conjugate())
        + "; code = "
        + sign * species.pdg()
        + "; slot = "
        + species.slot()
        + ";\n    colour = Color."
        + colour
        + "; spin = "
        + lorentz(species, leg)
        + "; line = "
        + propagator(species, leg)
        + " };\n";
  }

  private static String lorentz(Species species, Leg leg) {
    return switch (species.kind()) {
      case FERMION -> species.selfConjugate() ? "Majorana" : leg.anti() ? "ConjSpinor" : "Spinor";
      case VECTOR -> species.mass().equals(Rational.ZERO) ? "Vector" : "Massive_Vector";
      case TENSOR -> "Tensor_2";
      default -> "Scalar";
    };
  }

  private static String propagator(Species species, Leg leg) {
    String lorentz = lorentz(species, leg);
    return switch (lorentz) {
      case "Vector" -> species.gaugeFixed() ? "Prop_Gauge ()" : "Prop_Feynman";
      case "Massive_Vector" -> species.gaugeFixed() ? "Prop_Rxi ()" : "Prop_Unitarity";
      // Under the Majorana rules all fermions propagate alike, and only this name serves octets.
      case "Spinor", "ConjSpinor" -> species.colour() == 8 ? "Prop_Majorana" : "Prop_" + lorentz;
      default -> "Prop_" + lorentz;
    };
  }
}
