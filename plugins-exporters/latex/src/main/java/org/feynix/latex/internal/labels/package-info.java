/** The labels of fields, parameters and indices, and plain formulas. */
@NullMarked
package org.feynix.latex.internal.labels;

import org.jspecify.annotations.NullMarked;
