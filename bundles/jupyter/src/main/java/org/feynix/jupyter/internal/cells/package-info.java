/** The session behind a notebook: evaluation, completion and help. */
@NullMarked
package org.feynix.jupyter.internal.cells;

import org.jspecify.annotations.NullMarked;
