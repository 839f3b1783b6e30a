package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;
import org.feynix.ufo.internal.python.Python;
import org.feynix.ufo.internal.python.PythonFile;
import org.feynix.ufo.internal.python.PythonFormula;

/** {@code particles.py}. */
final class ParticleFile {
  private final Python identifiers = new Python("Param", "Particle", "all_particles");
  private final PythonFile file =
      new PythonFile(
          "from object_library import all_particles, Particle", "import parameters as Param");
  private final Map<Leg, String> variables = new HashMap<>();
  private final Map<String, Leg> names = new HashMap<>();

  ParticleFile(Model model, UfoOptions options, ParameterFile parameters) {
    List<FieldClass> fields =
        model.classes().values().stream()
            .filter(field -> options.keeps(field) && !field.kind().isWeyl())
            .toList();
    Python attributes =
        new Python(
            "pdg_code",
            "name",
            "antiname",
            "spin",
            "color",
            "mass",
            "width",
            "texname",
            "antitexname",
            "charge",
            "line",
            "propagating",
            "propagator",
            "goldstone",
            "selfconjugate",
            "type",
            "self");
    Map<String, String> charges = new TreeMap<>();
    fields.stream()
        .flatMap(field -> field.quantumNumbers().keySet().stream())
        .filter(name -> !name.equals("Q"))
        .forEach(name -> charges.computeIfAbsent(name, attributes::identifier));

    for (FieldClass field : fields) {
      for (Leg leg : Leg.membersOf(field)) {
        Particle particle = leg.particle();

        String name = declare(leg);
        List<String> arguments =
            new ArrayList<>(
                List.of(
                    "pdg_code",
                    String.valueOf(particle.pdg()),
                    "name",
                    name,
                    "antiname",
                    field.selfConjugate() ? name : declare(leg.conjugate()),
                    "spin",
                    String.valueOf(spin(leg)),
                    "color",
                    String.valueOf(field.colour()),
                    "mass",
                    "Param."
                        + parameters.parameter(particle.mass(), false, "M" + particle.symbol()),
                    "width",
                    "Param."
                        + parameters.parameter(particle.width(), false, "W" + particle.symbol()),
                    "texname",
                    Python.string(particle.texName()),
                    "antitexname",
                    Python.string(particle.antiTexName()),
                    "charge",
                    charge(model, field, "Q")));
        if (field.isGoldstone()) arguments.addAll(List.of("goldstone", "True"));
        charges.forEach(
            (charge, attribute) ->
                arguments.addAll(List.of(attribute, charge(model, field, charge))));
        file.object(identifier(leg), "Particle", arguments);
        if (!field.selfConjugate()) {
          file.object(identifier(leg.conjugate()), identifier(leg) + ".anti");
        }
      }
    }
  }

  /** Gives the leg its variable, and returns its name as a literal. */
  private String declare(Leg leg) {
    String name = Names.ascii(leg.name()).replaceAll("[^\\w+~-]", "_");
    Leg rival = names.putIfAbsent(name, leg);
    if (rival != null) {
      throw new FeynixException(
          rival.symbol()
              + " and "
              + leg.symbol()
              + " are both called "
              + name
              + "; give them different ParticleName or AntiParticleName options");
    }
    variables.put(leg, identifiers.identifier(name));
    return Python.string(name);
  }

  private static String charge(Model model, FieldClass field, String name) {
    Expr charge = field.quantumNumbers().getOrDefault(name, Rational.ZERO);
    return charge instanceof Rational
        ? charge.toString()
        : PythonFormula.decimal(model.value(charge).re());
  }

  /** 2s + 1, or −1 for a ghost. */
  static int spin(Leg leg) {
    return leg.field().kind() == FieldKind.GHOST ? -1 : leg.field().kind().twiceSpin() + 1;
  }

  String identifier(Leg leg) {
    return Objects.requireNonNull(variables.get(leg));
  }

  String text() {
    return file.text();
  }
}
