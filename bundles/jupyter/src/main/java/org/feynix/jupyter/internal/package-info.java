/** The commands of {@code feynix jupyter}. */
@NullMarked
package org.feynix.jupyter.internal;

import org.jspecify.annotations.NullMarked;
