/** The notation of Lagrangians: operations that rewrite expressions as model files see them. */
@NullMarked
package org.feynix.rules.internal.notation;

import org.jspecify.annotations.NullMarked;
