/** The vertices that one loop gives a neutral scalar with two vector bosons. */
@NullMarked
package org.feynix.decays.internal.loops;

import org.jspecify.annotations.NullMarked;
