/** The entries of a model's lists, and where they are written. */
@NullMarked
package org.feynix.model.internal.declarations;

import org.jspecify.annotations.NullMarked;
