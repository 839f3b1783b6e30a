/** Wave functions and propagators, and their contraction with Lorentz structures. */
@NullMarked
package org.feynix.amplitudes.internal.waves;

import org.jspecify.annotations.NullMarked;
