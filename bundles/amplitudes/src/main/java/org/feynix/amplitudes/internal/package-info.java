/** Numerical tree-level amplitudes and cross sections. */
@NullMarked
package org.feynix.amplitudes.internal;

import org.jspecify.annotations.NullMarked;
