/** Model files for Sherpa up to version 2.1. */
@NullMarked
package org.feynix.sherpa.internal;

import org.jspecify.annotations.NullMarked;
