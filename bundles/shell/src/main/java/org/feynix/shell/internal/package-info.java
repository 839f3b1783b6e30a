/** The shell: Gogo on JLine, with the commands of the scope {@code fr}. */
@NullMarked
package org.feynix.shell.internal;

import org.jspecify.annotations.NullMarked;
