/** Scans of a spectrum over a grid of inputs. */
@NullMarked
package org.feynix.cli.internal.scan;

import org.jspecify.annotations.NullMarked;
