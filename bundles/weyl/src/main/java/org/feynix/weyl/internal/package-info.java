/** The script function WeylToDirac. */
@NullMarked
package org.feynix.weyl.internal;

import org.jspecify.annotations.NullMarked;
