package org.feynix.shell.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.feynix.api.model.Model;
import org.feynix.shell.internal.workspace.OpenModel;

/**
 * What commands return. Scripts read the components, as in {@code $it mass}; the shell and its
 * pipes see the text, which is one line for each. No row keeps a bundle's object alive.
 */
public final class Rows {
  private Rows() {}

  /** Gogo calls methods by reflection, which the JDK's immutable lists do not allow. */
  static <T> Collector<T, ?, List<T>> rows() {
    return Collectors.toCollection(ArrayList::new);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values).stripTrailing();
  }

  /** An open model. */
  public record Summary(String name, String model, int particles, int parameters, boolean current) {
    static Summary of(String name, OpenModel open, boolean current) {
      return new Summary(
          name,
          open.find().map(Model::name).orElse(""),
          open.find().map(model -> Contents.legs(model).size()).orElse(0),
          open.find().map(model -> model.variables().size()).orElse(0),
          current);
    }

    @Override
    public String toString() {
      return format("%s %s: ", current ? "*" : " ", name)
          + (model.isEmpty()
              ? " no model"
              : format(" %s, %d particles, %d parameters", model, particles, parameters));
    }
  }

  /** A physical particle, with its mass and width in GeV. */
  public record Particle(
      String name,
      String antiName,
      String symbol,
      int pdg,
      String spin,
      int colour,
      double mass,
      double width) {
    @Override
    public String toString() {
      return format(
          "%-8s %-8s pdg %-8d spin %-5s colour %d  mass %-12.7g width %.6g",
          name, antiName, pdg, spin, colour, mass, width);
    }
  }

  /** A class of fields. */
  public record Field(
      String name, String kind, boolean physical, List<String> indices, List<String> members) {
    @Override
    public String toString() {
      return format(
          "%-8s %-2s %-10s %-32s %s",
          name, kind, physical ? "physical" : "unphysical", indices, String.join(" ", members));
    }
  }

  /** A parameter or a component of one; the value is a {@code Double} if it is real. */
  public record Parameter(
      String name, Object value, boolean external, String formula, String description) {
    @Override
    public String toString() {
      return format(
          "%-12s %-8s %-24s %s",
          name, external ? "external" : "internal", value, external ? description : "= " + formula);
    }
  }

  /** A Feynman rule. */
  public record Rule(List<String> particles, String formula) {
    @Override
    public String toString() {
      return format("%-20s %s", String.join(" ", particles), formula);
    }
  }

  /** An open channel, with its width in GeV, and its parent's lifetime in s and cτ in m. */
  public record Channel(
      String parent,
      List<String> products,
      double width,
      double branchingRatio,
      double lifetime,
      double ctau) {
    public Channel {
      products = new ArrayList<>(products);
    }

    @Override
    public String toString() {
      return format(
          "%-24s width %.5e  branching %.6g",
          parent + " -> " + String.join(" ", products), width, branchingRatio);
    }
  }

  /** An eigenstate of a mass matrix, with its mass in GeV. */
  public record State(String sector, String name, int pdg, double mass) {
    @Override
    public String toString() {
      return format("%-16s %-10s pdg %-8d mass %.8g", sector, name, pdg, mass);
    }
  }

  /** The beta function of a coupling, in text, by orders of 1/(16π²). */
  public record Beta(String name, String kind, List<String> orders) {
    @Override
    public String toString() {
      String second = orders.size() > 1 ? " + (" + orders.get(1) + ")/(16 pi^2)^2" : "";
      return format("%-10s (%s)/(16 pi^2)%s", name, orders.get(0), second);
    }
  }

  /** An output format. */
  public record Format(String name, String description, List<String> options) {
    @Override
    public String toString() {
      return format("%-10s %s", name, description);
    }
  }

  /** What a check has found; the place may be empty. */
  public record Finding(String severity, String check, String place, String message) {
    @Override
    public String toString() {
      return format(
          "%s: %s: %s (%s)", place.isEmpty() ? "feynix" : place, severity, message, check);
    }
  }

  /** The checks print their findings themselves, so the shell shows only their count. */
  public static final class Findings extends AbstractList<Finding> {
    private final List<Finding> findings;

    Findings(List<Finding> findings) {
      this.findings = findings;
    }

    public long errors() {
      return findings.stream().filter(finding -> finding.severity().equals("error")).count();
    }

    @Override
    public Finding get(int index) {
      return findings.get(index);
    }

    @Override
    public int size() {
      return findings.size();
    }

    String count() {
      return format("%d error(s), %d warning(s)", errors(), size() - errors());
    }
  }
}
