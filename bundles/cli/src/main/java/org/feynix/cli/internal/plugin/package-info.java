/** Loading, trying and creating plugins. */
@NullMarked
package org.feynix.cli.internal.plugin;

import org.jspecify.annotations.NullMarked;
