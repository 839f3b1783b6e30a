/** The UFO exporter. */
@NullMarked
package org.feynix.ufo.internal;

import org.jspecify.annotations.NullMarked;
