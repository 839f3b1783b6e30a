package org.feynix.api.model;

import java.util.Map;
import java.util.Optional;
import org.feynix.api.expr.Expr;

/**
 * An entry of {@code M$GaugeGroups}.
 *
 * @param boson the class name of the gauge field
 * @param charge the quantum number of an abelian group
 * @param adjoint the gauge field's index, for a non-abelian group
 * @param generators the generator's symbol for each index that the group acts on, except the
 *     adjoint
 */
public record GaugeGroup(
    String name,
    String boson,
    Expr coupling,
    Optional<String> charge,
    Optional<IndexType> adjoint,
    Optional<String> structureConstant,
    Optional<String> symmetricTensor,
    Map<IndexType, String> generators) {}
