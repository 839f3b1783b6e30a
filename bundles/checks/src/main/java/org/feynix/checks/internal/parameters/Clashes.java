package org.feynix.checks.internal.parameters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/** Codes, card entries and names that an event generator could not tell apart. */
@Component(service = Check.class)
public final class Clashes extends BuiltIn {
  public Clashes() {
    super("clashes", "PDG codes, card entries and names are distinct, in any letter case");
  }

  /** A name in output files, with the declared name and option that it comes from. */
  private record Named(String name, String owner, String option) {}

  @Override
  public boolean isQuick() {
    return true;
  }

  @Override
  public void examine(Examination exam) {
    Map<Integer, String> codes = new HashMap<>();
    Set<Integer> shared = new HashSet<>();
    Set<Expr> ofParticles = new HashSet<>();
    List<Named> particles = new ArrayList<>();
    for (FieldClass field : exam.model().classes().values()) {
      for (Particle particle : field.physical() ? field.members() : List.<Particle>of()) {
        ofParticles.addAll(List.of(particle.mass(), particle.width()));
        String other = codes.putIfAbsent(Math.abs(particle.pdg()), particle.symbol());
        if (other != null) {
          if (field.kind() != FieldKind.GHOST) shared.add(Math.abs(particle.pdg()));
          exam.report(
              field.kind() == FieldKind.GHOST ? Severity.WARNING : Severity.ERROR,
              exam.locate(field.name(), "PDG"),
              particle.symbol()
                  + " has the PDG code "
                  + particle.pdg()
                  + ", which belongs to "
                  + other
                  + at(exam, other, "PDG"));
        }
        particles.add(new Named(particle.name(), particle.symbol(), "ParticleName"));
        if (!field.selfConjugate()) {
          particles.add(new Named(particle.antiName(), particle.symbol(), "AntiParticleName"));
        }
      }
    }
    names(exam, "particle", particles);

    Map<String, Expr> entries = new HashMap<>();
    List<Named> parameters = new ArrayList<>();
    Set<List<String>> reported = new HashSet<>();
    for (Variable variable : exam.model().variables().values()) {
      String owner = variable.symbol().name();
      parameters.add(new Named(variable.name(), owner, "ParameterName"));
      if (!variable.isInput()) continue;
      CardEntry entry = variable.entry().orElseThrow();
      Expr other =
          entries.putIfAbsent(entry.toString().toUpperCase(Locale.ROOT), variable.symbol());
      // Particles that share a code are one mistake, which is reported above.
      boolean ofSharedCode =
          Set.of("MASS", "DECAY").contains(entry.block())
              && entry.code().stream().anyMatch(shared::contains);
      if (other != null && !ofSharedCode && reported.add(List.of(owner, other.name()))) {
        // A particle's code gives it its entries, so the mistake is the parameter's.
        boolean intruded = ofParticles.contains(variable.symbol()) && !ofParticles.contains(other);
        Expr culprit = intruded ? other : variable.symbol();
        Expr rightful = intruded ? variable.symbol() : other;
        exam.report(
            Severity.ERROR,
            exam.locate(culprit.name(), "OrderBlock"),
            culprit
                + " has the card entry "
                + entry
                + ", which belongs to "
                + rightful
                + at(exam, rightful.name(), "OrderBlock"));
      }
    }
    // Of two with one name, the one that is declared later is to blame.
    Map<String, Integer> ranks = new HashMap<>();
    exam.model().parameters().keySet().forEach(name -> ranks.put(name, ranks.size()));
    parameters.sort(Comparator.comparingInt(named -> ranks.getOrDefault(named.owner(), 0)));
    names(exam, "parameter", parameters);
  }

  private static String at(Examination exam, String name, String option) {
    return exam.locate(name, option).map(place -> " (" + place + ")").orElse("");
  }

  private static void names(Examination exam, String kind, List<Named> all) {
    Map<String, Named> exact = new HashMap<>();
    Map<String, Named> folded = new HashMap<>();
    Set<List<String>> reported = new HashSet<>();
    List<String> pairs = new ArrayList<>();
    Optional<Location> first = Optional.empty();
    for (Named named : all) {
      Named same = exact.putIfAbsent(named.name(), named);
      Named alike = folded.putIfAbsent(named.name().toLowerCase(Locale.ROOT), named);
      if (same != null && reported.add(List.of(named.owner(), same.owner()))) {
        exam.report(
            Severity.ERROR,
            exam.locate(named.owner(), named.option()),
            "the "
                + kind
                + " name "
                + named.name()
                + " of "
                + named.owner()
                + " is also that of "
                + same.owner()
                + at(exam, same.owner(), same.option()));
      } else if (same == null && alike != null) {
        if (pairs.isEmpty()) first = exam.locate(named.owner(), named.option());
        pairs.add(named.name() + " and " + alike.name());
      }
    }
    if (!pairs.isEmpty()) {
      exam.report(
          Severity.WARNING,
          first,
          kind
              + " names differ only by case, which Fortran and many generators ignore: "
              + Numbers.some(pairs));
    }
  }
}
