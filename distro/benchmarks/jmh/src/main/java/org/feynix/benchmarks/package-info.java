/** Benchmarks of the algebra's inner loops. */
@NullMarked
package org.feynix.benchmarks;

import org.jspecify.annotations.NullMarked;
