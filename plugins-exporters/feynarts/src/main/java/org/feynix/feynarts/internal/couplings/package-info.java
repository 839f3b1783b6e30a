/** Generic couplings and the couplings of classes. */
@NullMarked
package org.feynix.feynarts.internal.couplings;

import org.jspecify.annotations.NullMarked;
