/** The tables of particles, variables and constraints, and their formulas. */
@NullMarked
package org.feynix.calchep.internal.tables;

import org.jspecify.annotations.NullMarked;
