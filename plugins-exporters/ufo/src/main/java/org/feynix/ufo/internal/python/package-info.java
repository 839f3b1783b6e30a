/** Names, formulas and files in Python. */
@NullMarked
package org.feynix.ufo.internal.python;

import org.jspecify.annotations.NullMarked;
