/** The equations of softly broken supersymmetry. */
@NullMarked
package org.feynix.rge.internal.susy;

import org.jspecify.annotations.NullMarked;
