/** Jupyter's sockets and messages. */
@NullMarked
package org.feynix.jupyter.internal.kernel;

import org.jspecify.annotations.NullMarked;
