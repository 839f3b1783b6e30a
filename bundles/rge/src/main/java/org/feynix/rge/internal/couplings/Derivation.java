package org.feynix.rge.internal.couplings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.Session;
import org.feynix.api.expr.Rational;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.couplings.Block.Content;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;
import org.feynix.rge.internal.reading.Theory;
import org.feynix.rge.internal.theory.GeneralTheory;
import org.feynix.rge.internal.theory.Key;
import org.feynix.rge.internal.theory.States;
import org.feynix.rge.internal.theory.Tensor;

/**
 * Derives the MS-bar equations of a theory. Terms that the running generates are added, with
 * couplings that start at zero, until the system is closed.
 */
public final class Derivation {
  private final Session session;
  private final Theory theory;
  private final Ring ring;
  private final States states;
  private final Couplings couplings;
  private final GaugeCouplings gauge;
  private final Map<Content, Block> blocks = new LinkedHashMap<>();

  public Derivation(Session session, Theory theory) {
    this.session = session;
    this.theory = theory;
    this.ring = theory.ring();
    this.states = theory.states();
    this.couplings = new Couplings(theory.values().model());
    this.gauge = new GaugeCouplings(theory, couplings);
    Pieces pieces = new Pieces(theory.values());
    Map<Content, Map<Piece, Map<Key, Polynomial>>> terms = new LinkedHashMap<>();
    for (Map<Key, List<Scalar>> coefficients : List.of(theory.mass(), theory.potential())) {
      coefficients.forEach(
          (key, entries) -> {
            int rows = key.slots().length == 0 ? 1 : states.get(key.slots()[0]).flavours();
            Flavour matrix = new Flavour(rows, entries.size() / rows, entries, Optional.empty());
            for (Content content : contents(key)) {
              int sign = content.symmetry();
              Map<Piece, Map<Key, Polynomial>> block =
                  terms.computeIfAbsent(content, any -> new LinkedHashMap<>());
              pieces
                  .of(sign == 0 ? matrix : matrix.part(sign), sign)
                  .forEach(
                      (piece, number) ->
                          block
                              .computeIfAbsent(
                                  theory.isWrittenAsConjugate(key)
                                      ? piece.conjugateIfReal()
                                      : piece,
                                  any -> new LinkedHashMap<>())
                              .put(key, ring.of(number)));
            }
          });
    }
    terms.forEach((content, written) -> block(content).write(written));
  }

  private Block block(Content content) {
    return blocks.computeIfAbsent(content, key -> new Block(theory, couplings, key));
  }

  /** The blocks that an entry belongs to; none if it follows from other entries. */
  private List<Content> contents(Key key) {
    Key multiplets = theory.content(key);
    int[] fermions = multiplets.slots();
    if (fermions.length == 0) {
      return multiplets.fields().length > 0
              && multiplets.compareTo(states.conjugate(multiplets)) <= 0
          ? List.of(new Content(multiplets, 0))
          : List.of();
    }
    if (states.get(fermions[0]).anti() || fermions[0] > fermions[1]) return List.of();
    return fermions[0] == fermions[1] && states.get(fermions[0]).flavours() > 1
        ? List.of(new Content(multiplets, 1), new Content(multiplets, -1))
        : List.of(new Content(multiplets, 0));
  }

  public Equations equations(int loops) {
    GeneralTheory general = general();
    theory.checkInvariance(general);
    for (int loop = 1; loop <= loops; loop++) {
      if (assign(general, loop)) continue;
      couplings.all().forEach(coupling -> coupling.orders.clear());
      general = general();
      loop = 0;
    }
    return new Outcome(session, theory, couplings.all()).equations();
  }

  private GeneralTheory general() {
    Tensor.Builder mass = new Tensor.Builder(ring);
    Tensor.Builder potential = new Tensor.Builder(ring);
    blocks.values().forEach(block -> block.addTo(block.hasFermions() ? mass : potential));
    return new GeneralTheory(
        ring,
        states,
        theory.action(),
        gauge.squared(),
        mass.build(),
        potential.build(),
        session::checkpoint);
  }

  /** Whether the present couplings are closed under the running at a number of loops. */
  private boolean assign(GeneralTheory general, int loop) {
    Tensor.Builder symmetric = new Tensor.Builder(ring);
    general
        .mass(loop)
        .entries()
        .forEach(
            (key, value) -> {
              symmetric.at(key).add(value.times(Rational.HALF));
              symmetric.at(key.transposed()).add(value.times(Rational.HALF).transpose());
            });
    Map<Content, Map<Key, Polynomial>> betas = new LinkedHashMap<>();
    blocks.keySet().forEach(content -> betas.put(content, new LinkedHashMap<>()));
    for (Tensor beta : List.of(symmetric.build(), general.potential(loop))) {
      beta.entries()
          .forEach(
              (key, value) -> {
                for (Content content : contents(key)) {
                  int sign = content.symmetry();
                  Polynomial part =
                      sign == 0
                          ? value
                          : value
                              .plus(value.transpose().times(Rational.of(sign)))
                              .times(Rational.HALF);
                  betas.computeIfAbsent(content, any -> new LinkedHashMap<>()).put(key, part);
                }
              });
    }
    boolean closed = gauge.assign(loop, general.gauge(loop));
    for (Map.Entry<Content, Map<Key, Polynomial>> beta : betas.entrySet()) {
      closed &= block(beta.getKey()).assign(loop, beta.getValue());
    }
    return closed;
  }
}
