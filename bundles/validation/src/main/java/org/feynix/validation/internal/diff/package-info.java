/** Compares two models by value. */
@NullMarked
package org.feynix.validation.internal.diff;

import org.jspecify.annotations.NullMarked;
