/** The particles, parameters and interactions of the output. */
@NullMarked
package org.feynix.whizard.internal.model;

import org.jspecify.annotations.NullMarked;
