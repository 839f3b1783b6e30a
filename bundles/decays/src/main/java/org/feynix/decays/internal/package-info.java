/** Two-body widths, from vertices squared in the rest frame of the decaying particle. */
@NullMarked
package org.feynix.decays.internal;

import org.jspecify.annotations.NullMarked;
