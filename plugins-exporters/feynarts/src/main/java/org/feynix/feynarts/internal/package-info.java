/** Model files for FeynArts and FormCalc. */
@NullMarked
package org.feynix.feynarts.internal;

import org.jspecify.annotations.NullMarked;
