/** The checks of kinetic terms, masses and tadpoles. */
@NullMarked
package org.feynix.checks.internal.quadratic;

import org.jspecify.annotations.NullMarked;
