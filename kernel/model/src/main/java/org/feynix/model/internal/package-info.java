/** The model service: from the declarations in model files to an immutable model. */
@NullMarked
package org.feynix.model.internal;

import org.jspecify.annotations.NullMarked;
