/** The Fortran modules of parameters and couplings. */
@NullMarked
package org.feynix.whizard.internal.fortran;

import org.jspecify.annotations.NullMarked;
