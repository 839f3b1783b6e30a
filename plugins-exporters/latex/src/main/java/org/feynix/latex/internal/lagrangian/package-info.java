/** Reads a Lagrangian's definitions as they are written. */
@NullMarked
package org.feynix.latex.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
