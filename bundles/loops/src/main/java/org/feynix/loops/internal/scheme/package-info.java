/** What a one-loop calculation is given. */
@NullMarked
package org.feynix.loops.internal.scheme;

import org.jspecify.annotations.NullMarked;
