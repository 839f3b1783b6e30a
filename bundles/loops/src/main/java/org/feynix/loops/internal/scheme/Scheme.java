package org.feynix.loops.internal.scheme;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Leg;

/**
 * Which loops are computed, and the conditions that fix the constants. Masses and fields are on
 * shell, and inputs that {@code zeroMomentum} does not name are MS-bar.
 *
 * @param qcdOnly only the corrections of the strong interaction
 * @param octetFusion whether these include the loops that turn gluons into one coloured scalar,
 *     whatever couples it to the loop. The rule of {@code WriteCT} leaves them out
 * @param fourScalars whether loops with four scalar legs are computed
 * @param minimal everything is MS-bar
 * @param complexMasses self-energies keep their imaginary parts if the constant {@code CMSParam} is
 *     not 0; MadGraph sets it in its complex-mass scheme
 * @param zeroMomentum if absent, the coupling of every massless gauge boson that gets constants
 * @param massive masses that are assumed not to vanish
 */
public record Scheme(
    Constants constants,
    boolean qcdOnly,
    boolean octetFusion,
    boolean fourScalars,
    boolean minimal,
    boolean complexMasses,
    Optional<List<ZeroMomentum>> zeroMomentum,
    Set<Expr> massive) {
  /** An input that is fixed on the vertex of a fermion and a vector boson without momentum. */
  public record ZeroMomentum(Expr input, Leg fermion, Leg vector) {}
}
