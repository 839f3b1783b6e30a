package org.feynix.api.rge;

import java.util.List;
import org.feynix.api.expr.Expr;

/**
 * μ dX/dμ = b₁/(16π²) + b₂/(16π²)² for a coupling X.
 *
 * @param orders b₁ and, at two loops, b₂. They are written in the symbols of couplings, with
 *     arithmetic, {@code Conjugate}, {@code Transpose}, {@code ConjugateTranspose}, {@code Dot},
 *     {@code Tr} and {@code IdentityMatrix}. A product with a tensor of rank three is {@code
 *     Indexed[{i, j}, y[i, a, b] Conjugate[y[j, a, b]]]}, which is summed over the indices that are
 *     not in the list.
 */
public record BetaFunction(Coupling coupling, List<Expr> orders) {}
