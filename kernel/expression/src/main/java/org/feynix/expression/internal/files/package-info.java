/** The functions of the language for data files, streams and folders. */
@NullMarked
package org.feynix.expression.internal.files;

import org.jspecify.annotations.NullMarked;
