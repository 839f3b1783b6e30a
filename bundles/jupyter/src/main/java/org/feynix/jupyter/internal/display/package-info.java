/** Results as HTML and pictures. */
@NullMarked
package org.feynix.jupyter.internal.display;

import org.jspecify.annotations.NullMarked;
