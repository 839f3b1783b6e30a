/** A model and its vertices as JSON. */
@NullMarked
package org.feynix.json.internal;

import org.jspecify.annotations.NullMarked;
