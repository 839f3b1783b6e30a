/** Counterterms as the lists of an {@code .nlo} file. */
@NullMarked
package org.feynix.loops.internal.notation;

import org.jspecify.annotations.NullMarked;
