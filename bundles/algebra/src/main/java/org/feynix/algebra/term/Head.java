package org.feynix.algebra.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.FermionChain.Projector;
import org.jspecify.annotations.Nullable;

/** What a factor is, apart from its indices. Heads are equal if their keys are. */
public final class Head implements Comparable<Head> {
  /** The type of a slot that takes its type from what it is contracted with. */
  public static final IndexType ANY = new IndexType("", 0, false, "i");

  public static final Head PAULI =
      new Head(
          new Pauli(),
          "s",
          List.of(
              new IndexType("", 3, true, "j"),
              new IndexType("", 2, true, "k"),
              new IndexType("", 2, true, "k")),
          Symmetry.NONE);

  /** The kinds of factor. */
  public sealed interface Meaning
      permits Quantum, Dirac, WeylChain, Component, Formula, Group, Delta, Epsilon, Pauli {}

  /** A field of a whole class. Its slots are the class's indices, then one for each derivative. */
  public record Quantum(Field field, int derivatives) implements Meaning {}

  /**
   * Gamma matrices, then a projector. Its slots are the row, the column and the Lorentz indices.
   */
  public record Dirac(int gammas, Projector projector) implements Meaning {}

  /** A component of a tensor parameter. */
  public record Component(Parameter parameter, boolean conjugate) implements Meaning {}

  /** A function of components; {@code Slot[n]} in the formula stands for the n-th index. */
  public record Formula(Expr formula) implements Meaning {}

  /** A tensor of a gauge group. */
  public record Group(GroupTensor tensor) implements Meaning {}

  /** The Kronecker delta or the metric. */
  public record Delta() implements Meaning {}

  /** The Levi-Civita tensor. */
  public record Epsilon() implements Meaning {}

  /** The Pauli matrices. */
  public record Pauli() implements Meaning {}

  private final Meaning meaning;
  private final String key;
  private final List<IndexType> slots;
  private final int symmetricFrom;
  private final int exchangeSign;
  private final boolean anticommutes;
  private final boolean weyl;
  private final int hash;

  /** The start of the key as a number, which orders most heads. */
  private final long start;

  // Related heads are made once. Threads that race make equal ones.
  private @Nullable Head derivative;
  private @Nullable Head conjugate;

  private Head(Meaning meaning, String key, List<IndexType> slots, Symmetry symmetry) {
    this.meaning = meaning;
    this.key = key;
    this.hash = key.hashCode();
    this.start = start(key);
    this.slots = slots;
    this.symmetricFrom = Math.min(symmetry.from(), slots.size());
    this.exchangeSign = symmetry.sign();
    this.anticommutes =
        meaning instanceof Quantum quantum && quantum.field().type().kind().anticommutes();
    this.weyl = meaning instanceof WeylChain || (isField() && asField().type().kind().isWeyl());
  }

  /** Nine characters of seven bits. One that does not fit ends the number. */
  private static long start(String key) {
    long start = 0;
    for (int i = 0; i < Math.min(9, key.length()); i++) {
      start |= (long) Math.min(key.charAt(i), 127) << (7 * (8 - i));
      if (key.charAt(i) >= 127) break;
    }
    return start;
  }

  public static Head field(Field field, int derivatives) {
    Field whole = new Field(field.type(), 0, field.bar(), field.chargeConjugate());
    List<IndexType> slots = new ArrayList<>(whole.indices());
    slots.addAll(Collections.nCopies(derivatives, IndexType.LORENTZ));
    String key =
        (field.bar() ? "x" : "y")
            + field.type().name()
            + (field.chargeConjugate() ? " c" : " ")
            + derivatives;
    return new Head(
        new Quantum(whole, derivatives),
        key,
        slots,
        Symmetry.symmetric(field.type().indices().size()));
  }

  public static Head dirac(int gammas, Projector projector) {
    List<IndexType> slots = new ArrayList<>(List.of(IndexType.SPIN, IndexType.SPIN));
    slots.addAll(Collections.nCopies(gammas, IndexType.LORENTZ));
    return new Head(
        new Dirac(gammas, projector),
        "g" + gammas + projector.name().charAt(0),
        slots,
        Symmetry.NONE);
  }

  static Head weyl(WeylChain chain) {
    List<IndexType> slots =
        new ArrayList<>(
            Stream.of(chain.dottedFirst(), chain.dottedSecond())
                .map(dotted -> dotted ? IndexType.SPIN_RIGHT : IndexType.SPIN_LEFT)
                .toList());
    slots.addAll(Collections.nCopies(chain.sigmas(), IndexType.LORENTZ));
    // After the fields, whose slots know best whether an index is dotted.
    String key =
        "z"
            + chain.sigmas()
            + (chain.dottedFirst() ? "d" : "u")
            + (chain.upperFirst() ? "^" : "_")
            + (chain.upperSecond() ? "^" : "_");
    return new Head(
        chain,
        key,
        slots,
        chain.sigmas() == 0 && chain.upperFirst() == chain.upperSecond()
            ? Symmetry.antisymmetric(0)
            : Symmetry.NONE);
  }

  public static Head component(Parameter parameter, boolean conjugate) {
    boolean starred = conjugate && parameter.complex();
    return new Head(
        new Component(parameter, starred),
        "p" + parameter.name() + (starred ? "*" : ""),
        parameter.indices(),
        Symmetry.NONE);
  }

  public static Head formula(Expr formula, List<IndexType> slots) {
    return formula(formula, slots, Symmetry.NONE);
  }

  public static Head formula(Expr formula, List<IndexType> slots, Symmetry symmetry) {
    return new Head(new Formula(formula), "q" + formula, slots, symmetry);
  }

  public static Head group(GroupTensor tensor) {
    return new Head(new Group(tensor), "t" + tensor.name(), tensor.indices(), tensor.symmetry());
  }

  public static Head delta(IndexType type) {
    return new Head(new Delta(), "d" + type.name(), List.of(type, type), Symmetry.symmetric(0));
  }

  public static Head epsilon(int rank) {
    return new Head(
        new Epsilon(), "e" + rank, Collections.nCopies(rank, ANY), Symmetry.antisymmetric(0));
  }

  public Meaning meaning() {
    return meaning;
  }

  public List<IndexType> slots() {
    return slots;
  }

  /** The slots from this one on may be exchanged, at the price of {@link #exchangeSign}. */
  int symmetricFrom() {
    return symmetricFrom;
  }

  int exchangeSign() {
    return exchangeSign;
  }

  public boolean anticommutes() {
    return anticommutes;
  }

  public boolean isField() {
    return meaning instanceof Quantum;
  }

  /** The field of a head that {@link #isField is one}. */
  public Field asField() {
    return ((Quantum) meaning).field();
  }

  public int derivatives() {
    return meaning instanceof Quantum quantum ? quantum.derivatives() : 0;
  }

  /** The head of a field with one more derivative. */
  Head derivative() {
    Head known = derivative;
    if (known == null) {
      known = field(asField(), derivatives() + 1);
      derivative = known;
    }
    return known;
  }

  /** The head of the complex conjugate of a {@link Component}. */
  public Head conjugate() {
    Head known = conjugate;
    if (known == null) {
      Component component = (Component) meaning;
      known = component(component.parameter(), !component.conjugate());
      known.conjugate = this;
      conjugate = known;
    }
    return known;
  }

  /** Whether this is a Weyl field or a {@link WeylChain}. */
  public boolean isWeyl() {
    return weyl;
  }

  /** Whether its index may stand beside a contracted pair. */
  public boolean allowsSummation() {
    return meaning instanceof Formula
        || (meaning instanceof Component component && component.parameter().allowSummation());
  }

  @Override
  public int compareTo(Head other) {
    if (start != other.start) return start < other.start ? -1 : 1;
    return equals(other) ? 0 : key.compareTo(other.key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Head that && hash == that.hash && key.equals(that.key));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
