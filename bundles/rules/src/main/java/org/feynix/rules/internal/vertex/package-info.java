/** From typed terms to vertices. */
@NullMarked
package org.feynix.rules.internal.vertex;

import org.jspecify.annotations.NullMarked;
