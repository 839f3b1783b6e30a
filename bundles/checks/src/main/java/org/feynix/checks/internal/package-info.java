/** The checks of a model. */
@NullMarked
package org.feynix.checks.internal;

import org.jspecify.annotations.NullMarked;
