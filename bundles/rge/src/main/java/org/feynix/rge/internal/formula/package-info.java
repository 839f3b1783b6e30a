/** Polynomials in couplings and flavour matrices, their printing and their values. */
@NullMarked
package org.feynix.rge.internal.formula;

import org.jspecify.annotations.NullMarked;
