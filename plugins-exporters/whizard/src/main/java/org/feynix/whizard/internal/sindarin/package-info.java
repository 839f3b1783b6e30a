/** The model file, and its formulas. */
@NullMarked
package org.feynix.whizard.internal.sindarin;

import org.jspecify.annotations.NullMarked;
