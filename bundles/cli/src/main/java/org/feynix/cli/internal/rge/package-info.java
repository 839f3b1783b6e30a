/** The command for renormalisation group equations. */
@NullMarked
package org.feynix.cli.internal.rge;

import org.jspecify.annotations.NullMarked;
