/** Running notebooks and scripts that are a history of work: failures, restarts and lost paths. */
@NullMarked
package org.feynix.expression.internal.scripts;

import org.jspecify.annotations.NullMarked;
