/** The classes of the output, and its names. */
@NullMarked
package org.feynix.feynarts.internal.classes;

import org.jspecify.annotations.NullMarked;
