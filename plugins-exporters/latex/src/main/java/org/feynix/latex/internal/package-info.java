/** A LaTeX document of a model and its vertices. */
@NullMarked
package org.feynix.latex.internal;

import org.jspecify.annotations.NullMarked;
