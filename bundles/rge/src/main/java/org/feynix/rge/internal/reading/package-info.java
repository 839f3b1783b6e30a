/** Reads the unbroken theory off a Lagrangian, and refuses what is not of its form. */
@NullMarked
package org.feynix.rge.internal.reading;

import org.jspecify.annotations.NullMarked;
