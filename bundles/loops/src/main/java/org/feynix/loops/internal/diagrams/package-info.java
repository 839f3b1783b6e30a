/** One-particle-irreducible diagrams with one loop, and their sums. */
@NullMarked
package org.feynix.loops.internal.diagrams;

import org.jspecify.annotations.NullMarked;
