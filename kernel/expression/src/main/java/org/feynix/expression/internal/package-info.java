/** The expression service. Symja's types do not leave this bundle. */
@NullMarked
package org.feynix.expression.internal;

import org.jspecify.annotations.NullMarked;
