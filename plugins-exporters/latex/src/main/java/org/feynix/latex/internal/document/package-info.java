/** The sections and files of the document. */
@NullMarked
package org.feynix.latex.internal.document;

import org.jspecify.annotations.NullMarked;
