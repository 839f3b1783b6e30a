/** The checks of parameters, their values and their names. */
@NullMarked
package org.feynix.checks.internal.parameters;

import org.jspecify.annotations.NullMarked;
