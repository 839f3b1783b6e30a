package org.feynix.model.internal.parameters;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.Faults;
import org.feynix.model.internal.parameters.ParameterTable.Component;
import org.jspecify.annotations.Nullable;

/** Adds the masses and widths of classes to the parameters. */
public final class ParticleProperties {
  /**
   * What a class says of the mass or width of one member.
   *
   * @param value a formula, a word such as Internal, or null if there is none
   */
  public record Property(
      Symbol name,
      @Nullable Expr value,
      CardEntry entry,
      String particle,
      Declaration owner,
      String option) {
    boolean isMass() {
      return option.equals("Mass");
    }

    boolean isWord(String word) {
      return value != null && value.isSymbol(word);
    }

    /** The value, unless it is left to another declaration or to a default. */
    Optional<Expr> stated() {
      return Optional.ofNullable(value)
          .filter(given -> !given.text().matches("Internal|External|(?i:auto(matic)?)"));
    }
  }

  private final ParameterTable table;
  private final Map<Symbol, Property> declared = new HashMap<>();
  private final Map<Symbol, Declaration> generic = new HashMap<>();
  private final Map<Expr, Symbol> massesOfClasses = new HashMap<>();
  private final List<Runnable> awaited = new ArrayList<>();

  public ParticleProperties(ParameterTable table) {
    this.table = table;
  }

  /** One that several particles share has the last one's code in the card, as in FeynRules. */
  public void add(Property property) {
    if (property.isMass() && property.owner().label().is("V")) {
      property
          .owner()
          .get("ClassName")
          .ifPresent(name -> massesOfClasses.put(name, property.name()));
    }
    Component known = known(property);
    if (known != null) {
      share(property, known);
    } else if (property.isWord("Internal")) {
      awaited.add(() -> addInternal(property));
    } else if (property.stated().filter(Rational.ZERO::equals).isPresent()) {
      addZero(property);
    } else {
      addInput(property);
    }
  }

  /** The mass or width of a ghost or Goldstone boson, which is normally that of its gauge boson. */
  public void addBorrowed(Property property) {
    awaited.add(
        () -> {
          Component known = known(property);
          if (known != null) {
            if (differs(property, known) && !isInternal(known)) {
              property.owner().departure(property.option(), overridden(property, known));
            }
          } else if (property.isMass()) {
            if (!takesMassOfVector(property)) add(property);
          } else {
            if (property.stated().filter(value -> !value.equals(Rational.ZERO)).isPresent()) {
              property
                  .owner()
                  .departure(
                      "Width", "no other particle has the width " + property.name() + "; taking 0");
            }
            addZero(property);
          }
        });
  }

  /** A Goldstone boson has its vector's mass in Feynman gauge, if no formula says otherwise. */
  private boolean takesMassOfVector(Property property) {
    Declaration owner = property.owner();
    Symbol mass = owner.get("Goldstone").map(massesOfClasses::get).orElse(null);
    if (mass == null || !property.isWord("Internal") || owner.get("FlavorIndex").isPresent()) {
      return false;
    }
    owner.departure(
        "Mass",
        property.name() + " is said to be Internal, but is not in M$Parameters; taking " + mass);
    put(property, mass, Optional.empty());
    return true;
  }

  private @Nullable Component known(Property property) {
    Parameter parameter = table.parameters().get(property.name().name());
    if (parameter != null && !parameter.indices().isEmpty()) {
      throw property
          .owner()
          .fault(
              property.option(),
              property.name()
                  + " has indices, so it cannot be the "
                  + noun(property)
                  + " of one particle");
    }
    return table.components().get(property.name());
  }

  private void share(Property property, Component known) {
    Declaration owner = property.owner();
    Property first = declared.get(property.name());
    if (differs(property, known)) {
      // Beside a formula, the number is commonly a reminder of its value.
      if (isInternal(known)) {
        owner.departure(property.option(), overridden(property, known));
      } else if (first != null
          && first.stated().isPresent()
          && (first.isMass() || property.isMass())) {
        throw owner.fault(
            property.option(),
            property.name()
                + " cannot be "
                + property.value()
                + ", since it is already "
                + role(first)
                + ", with the value "
                + first.value()
                + "; choose another name");
      } else {
        owner.contradiction(property.option(), overridden(property, known));
      }
    } else if (first != null && property.stated().isEmpty() && !isSameFile(first.owner(), owner)) {
      owner.departure(
          property.option(),
          property.name() + " is already " + role(first) + ", so both have one value");
    } else if (first != null && first.isMass() != property.isMass()) {
      owner.warn(property.option(), property.name() + " is also " + role(first));
    }
    if (first != null && known.variable().isInput()) {
      Variable moved = scalar(property, known.variable().value(), Optional.of(property.entry()));
      table.put(new Component(moved, known.origin(), known.valued(), false));
    }
  }

  private static boolean isSameFile(Declaration one, Declaration other) {
    return one.equals(other)
        || one.location("").map(Location::file).equals(other.location("").map(Location::file));
  }

  private static boolean isInternal(Component known) {
    return !known.variable().isInput() && !known.alias();
  }

  private static boolean differs(Property property, Component known) {
    return property
        .stated()
        .filter(value -> !value.equals(known.variable().value()))
        .filter(
            value ->
                !property
                    .owner()
                    .session()
                    .evaluate(call("Equal", value, known.variable().value()))
                    .equals(Exprs.TRUE))
        .isPresent();
  }

  private String overridden(Property property, Component known) {
    Property first = declared.get(property.name());
    return "the value "
        + Declaration.brief(property.stated().orElseThrow())
        + " of "
        + property.name()
        + " has no effect, since that is already "
        + (first != null ? role(first) : "a parameter" + known.origin().place(""))
        + ", with the value "
        + Declaration.brief(known.variable().value());
  }

  private static String role(Property property) {
    return "the "
        + noun(property)
        + " of "
        + property.particle()
        + property.owner().place(property.name().name());
  }

  private static String noun(Property property) {
    return property.isMass() ? "mass" : "width";
  }

  private void addInternal(Property property) {
    if (known(property) != null) return;
    String problem =
        property.name()
            + " is said to be Internal, but is not in M$Parameters"
            + Spelling.hint(property.name().name(), table.parameters().keySet());
    if (property.isMass()) throw property.owner().fault("Mass", problem);
    property.owner().departure("Width", problem + "; making it an input with the value 1");
    put(property, Rational.ONE, Optional.of(property.entry()));
  }

  private void addInput(Property property) {
    Expr value = property.stated().orElse(null);
    if (value != null) {
      ParameterTable.warnIfFrozen(property.owner(), property.option(), property.name(), value);
    } else if (property.value() != null && !property.isWord("External")) {
      property
          .owner()
          .departure(
              property.option(),
              property.name()
                  + " is given as "
                  + property.value()
                  + ", which is no number; taking 1");
      value = Rational.ONE;
    }
    put(property, value, Optional.of(property.entry()));
  }

  /** A mass or width that is given as zero is no input, and stays zero. */
  private void addZero(Property property) {
    put(property, Rational.ZERO, Optional.empty());
  }

  private void put(Property property, @Nullable Expr value, Optional<CardEntry> entry) {
    declared.put(property.name(), property);
    table.put(new Parameter(property.name().name(), List.of(), false, false, false, false, false));
    Variable variable = scalar(property, value == null ? Rational.ONE : value, entry);
    table.put(new Component(variable, property.owner(), value != null, entry.isEmpty()));
  }

  private static Variable scalar(Property property, Expr value, Optional<CardEntry> entry) {
    Symbol name = property.name();
    return new Variable(
        name, entry.isPresent() ? name.name() : "", false, value, entry, Map.of(), name, "");
  }

  /** The masses or widths of a class as one vector. */
  public void addGeneric(Symbol name, IndexType flavour, List<Expr> members, Declaration owner) {
    Declaration first = generic.get(name);
    Component member = table.components().get(call(name.name(), integer(1)));
    if (first != null && member != null && !member.variable().value().equals(members.get(0))) {
      owner.departure(
          name.name(),
          name
              + "[i] already stands for the members of "
              + first.title()
              + first.place(name.name())
              + ", and keeps that meaning");
    }
    Property taken = declared.get(name);
    if (taken != null && !taken.owner().equals(owner)) {
      owner.departure(
          name.name(), name + " is already " + role(taken) + ", and keeps that meaning");
    }
    if (table.parameters().containsKey(name.name())) return;
    generic.put(name, owner);
    table.put(new Parameter(name.name(), List.of(flavour), false, false, false, false, true));
    for (int i = 0; i < members.size(); i++) {
      Expr component = call(name.name(), integer(i + 1L));
      Variable alias =
          new Variable(component, "", false, members.get(i), Optional.empty(), Map.of(), name, "");
      table.put(new Component(alias, owner, true, true));
    }
  }

  /** Once all classes are read, deals with those that another declaration should have given. */
  public void checkAwaited(Faults faults) {
    while (!awaited.isEmpty()) faults.each(List.of(awaited.remove(0)), Runnable::run);
  }

  public boolean isDeclared(String name) {
    return table.parameters().containsKey(name);
  }
}
