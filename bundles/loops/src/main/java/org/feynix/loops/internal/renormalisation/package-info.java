/** Renormalisation constants, and the counterterms that follow from them. */
@NullMarked
package org.feynix.loops.internal.renormalisation;

import org.jspecify.annotations.NullMarked;
