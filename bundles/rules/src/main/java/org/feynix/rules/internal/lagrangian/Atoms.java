package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.GroupTensor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.notation.Conjugation;
import org.feynix.rules.internal.notation.Vocabulary;
import org.feynix.rules.internal.writing.WeylNotation;

/** Reads a single field or tensor. */
final class Atoms {
  private final Algebra algebra;
  private final Vocabulary vocabulary;
  private final FreeIndices names;

  /** The heads of the vocabulary's own fields. */
  private final IdentityHashMap<Field, Head> heads = new IdentityHashMap<>();

  Atoms(Algebra algebra) {
    this.algebra = algebra;
    this.vocabulary = algebra.vocabulary();
    this.names = algebra.names();
  }

  /** Empty if the expression is neither. */
  Optional<Sum> read(Expr atom) {
    Optional<Vocabulary.Occurrence> field = vocabulary.field(atom);
    if (field.isPresent()) return Optional.of(field(field.get(), atom));
    if (Vocabulary.isDirac(atom) && vocabulary.parameter(atom).isEmpty()) {
      return Optional.of(dirac(atom));
    }
    if (vocabulary.isWeylTensor(atom)) return Optional.of(weyl(atom));
    if (Conjugation.isMatrix(atom, vocabulary)
        || (atom.is("Transpose", 1) && Conjugation.isMatrix(atom.arg(0), vocabulary))) {
      return Optional.of(matrix(atom, false, false));
    }
    boolean conjugate = atom.is("Conjugate", 1);
    Expr plain = conjugate ? atom.arg(0) : atom;
    Optional<Parameter> parameter =
        vocabulary.parameter(plain).filter(found -> !found.indices().isEmpty());
    if (parameter.isPresent() && plain instanceof Symbol && parameter.get().indices().size() == 1) {
      return Optional.of(
          component(
              parameter.get(),
              conjugate,
              new int[] {names.unmatched(parameter.get().indices().get(0))}));
    }
    if (parameter.isPresent()) {
      return Optional.of(
          component(
              parameter.get(), conjugate, indices(plain, plain.args(), parameter.get().indices())));
    }
    if (atom.is("K3", 3) || atom.is("K3bar", 3)) {
      return Optional.of(
          tensor(Head.epsilon(3), atom, Scalar.of(Rational.HALF).pow(Rational.HALF)));
    }
    return array(atom).or(() -> head(atom).map(head -> tensor(head, atom, Scalar.ONE)));
  }

  /**
   * The positions in {@code Indexed[array, {i, j}]} or {@code array[[i, j]]}; none for anything
   * else.
   */
  private static List<Expr> positions(Expr atom) {
    if (atom.args().size() < 2 || !atom.arg(0).is("List")) return List.of();
    return atom.is("Indexed", 2)
        ? atom.arg(1).items()
        : atom.is("Part") ? atom.args().subList(1, atom.args().size()) : List.of();
  }

  /** The element of an explicit array, if all positions have values. */
  static Optional<Expr> element(Expr atom) {
    if (positions(atom).isEmpty()) return Optional.empty();
    Expr part = atom.arg(0);
    for (Expr position : positions(atom)) {
      int value = position.intValue().orElse(0);
      if (!part.is("List") || value < 1 || value > part.args().size()) return Optional.empty();
      part = part.arg(value - 1);
    }
    return Optional.of(part);
  }

  /** An explicit array of numbers with symbolic positions is a tensor. */
  private Optional<Sum> array(Expr atom) {
    List<Expr> positions = positions(atom);
    if (positions.stream().allMatch(position -> position.intValue().isPresent())
        || vocabulary.hasField(atom.arg(0))) {
      return Optional.empty();
    }
    List<IndexType> types = new ArrayList<>();
    for (Expr level = atom.arg(0);
        level.is("List") && !level.args().isEmpty();
        level = level.arg(0)) {
      types.add(new IndexType("", level.args().size(), true, "i"));
    }
    Expr formula =
        call(
            "Indexed",
            atom.arg(0),
            list(
                IntStream.rangeClosed(1, types.size())
                    .mapToObj(slot -> call("Slot", integer(slot)))
                    .toList()));
    return Optional.of(
        single(
            new Factor(Head.formula(formula, types), indices(atom, positions, types)), Scalar.ONE));
  }

  private Optional<Head> head(Expr atom) {
    if (atom.is("ME", 2)) return Optional.of(Head.delta(IndexType.LORENTZ));
    if (atom.is("IndexDelta", 2) || atom.is("KroneckerDelta", 2)) {
      return Optional.of(Head.delta(writtenType(atom)));
    }
    if (atom.is("Eps")) {
      return Optional.of(Head.epsilon(atom.args().size() == 1 ? 3 : atom.args().size()));
    }
    return atom.is("PauliSigma")
        ? Optional.of(Head.PAULI)
        : vocabulary.groupTensor(atom).map(Head::group);
  }

  private IndexType writtenType(Expr tensor) {
    return tensor.args().stream()
        .filter(index -> index.is("Index", 2))
        .map(index -> algebra.model().indexTypes().getOrDefault(index.arg(0).name(), Head.ANY))
        .findFirst()
        .orElse(Head.ANY);
  }

  private Sum tensor(Head head, Expr atom, Scalar coefficient) {
    return single(new Factor(head, indices(atom, atom.args(), head.slots())), coefficient);
  }

  private Sum single(Factor factor, Scalar coefficient) {
    return algebra.sum().add(new Term(List.of(factor)), coefficient).build();
  }

  private Sum component(Parameter parameter, boolean conjugate, int[] indices) {
    if (conjugate && parameter.hermitian() && indices.length == 2) {
      return component(parameter, false, new int[] {indices[1], indices[0]});
    }
    return single(new Factor(Head.component(parameter, conjugate), indices), Scalar.ONE);
  }

  /** A tensor whose last two indices are suppressed. */
  private Sum matrix(Expr atom, boolean conjugate, boolean transposed) {
    if (atom.is("Conjugate", 1) || atom.is("HC", 1) || atom.is("Transpose", 1)) {
      return matrix(
          atom.arg(0), conjugate == atom.is("Transpose"), transposed == atom.is("Conjugate"));
    }
    Optional<Parameter> parameter = vocabulary.parameter(atom);
    Head head =
        parameter.map(found -> Head.component(found, false)).or(() -> head(atom)).orElseThrow();
    int rank = head.slots().size();
    int[] indices =
        Arrays.copyOf(indices(atom, atom.args(), head.slots().subList(0, rank - 2)), rank);
    boolean generator =
        atom.is("PauliSigma")
            || vocabulary
                .groupTensor(atom)
                .filter(tensor -> tensor.role() == GroupTensor.Role.GENERATOR)
                .isPresent();
    boolean swapped = transposed != (conjugate && generator);
    for (int slot = rank - 2; slot < rank; slot++) {
      IndexType type =
          atom.is("Eps")
              ? writtenType(atom)
              : atom.is("PauliSigma") ? doublet(atom) : head.slots().get(slot);
      indices[slot] = names.port(type, 0, (slot == rank - 1) != swapped);
    }
    return parameter.isPresent()
        ? component(parameter.get(), conjugate, indices)
        : single(new Factor(head, indices), Scalar.ONE);
  }

  private IndexType doublet(Expr pauli) {
    List<IndexType> doublets =
        vocabulary.gaugeGroups().stream()
            .flatMap(group -> group.generators().keySet().stream())
            .filter(type -> type.size() == 2)
            .distinct()
            .toList();
    if (doublets.size() != 1) {
      throw algebra
          .culprits()
          .fault(
              pauli,
              pauli,
              "it is not clear which index " + pauli + " acts on; write all three of its indices");
    }
    return doublets.get(0);
  }

  private Sum field(Vocabulary.Occurrence occurrence, Expr source) {
    Field field = occurrence.field();
    FieldClass type = field.type();
    List<IndexType> types = field.indices();
    List<Expr> written = occurrence.indices();
    // Either all indices are written; or all but the spinor index; or only the Lorentz indices.
    boolean noSpinor = type.kind().hasSpinorIndex() && written.size() == types.size() - 1;
    boolean onlyLorentz = written.size() == type.kind().vectorIndices();
    if (written.size() != types.size() && !noSpinor && !onlyLorentz && !written.isEmpty()) {
      throw wrongCount(source, types);
    }
    List<Integer> indices = new ArrayList<>();
    int next = 0;
    for (int slot = 0; slot < types.size(); slot++) {
      IndexType slotType = types.get(slot);
      boolean given =
          written.size() == types.size()
              || (noSpinor ? slot > 0 : slotType.equals(IndexType.LORENTZ));
      if (!given && slot == 0 && type.kind().isWeyl()) {
        // Whether it starts or ends a bilinear is seen only in the product.
        indices.add(names.port(WeylNotation.PORT, 0, false));
        continue;
      }
      if (given && written.isEmpty()) {
        indices.add(names.unmatched(slotType));
        continue;
      }
      indices.add(
          given
              ? index(source, written.get(next++), slotType)
              : names.port(
                  slotType, Collections.frequency(types.subList(0, slot), slotType), field.bar()));
    }
    if (field.member() > 0) indices.add(type.flavourSlot(), field.member());
    Scalar phase = Scalar.ONE;
    if (field.chargeConjugate() && type.selfConjugate()) {
      phase =
          algebra
              .coefficients()
              .majoranaPhase(type, field.bar() ? Rational.MINUS_ONE : Rational.ONE);
      field = field.chargeConjugated();
    }
    Head head =
        source.is("CC")
            ? Head.field(field, 0)
            : heads.computeIfAbsent(field, key -> Head.field(key, 0));
    int[] slots = new int[indices.size()];
    Arrays.setAll(slots, indices::get);
    return single(new Factor(head, slots), phase);
  }

  private Sum weyl(Expr tensor) {
    WeylChain chain = WeylNotation.chain(tensor);
    int[] indices = new int[2 + chain.sigmas()];
    for (int end = 0; end < 2; end++) {
      indices[end] =
          tensor.args().size() == 1
              ? names.port(WeylNotation.PORT, 0, end == 1)
              : index(tensor, tensor.arg(chain.sigmas() + end), IndexType.SPIN_LEFT);
    }
    if (chain.sigmas() > 0) indices[2] = index(tensor, tensor.arg(0), IndexType.LORENTZ);
    return single(chain.on(indices), Scalar.of(tensor.is("Ueps") ? -1 : 1));
  }

  private Sum dirac(Expr matrix) {
    List<Expr> arguments = matrix.args();
    boolean indexed = Vocabulary.hasSpinorIndices(matrix);
    int count = arguments.size() - (indexed ? 2 : 0);
    int row =
        indexed
            ? index(matrix, arguments.get(count), IndexType.SPIN)
            : names.port(IndexType.SPIN, 0, false);
    int column =
        indexed
            ? index(matrix, arguments.get(count + 1), IndexType.SPIN)
            : names.port(IndexType.SPIN, 0, true);
    Sum.Builder sum = algebra.sum();
    if (matrix.is("Ga") && arguments.get(0).intValue().orElse(0) == 5) {
      return sum.add(chain(Projector.RIGHT, row, column), Scalar.ONE)
          .add(chain(Projector.LEFT, row, column), Scalar.of(-1))
          .build();
    }
    int[] mu =
        indices(matrix, arguments.subList(0, count), Collections.nCopies(count, IndexType.LORENTZ));
    if (matrix.is("Sig")) {
      Scalar half = Scalar.I.times(Rational.HALF);
      return sum.add(chain(Projector.NONE, row, column, mu[0], mu[1]), half)
          .add(chain(Projector.NONE, row, column, mu[1], mu[0]), half.negate())
          .build();
    }
    Projector projector =
        matrix.is("Ga")
            ? Projector.NONE
            : matrix.name().equals("ProjM") ? Projector.LEFT : Projector.RIGHT;
    return sum.add(
            chain(
                projector,
                IntStream.concat(IntStream.of(row, column), Arrays.stream(mu)).toArray()),
            Scalar.ONE)
        .build();
  }

  private static Term chain(Projector projector, int... indices) {
    return new Term(List.of(new Factor(Head.dirac(indices.length - 2, projector), indices)));
  }

  private int[] indices(Expr source, List<Expr> written, List<IndexType> types) {
    if (written.size() != types.size()) throw wrongCount(source, types);
    int[] indices = new int[types.size()];
    Arrays.setAll(indices, slot -> index(source, written.get(slot), types.get(slot)));
    return indices;
  }

  private FeynixException wrongCount(Expr source, List<IndexType> types) {
    return algebra
        .culprits()
        .fault(
            source,
            source,
            Culprits.asWritten(source)
                + " has the wrong number of indices: it takes "
                + (types.isEmpty()
                    ? "none"
                    : types.stream().map(IndexType::name).collect(Collectors.joining(", "))));
  }

  int index(Expr source, Expr written, IndexType type) {
    Expr name = written.is("Index", 2) && !written.arg(1).is("Ext") ? written.arg(1) : written;
    if (name.intValue().isEmpty()) {
      if (name instanceof Symbol || name.is("Index", 2) || name.is("Slot", 1)) {
        return names.of(name);
      }
      throw algebra
          .culprits()
          .fault(
              source,
              source,
              Culprits.asWritten(name)
                  + " cannot be an index of "
                  + source.name()
                  + (name.is("List") || Formulas.isOperation(name)
                      ? "; has the index's name been given a value?"
                      : ""));
    }
    int value = name.intValue().getAsInt();
    if (type.isSpacetime()) {
      throw algebra
          .culprits()
          .fault(
              source,
              source,
              "single components of a "
                  + type.name()
                  + " index, as in "
                  + Culprits.asWritten(source)
                  + ", are not supported");
    }
    if (value < 1 || (type.size() > 0 && value > type.size())) {
      throw algebra
          .culprits()
          .fault(
              source,
              source,
              "the index " + value + " of " + Culprits.asWritten(source) + " is out of range");
    }
    return value;
  }
}
