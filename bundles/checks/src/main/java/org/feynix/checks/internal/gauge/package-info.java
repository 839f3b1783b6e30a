/** The checks of symmetries and their charges. */
@NullMarked
package org.feynix.checks.internal.gauge;

import org.jspecify.annotations.NullMarked;
