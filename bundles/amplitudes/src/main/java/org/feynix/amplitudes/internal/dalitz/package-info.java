/** The phase space of three particles, and integrals over it. */
@NullMarked
package org.feynix.amplitudes.internal.dalitz;

import org.jspecify.annotations.NullMarked;
