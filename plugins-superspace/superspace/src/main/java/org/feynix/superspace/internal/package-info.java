/** N = 1 superspace: a Grassmann algebra whose coefficients are Lagrangian expressions. */
@NullMarked
package org.feynix.superspace.internal;

import org.jspecify.annotations.NullMarked;
