/** How the couplings depend on the masses and inputs. */
@NullMarked
package org.feynix.loops.internal.parameters;

import org.jspecify.annotations.NullMarked;
