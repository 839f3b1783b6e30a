/** Fits vertices to O'Mega's types, and writes its model. */
@NullMarked
package org.feynix.whizard.internal.omega;

import org.jspecify.annotations.NullMarked;
