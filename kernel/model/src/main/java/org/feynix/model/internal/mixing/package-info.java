/** Mixing declarations, and the definitions that they stand for. */
@NullMarked
package org.feynix.model.internal.mixing;

import org.jspecify.annotations.NullMarked;
