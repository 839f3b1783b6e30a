/** The service of renormalisation group equations. */
@NullMarked
package org.feynix.rge.internal;

import org.jspecify.annotations.NullMarked;
