/** The processes of a model, and the examination of one. */
@NullMarked
package org.feynix.validation.internal.process;

import org.jspecify.annotations.NullMarked;
