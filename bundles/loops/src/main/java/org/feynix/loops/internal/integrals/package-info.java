/** The finite parts of self-energies, as formulas. */
@NullMarked
package org.feynix.loops.internal.integrals;

import org.jspecify.annotations.NullMarked;
