/** One run of checks: the Lagrangian's parts, their places, and what checks share. */
@NullMarked
package org.feynix.checks.internal.run;

import org.jspecify.annotations.NullMarked;
