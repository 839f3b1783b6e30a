/** Finds the couplings of a theory in its own parameters, and their closed system of equations. */
@NullMarked
package org.feynix.rge.internal.couplings;

import org.jspecify.annotations.NullMarked;
