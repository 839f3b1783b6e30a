/** The ASperGe exporter. */
@NullMarked
package org.feynix.asperge.internal;

import org.jspecify.annotations.NullMarked;
