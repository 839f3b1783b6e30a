/** The command for notebooks. */
@NullMarked
package org.feynix.cli.internal.jupyter;

import org.jspecify.annotations.NullMarked;
