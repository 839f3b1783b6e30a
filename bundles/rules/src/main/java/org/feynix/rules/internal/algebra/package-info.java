/** The typed tensor algebra: terms, their canonical form, and sums of them. */
@NullMarked
package org.feynix.rules.internal.algebra;

import org.jspecify.annotations.NullMarked;
