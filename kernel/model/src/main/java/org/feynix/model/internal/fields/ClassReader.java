package org.feynix.model.internal.fields;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Particle;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.Faults;
import org.feynix.model.internal.declarations.IndexTypes;
import org.feynix.model.internal.declarations.OptionNames;
import org.feynix.model.internal.parameters.ParticleProperties;
import org.jspecify.annotations.Nullable;

/** Turns the entries of {@code M$ClassesDescription} into classes. */
public final class ClassReader {

  /** These would change the vertices, so they are accepted only where they say nothing. */
  private static final List<String> ABSENT_OPTIONS =
      List.of("AntiSymmetric", "SymmetricIndices", "AntiSymmetricIndices", "U1Charges");

  private static final int FIRST_AUTOMATIC_PDG = 9_000_001;

  private final IndexTypes indexTypes;
  private final ParticleProperties properties;
  private final Set<Integer> takenCodes = new HashSet<>();
  private int nextCode = FIRST_AUTOMATIC_PDG;

  public ClassReader(IndexTypes indexTypes, ParticleProperties properties) {
    this.indexTypes = indexTypes;
    this.properties = properties;
  }

  public Map<String, FieldClass> read(List<Declaration> declarations, Faults faults) {
    faults.each(
        declarations,
        declaration -> declaredCodes(declaration).forEach(code -> takenCodes.add(Math.abs(code))));
    Map<String, FieldClass> classes = new LinkedHashMap<>();
    faults.each(
        declarations,
        declaration -> {
          declaration.warnOfUnknownOptions(OptionNames.OF_CLASSES);
          String name =
              declaration
                  .newName(declaration.require("ClassName"), "ClassName", "ClassName")
                  .name();
          classes.put(name, read(name, declaration, new PassedIndices(indexTypes, declarations)));
        });
    return classes;
  }

  private FieldClass read(String name, Declaration declaration, PassedIndices declared) {
    for (String option : ABSENT_OPTIONS) {
      if (declaration.items(option).stream().anyMatch(value -> !value.isSymbol("False"))) {
        throw declaration.fault(option, "the option " + option + " is not implemented");
      }
    }
    FieldKind kind =
        Arrays.stream(FieldKind.values())
            .filter(candidate -> declaration.label().is(candidate.letter()))
            .findFirst()
            .orElseThrow(
                () ->
                    declaration.fault(
                        "",
                        "a class is labelled S, F, W, V, R, RW, T or U with a number, not "
                            + declaration.label()));
    List<IndexType> indices = new ArrayList<>();
    if (kind.hasSpinorIndex()) {
      indices.add(
          !kind.isWeyl()
              ? IndexType.SPIN
              : declaration.isRightHanded() ? IndexType.SPIN_RIGHT : IndexType.SPIN_LEFT);
    }
    indices.addAll(Collections.nCopies(kind.vectorIndices(), IndexType.LORENTZ));
    for (IndexType index : declared.of(declaration)) {
      if (index.isSpacetime()) {
        throw declaration.fault(
            "Indices",
            "leave "
                + index.name()
                + " out of Indices; the label "
                + kind.letter()
                + " gives the class its indices of spacetime");
      }
      indices.add(index);
    }
    int flavourSlot =
        declaration
            .get("FlavorIndex")
            .map(index -> indices.indexOf(indexTypes.get(index, declaration, "FlavorIndex")))
            .orElse(-1);
    if (flavourSlot < 0) {
      declaration.passOver("it is not among the Indices", "FlavorIndex");
    } else if (indices.get(flavourSlot).colour() > 1) {
      declaration.passOver("colour does not tell particles apart", "FlavorIndex");
      flavourSlot = -1;
    }
    if (!kind.isWeyl()) declaration.passOver("the class is no Weyl fermion", "Chirality");

    if (declaration.get("SelfConjugate").isEmpty()) {
      declaration.departure("", "SelfConjugate is not given; taking False");
    }
    boolean selfConjugate = declaration.flag("SelfConjugate", false);
    boolean physical = !declaration.flag("Unphysical", false);
    if (!physical) declaration.passOver("the class is Unphysical", "Mass", "Width");
    if (!selfConjugate || !kind.hasSpinorIndex()) {
      declaration.passOver("the class is no Majorana fermion", "MajoranaPhase");
    }
    List<Particle> members =
        members(
            name,
            declaration,
            flavourSlot < 0 ? null : indices.get(flavourSlot),
            physical,
            selfConjugate);
    return new FieldClass(
        name,
        kind,
        selfConjugate,
        physical,
        List.copyOf(indices),
        flavourSlot,
        members,
        declaration.quantumNumbers(),
        Map.copyOf(declaration.options()));
  }

  private List<Particle> members(
      String className,
      Declaration declaration,
      @Nullable IndexType flavour,
      boolean physical,
      boolean selfConjugate) {
    int count = flavour == null ? 1 : flavour.size();
    List<Expr> given = declaration.items("ClassMembers");
    if (!given.isEmpty() && given.size() != count && physical) {
      throw declaration.fault(
          "ClassMembers",
          flavour == null
              ? "a class with several members needs a FlavorIndex that is among its Indices"
              : "there are "
                  + given.size()
                  + " ClassMembers, but the index "
                  + flavour.name()
                  + " has "
                  + count
                  + " values");
    }
    // Array[className, n] names no member: that is how they are all written anyway.
    boolean named = given.size() == count && !isArray(given, className);
    if (named) {
      given.forEach(member -> declaration.newName(member, "ClassMembers", "the name of a member"));
    } else if (given.size() != count) {
      declaration.passOver("their number is not that of the FlavorIndex", "ClassMembers");
    }
    // A member without a name of its own is written className[..., n] in Lagrangians.
    List<String> symbols =
        named
            ? given.stream().map(Expr::toString).toList()
            : flavour == null
                ? List.of(className)
                : IntStream.rangeClosed(1, count).mapToObj(i -> className + "$" + i).toList();
    List<String> names =
        texts(
            declaration,
            "ParticleName",
            symbols.stream().map(symbol -> symbol.replace("$", "")).toList(),
            physical);
    List<String> antiNames =
        selfConjugate
            ? names
            : texts(
                declaration,
                "AntiParticleName",
                names.stream().map(name -> name + "~").toList(),
                physical);
    if (selfConjugate
        && physical
        && !texts(declaration, "AntiParticleName", names, false).equals(names)) {
      declaration.passOver("the class is SelfConjugate", "AntiParticleName");
    }
    List<String> tex = texts(declaration, "TeXParticleName", names, false);
    List<String> antiTex =
        selfConjugate ? tex : texts(declaration, "TeXAntiParticleName", antiNames, false);
    List<Integer> codes = physical ? codes(declaration, count) : Collections.nCopies(count, 0);
    List<Expr> masses =
        physical
            ? quantities(declaration, "Mass", flavour, names, codes, i -> false)
            : Collections.nCopies(count, Rational.ZERO);
    List<Expr> widths =
        physical
            ? quantities(
                declaration,
                "Width",
                flavour,
                names,
                codes,
                i -> masses.get(i).equals(Rational.ZERO))
            : masses;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Particle(
                    symbols.get(i),
                    names.get(i),
                    antiNames.get(i),
                    codes.get(i),
                    masses.get(i),
                    widths.get(i),
                    tex.get(i),
                    antiTex.get(i)))
        .toList();
  }

  /** One text for each member; the list may begin with one for the class. */
  private static List<String> texts(
      Declaration declaration, String option, List<String> defaults, boolean strict) {
    for (Expr text : declaration.items(option)) {
      if (strict && text.is("Times")) {
        throw declaration.fault(option, "a comma is missing in " + option);
      }
    }
    List<String> texts = declaration.items(option).stream().map(Expr::text).toList();
    int surplus = texts.size() - defaults.size();
    if (surplus == 0 || surplus == 1) return texts.subList(surplus, texts.size());
    if (strict && !texts.isEmpty()) {
      throw declaration.fault(
          option, option + " has " + texts.size() + " entries for " + defaults.size() + " members");
    }
    declaration.passOver(
        "it has " + texts.size() + " entries for " + defaults.size() + " members", option);
    return defaults;
  }

  private static List<Integer> declaredCodes(Declaration declaration) {
    List<Integer> codes = new ArrayList<>();
    for (Expr code : declaration.items("PDG")) {
      if (!code.text().matches("-?\\d{1,9}")) {
        throw declaration.fault("PDG", "a PDG code must be an integer, not " + code);
      }
      codes.add(Integer.valueOf(code.text()));
    }
    return codes;
  }

  private List<Integer> codes(Declaration declaration, int count) {
    List<Integer> codes = declaredCodes(declaration);
    if (!codes.isEmpty() && codes.size() != count) {
      throw declaration.fault(
          "PDG", "PDG has " + codes.size() + " entries for " + count + " members");
    }
    for (; codes.size() < count; nextCode++) {
      if (!takenCodes.contains(nextCode)) codes.add(nextCode);
    }
    return codes;
  }

  /** The members' masses or widths. Those that are not parameters yet become inputs. */
  private List<Expr> quantities(
      Declaration declaration,
      String option,
      @Nullable IndexType flavour,
      List<String> particles,
      List<Integer> codes,
      IntPredicate massless) {
    int count = codes.size();
    Optional<Expr> given = declaration.get(option);
    List<Expr> entries = declaration.items(option);
    Expr generic = null;
    if (given.isEmpty()) {
      // What is left out is an input with the value 1, except the width of a massless particle.
      entries =
          IntStream.range(0, count)
              .<Expr>mapToObj(
                  i ->
                      option.equals("Width") && massless.test(i)
                          ? Rational.ZERO
                          : automaticName(declaration, option, count, i))
              .toList();
    } else if (flavour != null && isUndeclaredArray(entries, count)) {
      // As Array[M, n] gives it: M is the name for the class, and no member has a value.
      generic = symbol(entries.get(0).headName());
      entries =
          IntStream.range(0, count)
              .<Expr>mapToObj(i -> automaticName(declaration, option, count, i))
              .toList();
    } else if (entries.size() == 2
        && entries.get(0) instanceof Symbol
        && !entries.get(1).is("List")
        && (count == 1 || isValue(entries.get(1)))) {
      entries = Collections.nCopies(count, given.get());
    } else if (entries.size() == count + 1) {
      generic = entries.get(0);
      if (count == 1
          && generic.symbols().isEmpty()
          && !generic.equals(entries.get(1))
          && !entries.get(1).is("List")
          && !(entries.get(1) instanceof Symbol)) {
        declaration.departure(
            option,
            "the name in "
                + given.get()
                + " is a number, perhaps by an assignment; taking "
                + entries.get(1));
      }
      entries = entries.subList(1, count + 1);
    } else if (entries.size() == 1) {
      entries = Collections.nCopies(count, entries.get(0));
    } else if (entries.size() != count) {
      throw declaration.fault(
          option, option + " has " + entries.size() + " entries for " + count + " members");
    }
    List<Expr> quantities = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Expr> entry = entries.get(i).items();
      if (entry.isEmpty() || entry.size() > 2 || entry.get(0).isRule()) {
        throw declaration.fault(
            option, "expected a symbol or {symbol, value}, but found " + entries.get(i));
      }
      Expr value =
          entry.size() == 2 ? entry.get(1) : entry.get(0) instanceof Symbol ? null : entry.get(0);
      if (entry.get(0).intValue().orElse(1) == 0) {
        if (entry.size() == 2
            && entry.get(1).intValue().orElse(1) != 0
            && !(entry.get(1) instanceof Symbol)) {
          declaration.departure(option, "the name in " + entries.get(i) + " is zero; taking 0");
        }
        quantities.add(Rational.ZERO);
        continue;
      }
      boolean numbered =
          entry.size() == 2
              && Formulas.leaves(entry.get(0)).isEmpty()
              && !(entry.get(0) instanceof Symbol);
      Symbol name =
          numbered
                  || (entry.size() == 1
                      && !(entry.get(0) instanceof Symbol || entry.get(0).is("Pattern")))
              ? automaticName(declaration, option, count, i)
              : declaration.parameterName(
                  entry.get(0), option, "the name of a " + option.toLowerCase(Locale.ROOT));
      if (numbered) {
        declaration.departure(
            option, "the name in " + entries.get(i) + " is a number; taking " + name);
      }
      CardEntry place =
          new CardEntry(option.equals("Mass") ? "MASS" : "DECAY", List.of(Math.abs(codes.get(i))));
      ParticleProperties.Property property =
          new ParticleProperties.Property(
              name, value, place, particles.get(i), declaration, option);
      if ((declaration.label().is("U") || declaration.get("Goldstone").isPresent())
          && !Rational.ZERO.equals(value)) {
        properties.addBorrowed(property);
      } else {
        properties.add(property);
      }
      quantities.add(name);
    }
    if (generic instanceof Symbol name && flavour != null) {
      properties.addGeneric(name, flavour, quantities, declaration);
    }
    return quantities;
  }

  private boolean isUndeclaredArray(List<Expr> entries, int count) {
    String name = entries.size() == count && count > 1 ? entries.get(0).headName() : "";
    return !name.isEmpty()
        && !name.equals("List")
        && !properties.isDeclared(name)
        && isArray(entries, name);
  }

  /** Whether entries are name[1], name[2] and so on. */
  private static boolean isArray(List<Expr> entries, String name) {
    return IntStream.range(0, entries.size())
        .allMatch(
            i -> entries.get(i).is(name, 1) && entries.get(i).arg(0).intValue().orElse(0) == i + 1);
  }

  private static Symbol automaticName(
      Declaration declaration, String option, int count, int member) {
    return symbol(
        option.charAt(0)
            + declaration.require("ClassName").name()
            + (count == 1 ? "" : member + 1));
  }

  private static boolean isValue(Expr entry) {
    return entry.isSymbol("Internal") || !(entry instanceof Symbol || entry.equals(Rational.ZERO));
  }
}
