/** From a Lagrangian back to the definitions that it is made of. */
@NullMarked
package org.feynix.rules.internal.origin;

import org.jspecify.annotations.NullMarked;
