/** What the programs that read UFO ask for beyond the format, and what they cannot take. */
@NullMarked
package org.feynix.ufo.internal.readers;

import org.jspecify.annotations.NullMarked;
