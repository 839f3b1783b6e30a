/** Writes typed terms as expressions. */
@NullMarked
package org.feynix.rules.internal.writing;

import org.jspecify.annotations.NullMarked;
