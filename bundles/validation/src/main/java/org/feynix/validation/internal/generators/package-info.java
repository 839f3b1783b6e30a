/** The generators that are built in. */
@NullMarked
package org.feynix.validation.internal.generators;

import org.jspecify.annotations.NullMarked;
