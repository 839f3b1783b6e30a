/** Model files for WHIZARD and O'Mega. */
@NullMarked
package org.feynix.whizard.internal;

import org.jspecify.annotations.NullMarked;
