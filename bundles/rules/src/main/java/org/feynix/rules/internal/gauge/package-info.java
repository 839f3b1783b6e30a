/** The change of a Lagrangian under a gauge transformation. */
@NullMarked
package org.feynix.rules.internal.gauge;

import org.jspecify.annotations.NullMarked;
