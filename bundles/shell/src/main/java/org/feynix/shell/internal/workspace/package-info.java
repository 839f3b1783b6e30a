/** The open models, and the words and files of commands. */
@NullMarked
package org.feynix.shell.internal.workspace;

import org.jspecify.annotations.NullMarked;
