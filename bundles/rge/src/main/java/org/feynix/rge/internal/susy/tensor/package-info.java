/** Tensors with explicit gauge components and flavours in index notation. */
@NullMarked
package org.feynix.rge.internal.susy.tensor;

import org.jspecify.annotations.NullMarked;
