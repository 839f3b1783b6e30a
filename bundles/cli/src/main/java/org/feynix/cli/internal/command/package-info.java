/** The commands, one class each. */
@NullMarked
package org.feynix.cli.internal.command;

import org.jspecify.annotations.NullMarked;
