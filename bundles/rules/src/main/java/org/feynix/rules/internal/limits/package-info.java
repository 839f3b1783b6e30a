/** What holds work on a Lagrangian back: the limits of a session, and tables that threads share. */
@NullMarked
package org.feynix.rules.internal.limits;

import org.jspecify.annotations.NullMarked;
