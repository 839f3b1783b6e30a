/** The table of vertices, with the auxiliary fields that split them. */
@NullMarked
package org.feynix.calchep.internal.vertices;

import org.jspecify.annotations.NullMarked;
