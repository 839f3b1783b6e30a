/** Mass matrices and their diagonalisation. */
@NullMarked
package org.feynix.spectrum.internal;

import org.jspecify.annotations.NullMarked;
