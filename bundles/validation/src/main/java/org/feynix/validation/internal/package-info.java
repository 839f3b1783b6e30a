/** Validation by 2 to 2 processes, and comparison of models. */
@NullMarked
package org.feynix.validation.internal;

import org.jspecify.annotations.NullMarked;
