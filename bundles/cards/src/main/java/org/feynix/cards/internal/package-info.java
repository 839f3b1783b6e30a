/** Parameter cards. */
@NullMarked
package org.feynix.cards.internal;

import org.jspecify.annotations.NullMarked;
