package org.feynix.rge.internal.couplings;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.feynix.api.expr.Rational;
import org.feynix.api.rge.Coupling.Kind;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;
import org.feynix.rge.internal.reading.Theory;
import org.feynix.rge.internal.theory.Key;
import org.feynix.rge.internal.theory.States;
import org.feynix.rge.internal.theory.Tensor;

/**
 * The terms of M or V with the same multiplets, as couplings times independent tensors. The terms
 * with the conjugate multiplets follow from them, and so do those with the fermions exchanged.
 */
final class Block {
  private static final int MOST_SHOWN = 6;

  /**
   * What the terms of a block share.
   *
   * @param symmetry the sign of the flavour matrices of identical fermions under transposition, or
   *     0
   */
  record Content(Key multiplets, int symmetry) {}

  private record Operator(Use use, Map<Key, Polynomial> tensor) {}

  private final Ring ring;
  private final States states;
  private final Couplings couplings;
  private final Content content;
  private final int[] fermions;
  private final boolean selfConjugate;

  private final Comparator<Key> preferred;
  private final Span span;
  private final List<Operator> operators = new ArrayList<>();

  Block(Theory theory, Couplings couplings, Content content) {
    this.ring = theory.ring();
    this.states = theory.states();
    this.couplings = couplings;
    this.content = content;
    this.fermions = content.multiplets().slots();
    this.selfConjugate = states.conjugate(content.multiplets()).equals(content.multiplets());
    // Different components tell (a†a)(b†b) from (a†b)(b†a), so that each is left as it is written.
    this.preferred =
        Comparator.<Key>comparingLong(
                key ->
                    Arrays.stream(key.fields())
                        .map(state -> state - states.get(state).multiplet())
                        .distinct()
                        .count())
            .thenComparing(Comparator.reverseOrder());
    this.span = new Span(ring, preferred);
  }

  boolean hasFermions() {
    return fermions.length > 0;
  }

  private Kind kind() {
    int scalars = content.multiplets().fields().length;
    if (hasFermions()) return scalars == 0 ? Kind.FERMION_MASS : Kind.YUKAWA;
    return List.of(Kind.TADPOLE, Kind.SCALAR_MASS, Kind.CUBIC, Kind.QUARTIC).get(scalars - 1);
  }

  private Ring.Symmetry symmetry() {
    if (content.symmetry() == 0) return Ring.Symmetry.NONE;
    return content.symmetry() > 0 ? Ring.Symmetry.SYMMETRIC : Ring.Symmetry.ANTISYMMETRIC;
  }

  /**
   * Takes the Lagrangian's terms. Coefficients of dependent tensors are added up to one coupling.
   */
  void write(Map<Piece, Map<Key, Polynomial>> terms) {
    List<Piece> pieces = new ArrayList<>();
    List<Map<Key, Polynomial>> tensors = new ArrayList<>();
    (selfConjugate ? realParts(terms) : terms)
        .forEach(
            (piece, tensor) -> {
              if (span.add(tensor)) {
                pieces.add(piece);
                tensors.add(tensor);
                return;
              }
              List<Polynomial> weights = span.expand(tensor).coefficients();
              for (int i = 0; i < weights.size(); i++) {
                if (weights.get(i).isZero()) continue;
                Scalar weight = Scalar.of(weights.get(i).toExpr(), leaf -> Scalar.ZERO);
                pieces.set(i, pieces.get(i).plus(piece, weight));
              }
            });
    for (int i = 0; i < pieces.size(); i++) {
      operators.add(
          new Operator(couplings.written(kind(), pieces.get(i), symmetry()), tensors.get(i)));
    }
  }

  /** Terms that are their own conjugates, with real couplings. */
  private Map<Piece, Map<Key, Polynomial>> realParts(Map<Piece, Map<Key, Polynomial>> terms) {
    Map<Piece, Map<Key, Polynomial>> parts = new LinkedHashMap<>();
    terms.forEach(
        (piece, tensor) -> {
          Scalar value = piece.matrix().at(0, 0);
          boolean real = value.equals(value.conjugate());
          for (String part : real ? List.of("Re") : List.of("Re", "Im")) {
            Scalar phase = part.equals("Re") ? Scalar.ONE : Scalar.I;
            Scalar name = real ? value : Scalar.atom(call(part, value.toExpr()), true);
            Map<Key, Polynomial> sum =
                parts.computeIfAbsent(
                    new Piece(Flavour.of(name), false, false), key -> new LinkedHashMap<>());
            hermitian(tensor, piece.conjugate() ? phase.conjugate() : phase)
                .forEach((key, entry) -> sum.merge(key, entry, Polynomial::plus));
          }
        });
    return parts;
  }

  private Map<Key, Polynomial> hermitian(Map<Key, Polynomial> tensor, Scalar phase) {
    Map<Key, Polynomial> part = new LinkedHashMap<>();
    Polynomial half = ring.of(phase.times(Rational.HALF));
    tensor.forEach(
        (key, value) -> {
          part.merge(key, value.times(half), Polynomial::plus);
          part.merge(states.conjugate(key), value.times(half).conjugate(), Polynomial::plus);
        });
    part.values().removeIf(Polynomial::isZero);
    return part;
  }

  /** Adds the terms, with all that follow from them. */
  void addTo(Tensor.Builder sum) {
    for (Operator operator : operators) {
      Polynomial coupling = operator.use().value(ring);
      operator
          .tensor()
          .forEach(
              (key, number) -> {
                Polynomial value = number.times(coupling);
                addTo(sum, key, value);
                if (hasFermions() && fermions[0] != fermions[1]) {
                  addTo(sum, key.transposed(), value.transpose());
                }
              });
    }
  }

  private void addTo(Tensor.Builder sum, Key key, Polynomial value) {
    sum.at(key).add(value);
    if (!selfConjugate) sum.at(states.conjugate(key)).add(value.conjugate());
  }

  /**
   * Gives the couplings their beta functions, and tells whether they can have them. If not, there
   * are now other or more couplings.
   */
  boolean assign(int loop, Map<Key, Polynomial> beta) {
    Span.Expansion expansion = span.expand(beta);
    if (!expansion.rest().isEmpty()) {
      Map<Polynomial, Map<Key, Polynomial>> tensors = new LinkedHashMap<>();
      expansion
          .rest()
          .forEach(
              (key, value) ->
                  value
                      .coefficients()
                      .forEach(
                          (product, number) ->
                              tensors
                                  .computeIfAbsent(product, any -> new LinkedHashMap<>())
                                  .put(key, number)));
      Span missing = new Span(ring, preferred);
      tensors.values().forEach(missing::add);
      for (Map<Key, Polynomial> tensor : missing.echelon()) {
        if (selfConjugate) {
          generate(hermitian(tensor, Scalar.ONE));
          generate(hermitian(tensor, Scalar.I));
        } else {
          generate(tensor);
        }
      }
      return false;
    }
    boolean closed = true;
    for (int i = 0; i < operators.size(); i++) {
      closed &= couplings.assign(operators.get(i).use(), loop, expansion.coefficients().get(i));
    }
    return closed;
  }

  private void generate(Map<Key, Polynomial> found) {
    if (found.isEmpty()) return;
    Polynomial size = Objects.requireNonNull(found.get(Collections.min(found.keySet())));
    if (selfConjugate) {
      Polynomial real = size.plus(size.conjugate()).times(Rational.HALF);
      size = real.isZero() ? size.times(ring.of(Scalar.I)) : real;
    }
    Polynomial scale = size.inverse();
    Map<Key, Polynomial> tensor = new TreeMap<>();
    found.forEach((key, value) -> tensor.put(key, value.times(scale)));
    if (!span.add(tensor)) return;
    int rows = hasFermions() ? states.get(fermions[0]).flavours() : 1;
    int columns = hasFermions() ? states.get(fermions[1]).flavours() : 1;
    operators.add(
        new Operator(
            couplings.generated(kind(), rows, columns, symmetry(), name -> written(name, tensor)),
            tensor));
  }

  /** The term of the Lagrangian, in the components of its multiplets. */
  private String written(String coupling, Map<Key, Polynomial> tensor) {
    StringJoiner sum = new StringJoiner(" + ");
    tensor.entrySet().stream()
        .limit(MOST_SHOWN)
        .forEach(
            entry -> {
              String number = entry.getValue().toString();
              StringJoiner term = new StringJoiner(" ");
              if (!number.equals("1")) {
                term.add(number.matches(".+ [-+] .+") ? "(" + number + ")" : number);
              }
              for (int state : entry.getKey().slots()) term.add(states.get(state).name());
              for (int state : entry.getKey().fields()) term.add(states.get(state).name());
              sum.add(term.toString().replaceFirst("^-1 ", "-"));
            });
    if (tensor.size() > MOST_SHOWN) sum.add("...");
    String fields = sum.toString().replace("+ -", "- ");
    return "-"
        + coupling
        + (hasFermions() && fermions[0] == fermions[1] ? "/2 " : " ")
        + (tensor.size() > 1 ? "(" + fields + ")" : fields)
        + (selfConjugate ? "" : " + h.c.");
  }
}
