/** Vertices and their legs, in the form that trees and loops share. */
@NullMarked
package org.feynix.loops.internal.vertices;

import org.jspecify.annotations.NullMarked;
