/** Refuses or excuses the terms of a Lagrangian that do not mean one definite thing. */
@NullMarked
package org.feynix.rules.internal.validity;

import org.jspecify.annotations.NullMarked;
