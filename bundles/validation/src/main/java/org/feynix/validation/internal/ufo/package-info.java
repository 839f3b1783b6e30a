/** Reads UFO models without running them, for stock models and for comparison by value. */
@NullMarked
package org.feynix.validation.internal.ufo;

import org.jspecify.annotations.NullMarked;
