/** Tensors, bilinears and vertices in print. */
@NullMarked
package org.feynix.latex.internal.notation;

import org.jspecify.annotations.NullMarked;
