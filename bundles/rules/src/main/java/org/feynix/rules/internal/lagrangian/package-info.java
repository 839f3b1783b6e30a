/** From expressions to typed terms in physical fields, and back. */
@NullMarked
package org.feynix.rules.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
