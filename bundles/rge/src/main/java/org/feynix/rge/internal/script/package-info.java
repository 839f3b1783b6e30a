/** The script functions. */
@NullMarked
package org.feynix.rge.internal.script;

import org.jspecify.annotations.NullMarked;
