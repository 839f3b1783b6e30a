/** Counterterms for exporters and commands, in one step and with the customary choices. */
@NullMarked
package org.feynix.loops.internal.front;

import org.jspecify.annotations.NullMarked;
