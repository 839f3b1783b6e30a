/** Reads the superpotential and the soft terms off a model in superfields. */
@NullMarked
package org.feynix.rge.internal.susy.reading;

import org.jspecify.annotations.NullMarked;
