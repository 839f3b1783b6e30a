/** Boots Apache Felix with the bundles of the distribution. */
@NullMarked
package org.feynix.launcher;

import org.jspecify.annotations.NullMarked;
