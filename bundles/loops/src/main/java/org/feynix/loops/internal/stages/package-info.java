/** The script functions of the published recipes, and what they hand on to each other. */
@NullMarked
package org.feynix.loops.internal.stages;

import org.jspecify.annotations.NullMarked;
