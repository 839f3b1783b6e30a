/** Model files for CalcHEP and CompHEP. */
@NullMarked
package org.feynix.calchep.internal;

import org.jspecify.annotations.NullMarked;
