/** The integration of the equations, and the inputs at another scale. */
@NullMarked
package org.feynix.rge.internal.running;

import org.jspecify.annotations.NullMarked;
