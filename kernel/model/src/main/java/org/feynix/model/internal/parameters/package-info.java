/** Parameters, masses and widths, and their values. */
@NullMarked
package org.feynix.model.internal.parameters;

import org.jspecify.annotations.NullMarked;
