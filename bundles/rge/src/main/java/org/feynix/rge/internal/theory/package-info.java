/** A general renormalisable gauge theory, and its beta functions in the MS-bar scheme. */
@NullMarked
package org.feynix.rge.internal.theory;

import org.jspecify.annotations.NullMarked;
