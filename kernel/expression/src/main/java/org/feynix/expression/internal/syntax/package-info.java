/** Reads Wolfram-language source, keeping the position of every part for messages. */
@NullMarked
package org.feynix.expression.internal.syntax;

import org.jspecify.annotations.NullMarked;
